namespace Integrity.Domain.Runs;

/// <summary>Where a run stands. Events store these by name.</summary>
internal enum Stage
{
    Screening,
    Probabilistic,
    RiskRanking,

    /// <summary>The risk is acceptable; the conditions and the next inspection are being set.</summary>
    Scheduling,
    ProposingMeasures,
    AwaitingApproval,
    Ordering,
    Certifying,
    Reporting,
    Certified,
    AwaitingRepairs,
    Rejected,
    Superseded,
    Failed,
    Cancelled,

    /// <summary>A check found nothing material, so the standing approval and its document hold.</summary>
    Unchanged,
}

internal enum Trigger
{
    StepDone,
    RiskAcceptable,
    RiskUnacceptable,
    Approve,
    Reject,
    InputsChanged,
    Fail,
    Cancel,
    NothingMaterial,
}

/// <summary>The work that a stage asks for, with no person's help.</summary>
internal enum Step
{
    Screen,
    Estimate,
    Rank,
    Plan,
    Order,
    IssueDocument,
}
