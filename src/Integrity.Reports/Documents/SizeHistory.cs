using Integrity.Engineering.Assessments;

namespace Integrity.Reports.Documents;

/// <summary>One size that a defect was given, and what gave it.</summary>
internal sealed record DatedSize(DateOnly On, string By, string? Id, int? Row, double? DepthMm, double? LengthMm);

internal static class SizeHistory
{
    /// <summary>Oldest first: each inspection's call, a dig beside the call that it checked, and the growth of a carried defect.</summary>
    public static IEnumerable<DatedSize> Of(DefectResult defect, DateOnly inspectedOn)
    {
        List<DatedSize> sizes =
        [
            .. (defect.History?.Earlier ?? []).Select(seen => new DatedSize(seen.InspectedOn, "Inspection", seen.Id, seen.Row, seen.DepthMm, seen.LengthMm)),
        ];
        if (!defect.IsCarriedForward)
        {
            var (depth, length) = defect.Dig is { } since ? (since.ReportedDepthMm, since.ReportedLengthMm) : (defect.DepthMm, defect.LengthMm);
            sizes.Add(new(inspectedOn, "Inspection", defect.Id, defect.Row, depth, length));
        }

        if (defect.Dig is { } dig) sizes.Add(new(dig.On, "Dig", null, null, dig.DepthMm, dig.LengthMm));
        if (defect.Kept?.Sized?.AgeYears > 0) sizes.Add(new(inspectedOn, "Growth, not measured", null, null, defect.DepthMm, defect.LengthMm));
        return sizes;
    }
}
