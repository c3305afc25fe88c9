namespace Integrity.Engineering.Fatigue;

/// <summary>The life of a zone that gives its loads, and how that life scatters.</summary>
internal sealed class ZoneLife
{
    private const int ClassesShown = 16;
    private readonly Frame frame;
    private readonly ZoneLoading zone;
    private readonly LoadBlock block;
    private readonly IReadOnlyList<ConditionSpectrum> spectra;

    public ZoneLife(Frame frame, ZoneLoading zone)
    {
        (this.frame, this.zone) = (frame, zone);
        (block, spectra) = frame.Loads!.BlockFor(zone);
        var km = Km(EnduranceLimitMPa);
        LifeKm = double.IsFinite(km) ? new Scattered(km, km * (zone.LifeCov ?? frame.LifeCov)) : null;
    }

    public Scattered? LifeKm { get; }

    /// <summary>Why the fatigue curve does not apply.</summary>
    public string? Objection => block.Cycles == 0
        ? $"Channel {zone.Channel} has no stress cycles. Check the gauge."
        : Rules(EnduranceLimitMPa).CyclesAtLargest is >= DamageRules.FewestCycles
            ? null
            : $"The largest amplitude lasts under {DamageRules.FewestCycles:N0} cycles, outside the high-cycle curve.";

    private double EnduranceLimitMPa => zone.EnduranceLimitMPa / (zone.DesignFactor * zone.ManufacturingFactor);

    /// <summary>The larger of two shares: of lives that scatter about the mean, and of endurance limits too low for the distance.</summary>
    /// <remarks>The second keeps a zone just below its endurance limit, whose mean life is infinite, from seeming to run no risk.</remarks>
    public double ShareFailingBy(double km)
    {
        var byLife = LifeKm is null ? 0 : StandardNormal.Cdf((km - LifeKm.Mean) / LifeKm.Sd);
        if (km <= 0 || frame.EnduranceCov == 0) return byLife;

        var enough = Threshold.Find(block.LargestMPa * 1.001, 0, limit => Km(limit) >= km);
        return Math.Max(byLife, StandardNormal.Cdf((enough / EnduranceLimitMPa - 1) / frame.EnduranceCov));
    }

    /// <summary>By how much all amplitudes must fall for only the given share to fail by the distance.</summary>
    /// <remarks>Lower amplitudes and a higher endurance limit are the same thing to every rule.</remarks>
    public double StressReductionFor(double share, double km)
    {
        var z = -StandardNormal.Quantile(share);
        var (lifeLeft, limitLeft) = (1 - z * (zone.LifeCov ?? frame.LifeCov), 1 - z * frame.EnduranceCov);
        if (limitLeft <= 0) return 1;

        bool Enough(double limit) => Km(limit * limitLeft) >= km && (double.IsInfinity(Km(limit)) || Km(limit) * lifeLeft >= km);
        return 1 - EnduranceLimitMPa / Threshold.Find(
            Math.Max(EnduranceLimitMPa, block.LargestMPa * 1.001 / Math.Min(1, limitLeft)), EnduranceLimitMPa, Enough);
    }

    public LoadedLife Describe()
    {
        var (rules, blockKm) = (Rules(EnduranceLimitMPa), frame.Loads!.BlockKm);
        DamageRule[] three = [DamageRule.Linear, DamageRule.CorrectedLinear, DamageRule.FallingEndurance];
        RuleLife Life(string rule, double blocks) =>
            double.IsFinite(blocks * block.Cycles * blockKm)
                ? new(rule, blocks * block.Cycles, blocks, blocks * blockKm)
                : new(rule, null, null, null);

        var distances = Enumerable.Range(0, 13).Select(eighths => frame.Requirement.LifeKm * eighths / 8);
        var width = block.LargestMPa / ClassesShown;
        var classes = block.Levels
            .GroupBy(level => Math.Min(ClassesShown, Math.Ceiling(level.AmplitudeMPa / width)))
            .Select(levels => new LoadLevel(levels.Key * width, levels.Sum(level => level.Cycles)));
        return new LoadedLife
        {
            EnduranceLimitMPa = EnduranceLimitMPa,
            Slope = zone.Slope,
            KneeCycles = zone.KneeCycles,
            BlockKm = blockKm,
            Conditions = spectra,
            Block = [.. classes],
            CriticalSum = rules.CriticalSum(),
            Lives =
                [.. three.Select(rule => Life(rule.Word(), rules.Life(rule))), Life("linear-without-cut-off", rules.LinearWithoutCutOff())],
            GoverningRule = frame.Rule == DamageRule.Shortest ? three.MinBy(rules.Life) : frame.Rule,
            Cracked = [.. distances.Select(km => new CrackedBy(km, 1e6 * ShareFailingBy(km)))],
        };
    }

    private DamageRules Rules(double enduranceLimitMPa) => new(block, enduranceLimitMPa, zone.KneeCycles);

    private double Km(double enduranceLimitMPa) => Rules(enduranceLimitMPa).Life(frame.Rule) * frame.Loads!.BlockKm;
}
