using System.Text.Json.Serialization;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    [JsonPropertyOrder(-2)]
    public Verdict? Verdict { get; init; }

    /// <summary>Why the verdict is what it is, one sentence each.</summary>
    public IReadOnlyList<string>? VerdictReasons { get; init; }

    /// <summary>Highest risk first.</summary>
    public IReadOnlyList<SegmentRisk>? Segments { get; init; }

    public IReadOnlyList<PlannedRepair>? Repairs { get; init; }

    public DateOnly? NextInspection { get; init; }

    public PlanSummary? Plan { get; init; }
}
