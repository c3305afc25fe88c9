using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Thickness;

/// <summary>The results of thickness readings for a spreadsheet, and the sheet on which the next ones are taken.</summary>
internal static class ThicknessTables
{
    public static IReadOnlyList<string> Names { get; } = ["locations", "components", "reading-sheet"];

    public static IEnumerable<CsvTable> Of(Assessment result) =>
        result.Components is null ? [] : [Locations(result), Components(result), ReadingSheet(result)];

    private static CsvTable Locations(Assessment result) => CsvTable.Of(
        Names[0],
        ThicknessReport.WorstFirst(result).Select(defect => (Result: defect, At: defect.Location!)),
        ("component", each => each.At.Component),
        ("location", each => each.At.Location),
        ("row", each => each.Result.Row),
        ("status", each => each.Result.Status),
        ("standing", each => each.Result.Stands.Class),
        ("measured on", each => each.At.MeasuredOn),
        ("thickness [mm]", each => each.At.ThicknessMm),
        ("required [mm]", each => each.At.RequiredMm),
        ("limit of thin area [mm]", each => each.At.LimitMm),
        ("long-term rate [mm/year]", each => each.At.LongTermMmPerYear),
        ("short-term rate [mm/year]", each => each.At.ShortTermMmPerYear),
        ("rate used [mm/year]", each => each.At.RateMmPerYear),
        ("rate basis", each => each.At.RateBasis),
        ("remaining life [years]", each => each.At.RemainingLifeYears),
        ("retire on", each => each.At.RetireOn),
        ("next due", each => each.At.MeasureBy),
        ("allowable pressure [MPa]", each => each.At.AllowablePressureMPa),
        ("allowable fill [m]", each => each.At.AllowableFillM),
        ("pooled rate [mm/year]", each => each.At.Trend?.RateMmPerYear),
        ("life, 95 % lower bound [years]", each => each.At.Trend?.LifeLowerBoundYears),
        ("damage factor", each => each.At.DamageFactor),
        ("damage factor when due", each => each.At.DamageFactorWhenDue),
        ("remarks", each => each.At.Remarks is { } remarks ? string.Join("; ", remarks) : null),
        ("reason", each => each.Result.Reason ?? each.Result.Item?.Proposal?.Reason));

    private static CsvTable Components(Assessment result) => CsvTable.Of(
        Names[1],
        result.Components!,
        ("component", component => component.Id),
        ("shape", component => component.Shape),
        ("locations", component => component.Locations),
        ("nominal [mm]", component => component.NominalMm),
        ("least [mm]", component => component.LeastMm),
        ("required [mm]", component => component.RequiredMm),
        ("allowable pressure [MPa]", component => component.AllowablePressureMPa),
        ("allowable fill [m]", component => component.AllowableFillM),
        ("governs", component => component.Governs == true),
        ("remaining life [years]", component => component.RemainingLifeYears),
        ("next due", component => component.NextDue));

    /// <summary>It is read back as it stands, once its last three columns are filled in. The reader passes over the others.</summary>
    private static CsvTable ReadingSheet(Assessment result) => CsvTable.Of(
        Names[2],
        Due(result).Where(defect => defect.ReasonCode != "course-not-declared").Select(defect => defect.Location!),
        ("component", location => location.Component),
        ("location", location => location.StandsForPart ? null : location.Location),
        ("due", location => DueOn(location, result)),
        ("alert below [mm]", location => Math.Ceiling(100 * (location.LimitMm ?? location.RequiredMm!.Value)) / 100),
        ("date", _ => null),
        ("thickness [mm]", _ => null),
        ("remarks", _ => null));

    /// <summary>
    /// Those due within a year after the next inspection, so that no second visit follows at once, and all that are in doubt. Where
    /// something else sets that inspection and none is due, all of them.
    /// </summary>
    public static List<DefectResult> Due(Assessment result)
    {
        var visit = result.NextInspection ?? ThicknessPlan.Watched(result).Min(defect => defect.Location!.MeasureBy) ?? result.AsOf;
        var all = result.Defects.Where(defect => defect.Location is not null).ToList();
        var due = all.FindAll(defect => !(defect.Location!.MeasureBy > visit.AddYears(1)) || defect.Location.Skipped == true
            || defect.Status != DefectStatus.Assessed || defect.Stands.Class != ResponseClass.Monitored);
        return due.Count > 0 ? due : all;
    }

    private static DateOnly DueOn(LocationResult location, Assessment result)
    {
        var own = Timeline.NotBefore(result.AsOf, location.MeasureBy ?? result.AsOf);
        return location.Skipped == true ? Timeline.Earlier(own, result.NextInspection) : own;
    }
}
