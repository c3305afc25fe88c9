using Integrity.Engineering.Assessments;
using Integrity.Reports.Documents;
using Integrity.Reports.Records;
using Integrity.Reports.Thickness;

namespace Integrity.Reports.Csv;

/// <summary>An assessment's tables in full, of which the report shows only the top.</summary>
internal static class AssessmentTables
{
    /// <summary>A level that did not run gives a table with no rows.</summary>
    public static IEnumerable<CsvTable> Of(Assessment result) =>
    [
        Defects(result), Segments(result), .. CoverTable.Of(result), .. ComparisonTables.Of(result), .. RecordReport.Tables(result),
        .. ThicknessTables.Of(result),
    ];

    /// <summary>Those not assessable first, then the worst first, and the repaired last.</summary>
    public static CsvTable Defects(Assessment result) => Defects(
        result,
        result.Defects.OrderBy(defect => defect.Status).ThenByDescending(Findings.Severity),
        result.Defects.Max(defect => defect.PfByYear?.Count) ?? 0);

    /// <param name="heading">The assessment, whose own defects are not read.</param>
    /// <param name="inOrder">Read once, as the table is written.</param>
    /// <param name="years">How many columns of probability by year there are.</param>
    public static CsvTable Defects(Assessment heading, IEnumerable<DefectResult> inOrder, int years) => CsvTable.Of(
        "defects",
        inOrder,
        [
            ("row", defect => defect.Row),
            ("id", defect => defect.Id),
            ("type", defect => defect.Type),
            ("status", defect => defect.Status),
            ("reason", defect => defect.Reason),
            ("distance [m]", defect => defect.DistanceM),
            ("angle [deg]", defect => defect.AngleDeg),
            ("depth [mm]", defect => defect.DepthMm),
            ("length [mm]", defect => defect.LengthMm),
            ("wall [mm]", defect => defect.WallMm),
            ("zone", defect => defect.Zone),
            ("reserve factor", defect => defect.ReserveFactor),
            ("fracture mode", defect => defect.FractureMode),
            ("failure pressure [MPa]", defect => defect.FailurePressureMPa),
            ("safe pressure [MPa]", defect => defect.SafePressureMPa),
            ("failure stress [MPa]", defect => defect.FailureStressMPa),
            ("erf", defect => defect.Erf),
            ("k deepest [MPa*m^0.5]", defect => defect.KDeepestMPaSqrtM),
            ("k surface [MPa*m^0.5]", defect => defect.KSurfaceMPaSqrtM),
            ("reference stress [MPa]", defect => defect.ReferenceStressMPa),
            ("kr", defect => defect.Kr),
            (heading.Diagram?.Axis.ToLowerInvariant() ?? "sr", defect => defect.Sr),
            ("load case", defect => defect.LoadCase),
            ("pof class", defect => defect.PofClass),
            ("group", defect => defect.Group),
            ("group reserve factor", defect => defect.Interaction?.ReserveFactor),
            ("tolerable depth [mm]", defect => defect.Limits?.TolerableDepthMm),
            ("critical depth [mm]", defect => defect.Limits?.CriticalDepthMm),
            ("tolerable length [mm]", defect => defect.Limits?.TolerableLengthMm),
            ("critical length [mm]", defect => defect.Limits?.CriticalLengthMm),
            ("breach", defect => defect.Limits?.Breach),
            ("years to action", defect => defect.Limits?.YearsToAction),
            ("years to failure", defect => defect.Limits?.YearsToFailure),
            ("assumptions", defect => string.Join(' ', defect.Assumptions ?? [])),
            ("added tolerance [mm]", defect => defect.AddedDepthMm),
            ("failure pressure as reported [MPa]", defect => defect.AsReportedFailurePressureMPa),
            ("response", defect => defect.Response?.Class),
            ("response due", defect => defect.Response?.Due),
            ("rule", defect => defect.Response?.Rule),
            ("previous row", defect => defect.PreviousRow),
            ("growth [mm/year]", defect => defect.Growth?.MeanMmPerYear),
            ("growth sd [mm/year]", defect => defect.Growth?.SdMmPerYear),
            .. Enumerable.Range(0, years).Select(PfColumn),
            ("last pf, 95 % low", defect => defect.PfCi95?[0]),
            ("last pf, 95 % high", defect => defect.PfCi95?[1]),
            ("last pf, leak", defect => defect.Probability?.LeakPfByYear?[^1]),
            ("last pf, burst", defect => defect.Probability?.BurstPfByYear?[^1]),
            ("reserve factor, mean", defect => defect.Probability?.ReserveFactor.Mean),
            ("reserve factor, sd", defect => defect.Probability?.ReserveFactor.Sd),
            ("pf method", defect => defect.Probability?.Method),
            ("over target in year", defect => defect.Probability?.TargetCrossedInYear),
            ("fit for purpose", defect => defect.Probability?.FitForPurpose),
            ("standing", defect => defect.Stands.Class),
            ("standing due", defect => defect.Stands.Due),
            ("standing because", defect => defect.Stands.Because),
            ("carried forward from", defect => defect.IsCarriedForward ? defect.Kept?.From?.InspectedOn : null),
            ("dug on", defect => defect.Dig?.On),
            ("second check pressure [MPa]", defect => defect.SecondCheckPressureMPa),
            ("lengthening [mm/year]", defect => defect.Growth?.Lengthening?.MeanMmPerYear),
            ("dent strain [%]", defect => defect.Dent?.StrainPercent),
            ("dent strain is measured", defect => defect.Dent?.StrainIsMeasured),
        ]);

    private static (string, Func<DefectResult, object?>) PfColumn(int year) =>
        ($"pf by year {year}", defect => year < defect.PfByYear?.Count ? defect.PfByYear[year] : null);

    private static CsvTable Segments(Assessment result) => CsvTable.Of(
        "segments",
        result.Segments ?? [],
        ("rank", segment => segment.Rank),
        ("name", segment => segment.Called),
        ("from [m]", segment => segment.FromM),
        ("to [m]", segment => segment.ToM),
        ("annual pf", segment => segment.AnnualPf),
        ("consequence", segment => segment.Consequence),
        ("risk a year", segment => segment.Risk),
        ("currency", _ => result.Plan?.Currency),
        ("cell", segment => segment.Cell),
        ("acceptable", segment => segment.Acceptable),
        ("share of acceptable risk", segment => segment.ShareOfAcceptable),
        ("risk per km and year", segment => segment.RiskPerKm),
        ("driver", segment => segment.Driver),
        ("leading threat", segment => segment.LeadingThreat),
        ("loss to people", segment => segment.Losses?.People),
        ("loss to the environment", segment => segment.Losses?.Environment),
        ("loss of money", segment => segment.Losses?.Money),
        ("impact radius [m]", segment => segment.ImpactRadiusM),
        ("location class", segment => segment.LocationClass),
        ("crossing", segment => segment.Crossing),
        ("defects", segment => segment.Defects),
        ("not assessed", segment => segment.NotAssessed),
        ("worst defect", segment => segment.WorstDefect),
        ("risk a year after the plan", segment => segment.RiskAfter),
        ("cell after the plan", segment => segment.CellAfter));
}
