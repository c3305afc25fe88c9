using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>What all the defects of one assessment share, worked out once. Nothing in it depends on which defects there are.</summary>
internal sealed class Scatter
{
    private readonly ConcurrentDictionary<Distribution, Lazy<Demand>> demands = new(ReferenceEqualityComparer.Instance);

    public Scatter(Uncertainty uncertainty, long seed)
    {
        Uncertainty = uncertainty;
        DepthError = SurvivalTable.Of(uncertainty.DepthError);
        Thinness = SurvivalTable.OfDecreasing(uncertainty.Wall, factor => -factor);
        Growth = SurvivalTable.OfRate(uncertainty.GrowthMmPerYear);
        Points = new QuasiRandomPoints(seed);
    }

    public Uncertainty Uncertainty { get; }

    public SurvivalTable DepthError { get; }

    /// <summary>Minus the wall factor, so that a thin wall lies in the tail that a table holds accurately.</summary>
    public SurvivalTable Thinness { get; }

    public SurvivalTable Growth { get; }

    public QuasiRandomPoints Points { get; }

    /// <summary>With the owner's model error, or else the method's own.</summary>
    public Demand DemandOn(Method predictor) =>
        demands.GetOrAdd(Uncertainty.OwnModel ?? predictor.Error!.Factor, static (model, given) => new(() => new(given, model)), Uncertainty)
            .Value;
}
