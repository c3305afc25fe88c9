namespace Integrity.Engineering.Thickness;

/// <summary>The sources of these are other people's programs and summaries, so they follow the codes and do not claim to comply.</summary>
internal static class ThicknessMethods
{
    public static Method Reader { get; } = new(
        "thickness-reader", "3", "Reads thickness surveys, grids and scans from a text file or a workbook",
        Method.OurOwn,
        "The layouts in the manual");

    public static Method Vessel { get; } = new(
        "vessel-thickness", "3", "Required thickness and allowable pressure of shells, heads and cones",
        "Follows ASME VIII-1, UG-27 and UG-32",
        "Internal pressure on thin walls; cones to 30°; no nozzles, junctions, vacuum or weight");

    public static Method Pipe { get; } = new(
        "pipe-thickness", "1", "Required thickness and allowable pressure of pipe, with a structural minimum",
        "Follows ASME B31.3, 304.1.2, and API 574",
        "Ferritic steel below the creep range; a wall under a sixth of the diameter");

    public static Method Tank { get; } = new(
        "tank-thickness", "2", "Required thickness and fill height of tank courses; thin patches; floors and roofs",
        "Follows API 653, section 4",
        "Diameters to 200 ft; no wind, earthquake or settlement");

    public static Method Life { get; } = new(
        "thickness-life", "3", "Long- and short-term corrosion rates, remaining life and the next reading",
        "Follows API 510, 570 and 653; the rules for doubtful readings are our own",
        "Steady corrosion in unchanged service");

    public static Method GeneralLoss { get; } = new(
        "general-metal-loss", "1", "Thickness averaging over point readings or a critical profile",
        "Follows API 579-1 (2016), Part 4, level 2",
        "Smooth loss in ductile steel, outside creep and cyclic service, away from discontinuities");

    public static Method LocalLoss { get; } = new(
        "local-metal-loss", "1", "Remaining strength factor of a local thin area",
        "Follows API 579-1 (2016), Part 5, levels 1 and 2",
        "As for general metal loss, with at least a fifth of the wall left");

    public static Method Trend { get; } = new(
        "thickness-trend", "3", "Probability of reaching the limit, from straight trends pooled over the locations",
        "Our own: a normal hierarchical model (Gelman et al., Bayesian Data Analysis, chapter 5)",
        "Steady corrosion; independent, normal errors of measurement");

    public static Method DamageFactor { get; } = new(
        "thinning-damage-factor", "2", "Thinning damage factor, with inspection effectiveness",
        "Follows API 581, 3rd edition, Part 2",
        "Unclad parts under pressure, tank courses and tank floors");

    public static IReadOnlyList<Method> All { get; } = [Reader, Vessel, Pipe, Tank, Life, GeneralLoss, LocalLoss, Trend, DamageFactor];
}
