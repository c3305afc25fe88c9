namespace Integrity.Engineering.Fatigue;

internal enum DamageRule
{
    /// <summary>Whichever of the three gives the shortest life.</summary>
    Shortest,
    Linear,
    CorrectedLinear,
    FallingEndurance,
}

/// <summary>Life in blocks on the curve N = knee·(σR/σ)^slope. A block that does no damage has an infinite life.</summary>
/// <remarks>
/// Valid for: high-cycle fatigue, taken as <see cref="FewestCycles"/> cycles or more at the largest amplitude.
/// Verified by: FatigueVerification.
/// </remarks>
internal sealed class DamageRules(LoadBlock block, double enduranceLimitMPa, double kneeCycles)
{
    public const double FewestCycles = 1e3;
    private const int Steps = 1000;

    public double CyclesAtLargest { get; } = kneeCycles * Math.Pow(enduranceLimitMPa / block.LargestMPa, block.Slope);

    public double Life(DamageRule rule) => rule switch
    {
        DamageRule.Linear => Linear(),
        DamageRule.CorrectedLinear => CorrectedLinear(),
        DamageRule.FallingEndurance => FallingEndurance(),
        _ => Math.Min(Linear(), Math.Min(CorrectedLinear(), FallingEndurance())),
    };

    /// <summary>Palmgren and Miner's rule. Amplitudes below the endurance limit do nothing.</summary>
    public double Linear() => LifeCounting(enduranceLimitMPa);

    /// <summary>The same, with the curve continued below the endurance limit.</summary>
    public double LinearWithoutCutOff() => LifeCounting(0);

    public double CorrectedLinear() => Linear() * CriticalSum();

    /// <summary>(ξ·σmax − σR/2)/(σmax − σR/2), at least 0.1, where ξ·σmax is the mean of the amplitudes above σR/2.</summary>
    /// <remarks>Source: Kogaev's corrected rule, unconfirmed.</remarks>
    public double CriticalSum()
    {
        var half = enduranceLimitMPa / 2;
        return block.LargestMPa <= half
            ? 1
            : Math.Clamp((block.MeanAmplitudeFrom(Math.BitIncrement(half)) - half) / (block.LargestMPa - half), 0.1, 1);
    }

    /// <summary>N = Σⱼ 1/Σᵢ(βᵢ/ΔNᵢⱼ) over equal steps of damage D, as the limit falls by our law σR·(1 − D)^(1/slope).</summary>
    /// <remarks>Each step takes the limit at its end, which errs on the short side.</remarks>
    public double FallingEndurance()
    {
        if (block.LargestMPa < enduranceLimitMPa) return double.PositiveInfinity;

        var life = 0.0;
        for (var step = 1.0; step <= Steps; step++) life += LifeCounting(enduranceLimitMPa * Math.Pow(1 - step / Steps, 1 / block.Slope));
        return life / Steps;
    }

    private double LifeCounting(double fromMPa) =>
        block.EquivalentCyclesFrom(fromMPa) is > 0 and var cycles ? CyclesAtLargest / cycles : double.PositiveInfinity;
}
