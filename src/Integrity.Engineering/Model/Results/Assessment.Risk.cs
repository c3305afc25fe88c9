using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    [JsonPropertyOrder(-2)]
    public Verdict? Verdict { get; init; }

    /// <summary>Why the verdict is what it is, one sentence each.</summary>
    public IReadOnlyList<string>? VerdictReasons { get; init; }

    /// <summary>Highest risk first.</summary>
    public IReadOnlyList<SegmentRisk>? Segments { get; init; }

    public RiskMatrix? Matrix { get; init; }

    public RiskCriterion? AcceptableRisk { get; init; }

    /// <summary>The six threats over the whole structure. Parts, frames, machines and fleets have none.</summary>
    public IReadOnlyList<ThreatRate>? Threats { get; init; }

    /// <summary>Earliest due first.</summary>
    public IReadOnlyList<PlannedRepair>? Repairs { get; init; }

    public DateOnly? NextInspection { get; init; }

    public PlanSummary? Plan { get; init; }
}
