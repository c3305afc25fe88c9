using Integrity.Engineering.Assessments;

namespace Integrity.Reports.Csv;

/// <summary>Each kind of flaw from end to end: the inspection that last looked, or the gap.</summary>
internal static class CoverTable
{
    public static IEnumerable<CsvTable> Of(Assessment result)
    {
        if (result is not { Coverage: { } coverage, Gaps: { } gaps }) yield break;
        var blocking = gaps.Where(gap => gap.BlocksCertificate).Select(gap => (gap.Flaws, gap.FromM)).ToHashSet();
        var seen = coverage.Select(cover => (cover.Flaws, cover.FromM, cover.ToM, On: (DateOnly?)cover.InspectedOn, File: (string?)cover.Inspection));
        var unseen = gaps.Where(gap => gap.LastInspectedOn is null).Select(gap => (gap.Flaws, gap.FromM, gap.ToM, On: gap.LastInspectedOn, File: (string?)null));
        yield return CsvTable.Of(
            "cover",
            seen.Concat(unseen).OrderBy(row => (row.Flaws, row.FromM)),
            ("flaws", row => row.Flaws),
            ("from [m]", row => row.FromM),
            ("to [m]", row => row.ToM),
            ("inspected on", row => row.On),
            ("inspection", row => row.File),
            ("blocks certificate", row => blocking.Contains((row.Flaws, row.FromM))));
    }
}
