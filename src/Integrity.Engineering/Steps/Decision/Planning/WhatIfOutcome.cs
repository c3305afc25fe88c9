using System.Text.Json.Serialization;

namespace Integrity.Engineering.Planning;

/// <summary>The figures by which two plans are compared. The vendor's figures hold for one pressure, so are left out.</summary>
internal sealed record WhatIfOutcome(
    DateOnly AsOf,
    Verdict Verdict,
    IReadOnlyList<string> VerdictReasons,
    int UnacceptableDefects,
    int ActionDefects,
    int UnacceptableSegments,
    double? LeastReserveFactor,
    DateOnly NextInspection,
    PlanSummary Plan,
    IReadOnlyList<PlannedRepair> Repairs,
    IReadOnlyList<string> Notes)
{
    /// <summary>By standing on the as-of date, where <see cref="UnacceptableDefects"/> and <see cref="ActionDefects"/> are as inspected.</summary>
    public int ImmediateDefects { get; init; }

    public int ScheduledDefects { get; init; }

    [JsonIgnore]
    public IReadOnlyList<Statement> Grounds { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<Statement> Noted { get; init; } = [];

    public static WhatIfOutcome Of(Assessment assessment)
    {
        var unrepaired = assessment.Defects.Where(defect => defect.Status != DefectStatus.Repaired);
        List<Statement> notes = [.. assessment.Noted.Except(VendorCheck.Notes(assessment.Vendor))];
        return new WhatIfOutcome(
            assessment.AsOf,
            assessment.Verdict!.Value,
            assessment.VerdictReasons!,
            unrepaired.Count(defect => defect.Zone == Zone.Unacceptable),
            unrepaired.Count(defect => defect.Zone == Zone.Action),
            assessment.Segments!.Count(segment => !segment.Acceptable),
            unrepaired.Min(Duties.Reserve),
            assessment.NextInspection!.Value,
            assessment.Plan! with { Options = [] },
            assessment.Repairs!,
            Statement.Sentences(notes))
        {
            Grounds = assessment.Grounds,
            Noted = notes,
            ImmediateDefects = assessment.Defects.Count(defect => defect.Stands.Class == ResponseClass.Immediate),
            ScheduledDefects = assessment.Defects.Count(defect => defect.Stands.Class == ResponseClass.Scheduled),
        };
    }
}
