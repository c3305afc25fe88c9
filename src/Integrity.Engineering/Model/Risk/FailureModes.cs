namespace Integrity.Engineering.Risk;

internal enum FailureMode
{
    /// <summary>A flaw grows through the wall without bursting.</summary>
    SmallLeak,

    /// <summary>A flaw bursts, and is too short to run.</summary>
    LargeLeak,
    Rupture,
}

/// <summary>What each kind of leak costs at one place, as a share of a rupture's cost there.</summary>
internal readonly record struct LeakCosts(double Small, double Large)
{
    /// <summary>Where every failure costs the same.</summary>
    public static LeakCosts AsRuptures { get; } = new(1, 1);

    /// <summary>The mean cost of a recorded incident, which is a large leak unless it is a rupture.</summary>
    public double OfIncident(double ruptureShare) => ruptureShare + (1 - ruptureShare) * Large;
}

/// <summary>One way of failing, in one segment.</summary>
internal sealed record ModeRisk(double AnnualPf, double Consequence);
