using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>What all the defects of one assessment share, worked out once. Nothing in it depends on which defects there are.</summary>
internal sealed class Scatter
{
    private readonly ConcurrentDictionary<Distribution, Demand> demands;

    public Scatter(Uncertainty uncertainty, long seed)
    {
        Uncertainty = uncertainty;
        demands = new(ReferenceEqualityComparer.Instance);
        DepthError = SurvivalTable.Of(uncertainty.DepthError);
        Thinness = SurvivalTable.OfDecreasing(uncertainty.Wall, factor => -factor);
        Growth = SurvivalTable.OfRate(uncertainty.GrowthMmPerYear);
        Points = new QuasiRandomPoints(seed);
    }

    private Scatter(Scatter other, Uncertainty uncertainty, FatigueQuadrature fatigue)
    {
        Uncertainty = uncertainty;
        demands = other.demands;
        DepthError = uncertainty.DepthError == other.Uncertainty.DepthError ? other.DepthError : SurvivalTable.Of(uncertainty.DepthError);
        Thinness = other.Thinness;
        Growth = other.Growth;
        Points = other.Points;
        Fatigue = fatigue;
    }

    public Uncertainty Uncertainty { get; }

    public SurvivalTable DepthError { get; }

    /// <summary>Minus the wall factor, so that a thin wall lies in the tail that a table holds accurately.</summary>
    public SurvivalTable Thinness { get; }

    public SurvivalTable Growth { get; }

    public QuasiRandomPoints Points { get; }

    public FatigueQuadrature Fatigue { get; } = new();

    /// <summary>With other sizing errors. All else is shared.</summary>
    public Scatter WithSizing(Distribution depth, Distribution lengthMm) =>
        new(this, Uncertainty with { DepthError = depth, LengthErrorMm = lengthMm }, Fatigue);

    /// <summary>For another structure with the same distributions. Only the tables of cracks depend on the structure.</summary>
    public Scatter Afresh() => new(this, Uncertainty, new());

    /// <summary>With the owner's model error, or else the method's own.</summary>
    public Demand DemandOn(Method predictor) => DemandWith(Uncertainty.OwnModel ?? predictor.Error!.Factor);

    public Demand DemandWith(Distribution model) =>
        demands.GetOrAdd(model, static (factor, given) => new(given, factor), Uncertainty);
}
