namespace Integrity.Engineering.Structures;

/// <summary>What welding adds at a crack. Both raise the stress intensity; neither changes plastic collapse.</summary>
public sealed record Weld(double StressConcentration = 1, Stress ResidualStress = default)
{
    /// <summary>Replaces <see cref="ResidualStress"/> by a share of the flaw's own specified yield strength.</summary>
    internal double? ResidualShareOfYield { get; init; }

    /// <summary>Spares the cracks that the inspection does not place at a weld.</summary>
    internal bool OnlyWhereReported { get; init; }
}
