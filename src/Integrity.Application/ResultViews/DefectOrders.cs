using Integrity.Engineering.Assessments;
using Integrity.Reports.Documents;

namespace Integrity.Application.ResultViews;

/// <summary>Sorts a result's defects once, so that any page in any order is a slice of an array.</summary>
internal static class DefectOrders
{
    /// <summary>The count of defects that have the value, then their places in ascending order, then the others' places.</summary>
    public static int[] Of(IReadOnlyList<DefectResult> defects, DefectSort sort)
    {
        var places = Enumerable.Range(0, defects.Count);
        if (sort == DefectSort.Id)
            return [defects.Count, .. places.OrderBy(place => defects[place].Id, Comparer<string>.Create(CompareIds))];

        var types = sort == DefectSort.Type ? defects.Select(defect => defect.Type).Distinct().Order(StringComparer.Ordinal).ToList() : [];
        var (valued, blank) = (new List<(double Value, int Place)>(defects.Count), new List<int>());
        foreach (var place in places)
        {
            if (ValueOf(defects[place], sort, types) is { } value) valued.Add((value, place));
            else blank.Add(place);
        }

        valued.Sort();
        return [valued.Count, .. valued.Select(entry => entry.Place), .. blank];
    }

    private static double? ValueOf(DefectResult defect, DefectSort sort, List<string> types) => sort switch
    {
        // Severity lies between 0 and 8, so the status decides first.
        DefectSort.Rank => 16 * (int)defect.Status - Findings.Severity(defect),
        DefectSort.Row => defect.Row,
        DefectSort.Type => types.IndexOf(defect.Type),
        DefectSort.Distance => defect.DistanceM,
        DefectSort.Clock => defect.AngleDeg,
        DefectSort.Depth => defect.DepthMm,
        DefectSort.DepthShare => defect.DepthMm / defect.WallMm,
        DefectSort.Length => defect.LengthMm,
        DefectSort.ReserveFactor => Findings.Reserve(defect),
        DefectSort.FailurePressure => defect.FailurePressureMPa,
        DefectSort.Erf => defect.Erf,
        DefectSort.Pf => defect.PfByYear is [.., var last] ? last : null,
        DefectSort.Growth => defect.Growth?.MeanMmPerYear,
        DefectSort.YearsToFailure => defect.Limits?.YearsToFailure,
        DefectSort.Due => defect.Stands.Due?.DayNumber,
        _ => throw new ArgumentOutOfRangeException(nameof(sort)),
    };

    // "M9" comes before "M10".
    private static int CompareIds(string left, string right)
    {
        var byStem = left.AsSpan().TrimEnd("0123456789").SequenceCompareTo(right.AsSpan().TrimEnd("0123456789"));
        return byStem != 0 ? byStem : left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(left, right);
    }
}
