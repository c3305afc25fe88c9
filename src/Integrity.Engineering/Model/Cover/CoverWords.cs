namespace Integrity.Engineering.Assessments;

/// <summary>The sentences about cover, which the verdict, the plan and the certificate share.</summary>
internal static class CoverWords
{
    private const int MostPlaces = 4;

    /// <summary>"metal loss and cracks".</summary>
    public static string Of(IEnumerable<Sought> kinds) => kinds.Distinct().Order().Select(Noun).ToList() switch
    {
        [] => "nothing",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    public static string Noun(this Sought kind) => kind switch
    {
        Sought.MetalLoss => "metal loss",
        Sought.Cracks => "cracks",
        Sought.Geometry => "dents",
    };

    public static Statement Stretch(double fromM, double toM) => toM - fromM >= 1000
        ? Statement.Of("stretch", $"{Quantity.Km(fromM / 1000).Bare:0.###} to {Quantity.Km(toM / 1000):0.###}")
        : Statement.Of("stretch", $"{Quantity.M(fromM).Bare:0.#} to {Quantity.M(toM):0.#}");

    /// <summary>From the first place that was inspected to the last, and for what; null where nothing was.</summary>
    public static Statement? Inspected(Assessment result)
    {
        if (result.Coverage is not { Count: > 0 } coverage) return null;
        var place = (coverage.Min(cover => cover.FromM), coverage.Max(cover => cover.ToM)) is ({ } from, { } to)
            ? Statement.Of("place", $", from {Stretch(from, to)}")
            : null;
        return Statement.Of("inspected-for", $"{Of(coverage.Select(cover => cover.Flaws))}{place}");
    }

    /// <summary>One sentence for each kind of flaw and date. A gap that is all of the structure names no place.</summary>
    public static IEnumerable<Statement> On(Assessment result, IEnumerable<CoverGap> gaps)
    {
        var alike = gaps.GroupBy(gap => (gap.Flaws, gap.LastInspectedOn))
            .Select(same => (same.Key.Flaws, same.Key.LastInspectedOn, Places: Places(result, [.. same])))
            .GroupBy(same => (same.LastInspectedOn, same.Places), same => same.Flaws);
        foreach (var kinds in alike)
        {
            var (lastOn, places) = kinds.Key;
            yield return lastOn is null
                ? Statement.Of("not-inspected", $"Not inspected for {Of(kinds)}{places}.")
                : Statement.Of("not-inspected-since", $"Not inspected for {Of(kinds)} since {lastOn:O}{places}.");
        }
    }

    private static Statement? Places(Assessment result, List<CoverGap> gaps)
    {
        var first = gaps[0];
        var isAll = gaps.Count == 1
            && !result.Coverage!.Any(cover => cover.Flaws == first.Flaws && cover.InspectedOn != first.LastInspectedOn)
            && result.Gaps!.Count(gap => gap.Flaws == first.Flaws) == 1;
        if (isAll || first.FromM is null) return null;

        var named = gaps.Take(MostPlaces).Select(gap => Stretch(gap.FromM!.Value, gap.ToM!.Value))
            .Aggregate((before, next) => Statement.Of("stretches", $"{before}, {next}"));
        return Statement.Of("stretches", $": {named}{(gaps.Count > MostPlaces ? $" and {gaps.Count - MostPlaces:N0} more" : "")}");
    }
}
