using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>The load factor over one model factor, as tables. A flaw fails when this is above its reserve factor.</summary>
internal sealed class Demand
{
    /// <summary>Stands in for a factor drawn as 0 or less, which has no logarithm.</summary>
    private const double SmallestFactor = 1e-6;

    private const double AllowanceStep = 0.002;

    private readonly Uncertainty given;
    private readonly SurvivalTable logDemand;
    private readonly ConcurrentDictionary<(bool OnTensile, int Allowance), SurvivalTable> overStrength = new();

    public Demand(Uncertainty given, Distribution model)
    {
        this.given = given;
        Model = model;
        var logModel = SurvivalTable.OfDecreasing(model, factor => -Log(factor));
        logDemand = SurvivalTable.Of(given.Load, Log).Plus(logModel);
        Whole = logDemand.Exponential();
        WithoutLoad = logModel.Exponential();
    }

    public Distribution Model { get; }

    public SurvivalTable Whole { get; }

    /// <summary>One over the model factor: the demand where the load has to be drawn, because it also drives fatigue.</summary>
    public SurvivalTable WithoutLoad { get; }

    /// <summary>The demand over the strength factor too, for a formula that is proportional to one strength.</summary>
    /// <param name="onTensile">False where it is the yield strength.</param>
    /// <param name="allowance">
    /// What the flow stress adds to that strength, as a share of it. Rounding it moves the result by under 0.01 %.
    /// </param>
    public SurvivalTable OverStrength(bool onTensile, double allowance) => overStrength
        .GetOrAdd((onTensile, (int)Math.Round(allowance / AllowanceStep)), static (key, self) => self.Build(key), this);

    private SurvivalTable Build((bool OnTensile, int Allowance) key)
    {
        var allowance = key.Allowance * AllowanceStep;
        var strength = key.OnTensile ? given.Tensile : given.Yield;
        return logDemand.Plus(SurvivalTable.OfDecreasing(strength, factor => -Log((factor + allowance) / (1 + allowance)))).Exponential();
    }

    private static double Log(double factor) => Math.Log(Math.Max(factor, SmallestFactor));
}
