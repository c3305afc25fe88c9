using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Reports.Documents;
using UglyToad.PdfPig;

namespace Integrity.Tests.Unit.Reports;

/// <summary>Results put together directly, so that a test controls what the report must show.</summary>
internal static class Made
{
    public static readonly DateOnly Day = new(2026, 12, 1);

    public static SignOff SignOff { get; } = new()
    {
        Number = "C-2026-0042",
        Author = "demo-engineer",
        Approver = "demo-operator",
        ApprovedAt = new DateTimeOffset(2026, 12, 2, 11, 30, 0, TimeSpan.FromHours(2)),
        ResultDigest = string.Concat(Enumerable.Repeat("0123456789abcdef", 4)),
        ValidUntil = new DateOnly(2030, 5, 17),
    };

    public static AssessmentCase Case(string name = "Test line")
    {
        var json = """
            { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" },
              "material": { "yield": "415 MPa", "tensile": "520 MPa" }, "loads": { "pressure": "7 MPa" } }
            """u8;
        var asset = AssetReader.Read(new SourceFile("structure.json", json.ToArray()), Attachments.None) with { Name = name };
        return new AssessmentCase(
            asset, [new Inspection { Name = "run.csv", Id = new string('a', 64), Date = Day, Rows = new(0, 0, 0, 0) }], Day);
    }

    public static DefectResult Defect(int row, double reserve = 2) => new()
    {
        Row = row,
        Id = $"D{row}",
        Type = "metal-loss",
        Status = DefectStatus.Assessed,
        DistanceM = row,
        AngleDeg = row * 37 % 360,
        DepthMm = 1 + row % 5,
        WallMm = 10,
        Sr = 1 / reserve,
        ReserveFactor = reserve,
        Zone = reserve <= 1 ? Zone.Unacceptable : reserve < 1.39 ? Zone.Action : Zone.Acceptable,
    };

    public static DefectResult Unassessed(int row, string reason) =>
        new() { Row = row, Id = $"U{row}", Type = "gouge", Status = DefectStatus.NotAssessable, Reason = reason };

    public static Assessment Result(Verdict? verdict, params IEnumerable<DefectResult> defects) => Assessment.Begin(Case()) with
    {
        Level = verdict is null ? 1 : 3,
        Verdict = verdict,
        Defects = [.. defects],
        Diagram = new DiagramOutline("two-criteria", "Sr", 1.39, [new(0, 1), new(0.64, 1), new(1, 0.6), new(1, 0)]),
        Repairs = [],
        NextInspection = Day.AddYears(5),
        Plan = new PlanSummary
        {
            Currency = "EUR",
            Cost = 0,
            RiskBefore = 10,
            RiskAfter = 10,
            InspectionScope = "the whole line",
            InspectionGovernedBy = "the longest interval",
            Conditions = ["Keep the pressure below 7 MPa."],
        },
    };

    /// <summary>Each page's words, as an independent reader extracts them.</summary>
    public static List<string> Pages(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return [.. document.GetPages().Select(page => string.Join(' ', page.GetWords().Select(word => word.Text)))];
    }

    public static string Text(Assessment result, SignOff signOff = null) =>
        string.Join(' ', Pages(AssessmentReport.Pdf(Case(), result, signOff)));
}
