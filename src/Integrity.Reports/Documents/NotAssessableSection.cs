using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>What could not be assessed. A long list is grouped, so that its counts still add up to every one.</summary>
internal static class NotAssessableSection
{
    private const int MostListed = 150;
    private const int MostRanges = 12;

    public static IEnumerable<Block> Blocks(Findings findings) => findings.NotAssessable.Count == 0 ? [] :
    [
        new Heading("Not assessable"),
        new Paragraph($"{Format.Count(findings.NotAssessable.Count, "defect")} could not be assessed. None is counted as safe."),
        List(findings.NotAssessable, MostListed),
    ];

    public static Table List(IReadOnlyList<DefectResult> defects, int mostListed) => defects.Count <= mostListed
        ? Table.Of(
            defects,
            ("Id", defect => defect.Id),
            (Column.Number("Row"), DefectCells.Row),
            ("Type", defect => Format.Spaced(defect.Type)),
            (Column.Number("At [m]"), defect => Cell.Number(defect.DistanceM, 1)),
            ("Reason", defect => defect.Reason))
        : Table.Of(
            Groups(defects, mostListed),
            (Column.Number("Count"), group => $"{group.Count:N0}"),
            ("Type", group => Format.Some([.. group.Select(defect => Format.Spaced(defect.Type)).Distinct()], 4)),
            ("Reason", Reason),
            ("Rows", group => Format.Some(Ranges(group), MostRanges, "more stretches")));

    // Reasons quote the defect's own figures, so those that differ only in their digits are one reason.
    private static List<List<DefectResult>> Groups(IReadOnlyList<DefectResult> defects, int most)
    {
        var groups = defects.GroupBy(defect => (defect.Type, string.Concat((defect.Reason ?? "").Where(char.IsLetter))))
            .Select(group => group.ToList()).OrderByDescending(group => group.Count).ToList();
        return groups.Count <= most ? groups : [.. groups.Take(most - 1), [.. groups.Skip(most - 1).SelectMany(group => group)]];
    }

    private static Cell Reason(List<DefectResult> group) =>
        group.TrueForAll(defect => defect.Reason == group[0].Reason) ? group[0].Reason : $"For example, {group[0].Id}: {group[0].Reason}";

    private static List<string> Ranges(List<DefectResult> group) =>
    [
        .. group.Where(defect => !defect.IsCarriedForward).Select(defect => defect.Row).Distinct().Order().Index().GroupBy(row => row.Item - row.Index, row => row.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}"),
        .. group.Exists(defect => defect.IsCarriedForward) ? ["earlier inspections"] : Array.Empty<string>(),
    ];
}
