namespace Integrity.Engineering.Probabilistic;

/// <summary>What level 2 is asked about one flaw. With the structure and the seed, nothing else changes the answer.</summary>
/// <param name="Defect">As on the day of the inspection.</param>
/// <param name="Growth">Its own rate, where it has one.</param>
/// <param name="Errors">Its own sizing errors.</param>
/// <param name="Required">The reserve factor that it should have.</param>
/// <param name="DugAfterYears">Where its size is from a dig after the inspection.</param>
internal readonly record struct OddsQuestion(
    Defect Defect, GrowthRate? Growth, Sizings.Errors Errors, double Required, double DugAfterYears = 0);

/// <summary>What level 2 calculates of one flaw, before it is rounded and held against the targets.</summary>
internal sealed record FlawOdds(FailureCurves Curves, AsFound AsFound, bool CanLeak)
{
    /// <summary>Those that gave it.</summary>
    public IReadOnlyList<Method> Methods { get; init; } = [];

    /// <summary>True where it could hardly have held a pressure that is on record.</summary>
    public bool DoubtsProof { get; init; }
}

/// <summary>The body of a flaw's distribution on the day of the inspection.</summary>
/// <param name="Load">In MPa.</param>
/// <param name="Resistance">In MPa.</param>
/// <param name="Reserve">The reserve factor.</param>
/// <param name="Shortfall">The probability that the reserve factor is below the required one.</param>
internal readonly record struct AsFound(Moments Load, Moments Resistance, Moments Reserve, double Shortfall);
