using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>What all the defects of one assessment share, worked out once. Nothing in it depends on which defects there are.</summary>
internal sealed class Scatter
{
    /// <summary>Stands in for a factor drawn as 0 or less, which has no logarithm.</summary>
    private const double SmallestFactor = 1e-6;

    private const double AllowanceStep = 0.002;

    private readonly SurvivalTable logDemand;
    private readonly ConcurrentDictionary<(bool OnTensile, int Allowance), Lazy<SurvivalTable>> demands = new();

    public Scatter(Uncertainty uncertainty, long seed)
    {
        Uncertainty = uncertainty;
        var logModel = SurvivalTable.OfDecreasing(uncertainty.Model, factor => -Log(factor));
        logDemand = SurvivalTable.Of(uncertainty.Load, Log).Plus(logModel);
        (Demand, ModelDemand) = (logDemand.Exponential(), logModel.Exponential());
        DepthError = SurvivalTable.Of(uncertainty.DepthError);
        Thinness = SurvivalTable.OfDecreasing(uncertainty.Wall, factor => -factor);
        Growth = SurvivalTable.OfRate(uncertainty.GrowthMmPerYear);
        Points = new QuasiRandomPoints(seed);
    }

    public Uncertainty Uncertainty { get; }

    /// <summary>Load factor over model factor. A flaw fails when this is above its reserve factor.</summary>
    public SurvivalTable Demand { get; }

    /// <summary>One over the model factor: the demand where the load has to be drawn, because it also drives fatigue.</summary>
    public SurvivalTable ModelDemand { get; }

    public SurvivalTable DepthError { get; }

    /// <summary>Minus the wall factor, so that a thin wall lies in the tail that a table holds accurately.</summary>
    public SurvivalTable Thinness { get; }

    public SurvivalTable Growth { get; }

    public QuasiRandomPoints Points { get; }

    /// <summary>The demand over the strength factor too, for a formula that is proportional to one strength.</summary>
    /// <param name="onTensile">False where it is the yield strength.</param>
    /// <param name="allowance">
    /// What the flow stress adds to that strength, as a share of it. Rounding it moves the result by under 0.01 %.
    /// </param>
    public SurvivalTable DemandOverStrength(bool onTensile, double allowance) =>
        demands.GetOrAdd((onTensile, (int)Math.Round(allowance / AllowanceStep)), static (key, self) => new(() => self.Build(key)), this)
            .Value;

    private SurvivalTable Build((bool OnTensile, int Allowance) key)
    {
        var allowance = key.Allowance * AllowanceStep;
        var strength = key.OnTensile ? Uncertainty.Tensile : Uncertainty.Yield;
        return logDemand.Plus(SurvivalTable.OfDecreasing(strength, factor => -Log((factor + allowance) / (1 + allowance)))).Exponential();
    }

    private static double Log(double factor) => Math.Log(Math.Max(factor, SmallestFactor));
}
