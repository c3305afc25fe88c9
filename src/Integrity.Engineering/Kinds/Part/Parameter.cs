namespace Integrity.Engineering.Parts;

/// <summary>One measured property of a part. It has a lower limit, an upper limit or both, and all values are in its own unit.</summary>
internal sealed record Parameter
{
    public required string Name { get; init; }

    public string? Unit { get; init; }

    public required double Nominal { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public double Weight { get; init; }

    /// <summary>The standard uncertainty of one reading.</summary>
    public double MeasurementSd { get; init; }

    /// <summary>λ0, at the nominal value.</summary>
    public double FailuresPerHour { get; init; }

    /// <summary>k in λ = λ0·(1 + k·|δ|).</summary>
    public double Sensitivity { get; init; }

    /// <summary>The usual change in a year of service, with its sign.</summary>
    public double DriftPerYear { get; init; }

    /// <summary>Whether a workshop can bring it back to nominal.</summary>
    public bool Correctable { get; init; }

    public DistributionFamily Scatter { get; init; } = DistributionFamily.Normal;

    /// <summary>δ = (actual − nominal)/(limit − nominal).</summary>
    /// <remarks>
    /// Source: Beherskiy, 2026. With one limit, 1 is that limit. With two, 1 is the upper and −1 the lower.
    /// Verified by: PartVerification.
    /// </remarks>
    public double Deviation(double actual) => (Lower, Upper) switch
    {
        ({ } lower, not null) when actual < Nominal => (actual - Nominal) / (Nominal - lower),
        _ => (actual - Nominal) / ((Upper ?? Lower)!.Value - Nominal),
    };

    /// <summary>The deviation that does harm: none on a side that has no limit.</summary>
    public double Harm(double actual) => Lower is null || Upper is null ? Math.Max(0, Deviation(actual)) : Deviation(actual);

    /// <summary>Whether the value, give or take the margin, is inside the limits.</summary>
    public bool Admits(double actual, double margin = 0) =>
        actual - margin >= (Lower ?? double.MinValue) && actual + margin <= (Upper ?? double.MaxValue);

    /// <summary>More likely a slipped decimal point, or a wrong sign on what cannot be negative, than a very good part.</summary>
    public bool IsSuspect(double actual) => (Lower is null || Upper is null) && Deviation(actual) < (Nominal == 0 ? -1 : -10);

    public double FailureRate(double actual) => FailuresPerHour * (1 + Sensitivity * Math.Abs(Harm(actual)));
}
