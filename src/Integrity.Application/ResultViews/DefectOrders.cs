using Integrity.Engineering.Assessments;
using Integrity.Reports.Documents;

namespace Integrity.Application.ResultViews;

/// <summary>Sorts a result's defects once, so that any page in any order is a slice of an array.</summary>
internal static class DefectOrders
{
    /// <summary>The count of defects that have the value, then their places in ascending order, then the others' places.</summary>
    public static int[] Of(IReadOnlyList<DefectResult> defects, DefectSort sort)
    {
        if (sort == DefectSort.Id) return [defects.Count, .. ById(defects)];

        var types = sort == DefectSort.Type ? defects.Select(defect => defect.Type).Distinct().Order(StringComparer.Ordinal).ToList() : [];
        var (values, order, valued, blank) = (new double[defects.Count], new int[defects.Count + 1], 0, 0);
        for (var place = 0; place < defects.Count; place++)
        {
            if (ValueOf(defects[place], sort, types) is { } value) (values[valued], order[++valued]) = (value, place);
            else order[^++blank] = place;
        }

        order[0] = valued;
        order.AsSpan(^blank).Reverse();
        StableSort.ByKey(values.AsSpan(0, valued), order.AsSpan(1, valued));
        return order;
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

    // By the stem, then the length, then the number at the end: "M9" comes before "M10".
    private static int[] ById(IReadOnlyList<DefectResult> defects)
    {
        const int exactDigits = 15;
        var stems = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var (keys, places) = (new double[defects.Count], Enumerable.Range(0, defects.Count).ToArray());
        foreach (var place in places)
        {
            var id = defects[place].Id.AsSpan();
            stems.TryAdd(Stem(id), 0);
            keys[place] = long.TryParse(id[Stem(id).Length..], out var number) ? number : 0;
        }

        StableSort.ByKey(keys, places);
        foreach (var (rank, stem) in stems.Dictionary.Keys.Order(StringComparer.Ordinal).Index()) stems.Dictionary[stem] = rank;
        foreach (var (at, place) in places.Index())
        {
            var id = defects[place].Id.AsSpan();
            keys[at] = stems[Stem(id)] * (exactDigits + 1.0) + (id.Length - Stem(id).Length);
        }

        StableSort.ByKey(keys, places);
        return places;

        static ReadOnlySpan<char> Stem(ReadOnlySpan<char> id) =>
            id[..Math.Max(id.LastIndexOfAnyExceptInRange('0', '9') + 1, id.Length - exactDigits)];
    }
}
