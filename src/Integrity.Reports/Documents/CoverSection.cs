using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>What the inspections cover, and what they do not.</summary>
internal static class CoverSection
{
    private const int MostStretches = 30;
    private const int MostCarried = 15;

    /// <summary>
    /// The gaps that do not stand in the way of a certificate, which must therefore name them. The others are in the grounds.
    /// </summary>
    public static List<Statement> Limits(Assessment result) =>
    [
        .. CoverWords.On(result, result.Gaps?.Where(gap => !gap.BlocksCertificate) ?? []),
        .. result.Noted.Where(note =>
            note.Code is "length-not-given" or UnreadParts.Code or UnjudgedRemarks.Code or "thickness-not-covered" or "head-form-unknown"),
    ];

    public static IEnumerable<Block> Blocks(Assessment result)
    {
        if (result.Coverage is not { Count: > 0 } coverage) yield break;
        yield return new Heading("What was inspected");
        yield return Table.Of(
            coverage.Take(MostStretches),
            ("For", cover => cover.Flaws.Noun()),
            (Column.Number("From [m]"), cover => Cell.Number(cover.FromM, 1)),
            (Column.Number("To [m]"), cover => Cell.Number(cover.ToM, 1)),
            ("Last inspected on", cover => Format.Date(cover.InspectedOn)),
            ("File", cover => cover.Inspection));
        if (coverage.Count > MostStretches)
            yield return new Paragraph($"{coverage.Count - MostStretches:N0} more: see the CSV table of cover.", IsNote: true);

        var carried = result.Defects.Where(defect => defect is { IsCarriedForward: true, Status: not DefectStatus.Repaired })
            .OrderByDescending(Findings.Severity).ToList();
        if (carried.Count == 0) yield break;
        yield return new Heading($"Carried forward{(carried.Count > MostCarried ? $" ({MostCarried} of {carried.Count:N0})" : "")}",
            Level: 2);
        yield return Table.Of(
            carried.Take(MostCarried),
            ("Id", defect => defect.Id),
            ("Last measured", defect => Format.Date(defect.Kept!.Sized?.On)),
            (Column.Number("Was [mm]"), defect => Cell.Number(defect.Kept!.Sized?.DepthMm, 1)),
            (Column.Number("Grown to [mm]"), defect => Cell.Number(defect.DepthMm, 1)),
            ("Standing", DefectCells.Standing),
            ("Kept because", defect => defect.Kept!.From!.Says()));
    }
}
