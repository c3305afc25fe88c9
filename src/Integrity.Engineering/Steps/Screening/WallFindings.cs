namespace Integrity.Engineering.Screening;

/// <summary>The sentences on the sound wall.</summary>
internal static class WallFindings
{
    public static List<WallCheck> Failed(Assessment assessment) => [.. assessment.SoundWall?.Where(check => !check.Holds) ?? []];

    /// <summary>Names the worst place, and counts the others. Nothing where the wall holds.</summary>
    public static IEnumerable<Statement> Faults(Assessment assessment)
    {
        if (Failed(assessment) is not [var worst, .. var others]) yield break;
        var elsewhere = others.Count > 0 ? $" It is also too high in {Phrases.Count(others.Count, "other place")}." : "";
        yield return Statement.Of("wall-overstressed", $"Even without a flaw the wall is overstressed. {Describe(worst)}{elsewhere}");
    }

    public static IEnumerable<Statement> Passes(Assessment assessment) => assessment.SoundWall is [{ Holds: true } nearest]
        ? [Statement.Of("wall-holds", $"The sound wall is within its design limits. {Describe(nearest)}")]
        : [];

    private static Statement Describe(WallCheck check)
    {
        var stress = check.Stress switch
        {
            WallStress.Hoop => "hoop stress",
            WallStress.Membrane => "membrane stress",
            WallStress.Combined => "combined hoop and axial stress",
            WallStress.MembraneAndBending => "membrane plus bending stress",
        };
        var (share, allowed) = (100 * check.StressMPa / check.YieldMPa, 100 * check.AllowedMPa / check.YieldMPa);
        var when = check.LoadCase is { } name ? $" in the load case \"{name}\"" : "";
        var where = check is { LocationClass: { } number, LoadCase: null, Stress: WallStress.Hoop } ? $" in location class {number}" : "";
        return Statement.Of(
            "wall-stress",
            $"Its {stress}{when} is {Quantity.MPa(check.StressMPa):0.#}{Place(check)}, which is {share:0.#} % of the yield strength; "
            + $"{allowed:0.#} % is allowed{where}.");
    }

    private static Statement? Place(WallCheck check) => (check.FromM, check.ToM) switch
    {
        ({ } from, { } to) when to > from => Statement.Of(
            "place", $" in the {Quantity.Mm(check.WallMm):0.##} wall from {Quantity.M(from).Bare:0.#} to {Quantity.M(to):0.#}"),
        ({ } at, _) => Statement.Of("place", $" in the {Quantity.Mm(check.WallMm):0.##} wall at {Quantity.M(at):0.#}"),
        _ => null,
    };
}
