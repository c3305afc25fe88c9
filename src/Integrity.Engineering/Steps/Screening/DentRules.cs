namespace Integrity.Engineering.Rules;

/// <summary>What a dent's own figures demand, whatever the rule set says.</summary>
/// <remarks>Source: following 49 CFR 192.712(c) for the limits of 10 %. The times are ours.</remarks>
internal static class DentRules
{
    /// <summary>The longest time that the shipped rule sets give a dent, so that theirs stands wherever they speak.</summary>
    private const int Days = 730;

    /// <summary>An estimate errs either way, so it condemns only above the strain at which any dent is repaired.</summary>
    private const double MostStrainPercent = 10;

    private static readonly Rule Spent =
        new("dent-life-under-a-year", ResponseClass.Immediate, "The dent's fatigue life is under a year.", []);

    private static readonly Rule Fatigue = new(
        "dent-life-within-horizon", ResponseClass.Scheduled,
        "The dent's fatigue life ends within the horizon. It is repaired at half that life.", []);

    private static readonly Rule Gouge = new(
        "dent-gouge-never-cleared", ResponseClass.Scheduled,
        "A dent with a gouge or a crack, which no formula is sure enough to clear.", [], Days);

    private static readonly Rule Strain = new(
        "dent-strain-above-limit", ResponseClass.Scheduled,
        "The dent's measured strain is above its limit, or its estimated strain above 10 %.", [], Days);

    private static readonly Rule Deep =
        new("dent-above-a-tenth", ResponseClass.Scheduled, "The dent is deeper than 10 % of the diameter.", [], Days);

    public static IReadOnlyList<Rule> All { get; } = [Spent, Fatigue, Gouge, Strain, Deep];

    public static bool IsTooDeep(double depthMm, double diameterMm) => depthMm > 0.1 * LimitState.Rounding * diameterMm;

    /// <summary>The most urgent demand and the days that it allows, or null.</summary>
    public static (Rule Rule, double Days)? Demand(Structure structure, DefectResult result)
    {
        if (result.Dent is not { } dent) return null;
        if (dent.FatigueLifeYears < 1) return (Spent, 0);

        var isStrained = dent.StrainPercent > (dent.StrainIsMeasured ? dent.StrainLimitPercent : MostStrainPercent);
        var byShape = dent.Flaw is { IsSharp: true } ? Gouge
            : isStrained ? Strain
            : IsTooDeep(result.DepthMm ?? 0, structure.Geometry.OuterDiameter!.Value.Millimetres) ? Deep
            : null;
        if (dent.FatigueLifeYears is { } life && life <= structure.Settings.HorizonYears && (byShape is null || life / 2 * 365.25 < Days))
            return (Fatigue, life / 2 * 365.25);
        return byShape is null ? null : (byShape, Days);
    }
}
