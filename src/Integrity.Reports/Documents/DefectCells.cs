using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>A defect's figures as the report and the terminal both print them.</summary>
internal static class DefectCells
{
    /// <summary>As inspected. Only the standing has a colour.</summary>
    public static Cell Zone(DefectResult defect) => defect.Zone?.Plain();

    public static Cell Standing(DefectResult defect) => new(
        defect.Stands is { Class: ResponseClass.Scheduled, Due: { } due } ? $"by\u00A0{due:O}" : defect.Stands.Class.Word(),
        Findings.ToneOf(defect.Stands.Class));

    /// <summary>A defect that is carried forward has no row in the last inspection.</summary>
    public static Cell Row(DefectResult defect) => defect.IsCarriedForward ? "earlier" : $"{defect.Row}";

    public static Cell Reserve(DefectResult defect) =>
        (IsOfGroup(defect) ? "†" : "") + (NeedsMore(defect) ? "‡" : "") + Format.AtMost(Findings.Reserve(defect), 2);

    public static Cell Erf(DefectResult defect) => Format.AtLeast(IsOfGroup(defect) ? defect.Interaction!.Erf : defect.Erf, 2);

    public static Cell Years(double? years) => years > 100 ? ">100" : Format.AtMost(years, 1);

    /// <summary>Explains the daggers, where one of the defects has them.</summary>
    public static string Footnote(IEnumerable<DefectResult> defects) =>
        (defects.Any(IsOfGroup) ? "† Of the flaw that it forms with its neighbours. " : "")
        + (defects.Any(NeedsMore) ? "‡ In a higher location class, which requires more. " : "");

    private static bool NeedsMore(DefectResult defect) => defect.ReserveFactor is not null && Assumptions.IsInHigherClass(defect);

    private static bool IsOfGroup(DefectResult defect) => defect.Interaction?.ReserveFactor < defect.ReserveFactor;
}
