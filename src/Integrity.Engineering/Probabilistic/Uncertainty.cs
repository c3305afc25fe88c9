namespace Integrity.Engineering.Probabilistic;

public sealed record Uncertainty
{
    /// <summary>The mean growth of metal loss whose own rate is unknown.</summary>
    public double MeanGrowthMmPerYear { get; init; } = 0.1;

    /// <summary>The scatter of a reported depth, as a share of the nominal wall.</summary>
    public double DepthErrorSd { get; init; } = 0.078;
}
