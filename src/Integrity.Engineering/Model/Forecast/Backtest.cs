using System.Text.Json.Serialization;

namespace Integrity.Engineering.Growth;

/// <summary>The forecast of an inspection from those before it, held against what it found. <c>backtest --json</c> prints it.</summary>
internal sealed record Backtest
{
    /// <summary>The inspection that is scored.</summary>
    public required string Inspection { get; init; }

    public required DateOnly From { get; init; }

    public required DateOnly On { get; init; }

    public required int JointsScored { get; init; }

    /// <summary>Those that were repaired in between, or that the scored inspection did not reach.</summary>
    public required int JointsLeftOut { get; init; }

    /// <summary>What was learned without the scored inspection.</summary>
    public required CorrosionTrend Trend { get; init; }

    /// <summary>The median change of the joints that are corroded in both runs. Below zero, the tools size differently.</summary>
    public double? UsualChangePercent { get; init; }

    /// <summary>Ours first, then the simple rules.</summary>
    public required IReadOnlyList<ForecastScore> Scores { get; init; }

    /// <summary>Left out of an assessment, which keeps only the scores.</summary>
    [JsonPropertyOrder(9)]
    public IReadOnlyList<ScoredJoint>? Joints { get; init; }

    public Backtest ScoresAlone() => this with { Joints = null };
}

internal enum ForecastRule
{
    Integrity,

    /// <summary>Every depth stays as it was.</summary>
    NoGrowth,

    /// <summary>Known metal loss deepens at the structure's rate.</summary>
    DefaultRate,

    /// <summary>Clean and corroded joints each change as such joints did in the interval before.</summary>
    PreviousInterval,
}

/// <summary>Losses are pinball losses in per cent of the wall, averaged over the joints. Lower is better.</summary>
/// <param name="Rule">Whose forecast it is.</param>
/// <param name="ShareAboveP95">The share of the joints found deeper than their 95 % bound. It should be near 0.05.</param>
/// <param name="LossP50">Of the median.</param>
/// <param name="LossP95">Of the 95 % bound.</param>
internal sealed record ForecastScore(ForecastRule Rule, double ShareAboveP95, double LossP50, double LossP95)
{
    public double Loss => Math.Round((LossP50 + LossP95) / 2, 4);
}

/// <summary>Distances are those of the inspection before the scored one.</summary>
internal sealed record ScoredJoint(double FromM, double ToM, double LastPercent, DepthBand DeepestPercent, double FoundPercent);
