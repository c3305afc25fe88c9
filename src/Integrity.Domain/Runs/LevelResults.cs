using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;

namespace Integrity.Domain.Runs;

internal sealed record ScreeningCompleted(int Run, Stage Stage, ScreeningSummary Summary) : RunEvent(Run, Stage)
{
    public override string Describe() =>
        $"Run {Run}, level 1 (screening): of {Summary.Defects:N0}, {Summary.Unacceptable:N0} unacceptable, {Summary.Action:N0} needing action, "
        + $"{Summary.NotAssessable:N0} not assessable, {Summary.Repaired:N0} repaired.";

    protected override Run Change(Run run) => run with { Screening = Summary };
}

/// <param name="Run">The run's number.</param>
/// <param name="Stage">The stage reached.</param>
/// <param name="HighestPf">Of any unrepaired defect, by the end of the horizon.</param>
internal sealed record ProbabilitiesEstimated(int Run, Stage Stage, double? HighestPf) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run}, level 2 (probabilistic): "
        + (HighestPf is { } pf
            ? $"highest probability of failure within the horizon {Phrases.Odds(pf)}."
            : "no unrepaired defect has a probability.");
}

internal sealed record RiskRanked(int Run, Stage Stage, RiskSummary Summary) : RunEvent(Run, Stage)
{
    public override string Describe() => Says().ToString();

    public override Statement Says() => Summary.Worst is { } worst
        ? Statement.Of(
            worst.Called().Code, $"Run {Run}, level 3 (risk): {Summary.Verdict.Word()}; worst is {worst.Called()}, at {worst.Cell} in the matrix.")
        : new("event", $"Run {Run}, level 3 (risk): {Summary.Verdict.Word()}.");

    protected override Run Change(Run run) => run with { Risk = Summary };
}

internal sealed record RunFailed(int Run, Stage Stage, string Reason, bool OnInput) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run} failed: {Reason}";

    protected override Run Change(Run run) => run with { EndedBecause = Reason, FailedOnInput = OnInput };
}

/// <summary>Names one step of one run. A step that finds the run elsewhere has been done or overtaken, and records nothing.</summary>
internal sealed record StepKey(string StructureId, int Run, Stage Stage)
{
    public Run? DueIn(StructureRecord state) => state.FindRun(Run) is { } run && run.Stage == Stage ? run : null;

    public Accepted Complete(StructureRecord state, Trigger trigger, WorkflowCatalogue workflows, Func<Stage, IReadOnlyList<StructureEvent>> events) =>
        DueIn(state) is not { } run
            ? new Accepted()
            : new Accepted(events(workflows.Next(run, trigger) ?? throw new InvalidOperationException($"{Stage} does not allow {trigger}.")));
}

internal static class LevelResults
{
    public static Decision Screened(StructureRecord state, StepKey step, Assessment result, WorkflowCatalogue workflows) =>
        step.Complete(state, Trigger.StepDone, workflows, stage => [new ScreeningCompleted(step.Run, stage, ScreeningOf(result))]);

    /// <summary>Whether a result that was calculated again bears out what the run's earlier steps have recorded.</summary>
    public static bool AgreesWith(Run run, Assessment again)
    {
        // Two processors may differ in the last digits.
        const double riskTolerance = 0.01;

        var screening = ScreeningOf(again) with { LowestReserveFactor = run.Screening?.LowestReserveFactor };
        if (run.Screening is not null && run.Screening != screening) return false;
        if (run.Risk is not { } risk) return true;

        var segments = again.Segments ?? [];
        return risk.Verdict == again.Verdict && risk.UnacceptableSegments == segments.Count(segment => !segment.Acceptable)
            && Math.Abs(segments.Sum(segment => segment.Risk) - risk.Risk) <= riskTolerance * risk.Risk;
    }

    public static Decision Estimated(StructureRecord state, StepKey step, Assessment result, WorkflowCatalogue workflows)
    {
        var highest = result.Defects.Where(defect => defect.Status != DefectStatus.Repaired).Max(defect => defect.PfByYear?[^1]);
        return step.Complete(state, Trigger.StepDone, workflows, stage => [new ProbabilitiesEstimated(step.Run, stage, highest)]);
    }

    /// <summary>A finding that the structure is not fit ends its certificate at once, without waiting for anyone's approval.</summary>
    public static Decision Ranked(StructureRecord state, StepKey step, Assessment result, WorkflowCatalogue workflows)
    {
        if (result is not { Verdict: { } verdict, Segments: { } segments }) throw new InvalidOperationException("The ranking gave no verdict.");

        var worst = segments is [var first, ..]
            ? new WorstSegment(first.Name, first.Cell, first.AnnualPf, first.Consequence, first.Risk) { NameFinding = first.Called }
            : null;
        var summary = new RiskSummary(
            verdict, result.VerdictReasons ?? [], segments.Sum(segment => segment.Risk), worst, segments.Count(segment => !segment.Acceptable))
        {
            InspectionWasDue = result.Grounds.FirstOrDefault(ground => ground.Code == "inspection-overdue") is { Values: [var day, ..] }
                ? DateOnly.ParseExact(day.Text, "O")
                : null,
            ReasonFindings = result.VerdictFindings,
        };
        var fit = verdict == Verdict.Fit;
        return step.Complete(state, fit ? Trigger.RiskAcceptable : Trigger.RiskUnacceptable, workflows, stage =>
        [
            new RiskRanked(step.Run, stage, summary),
            .. fit ? [] : EndFitness(state, step.Run, workflows),
        ]);
    }

    public static Decision Failed(StructureRecord state, StepKey step, string reason, bool onInput, WorkflowCatalogue workflows) =>
        step.Complete(state, Trigger.Fail, workflows, stage => [new RunFailed(step.Run, stage, reason, onInput)]);

    private static ScreeningSummary ScreeningOf(Assessment result)
    {
        var open = result.Defects.Where(defect => defect.Status != DefectStatus.Repaired).ToList();
        return new ScreeningSummary(
            result.Defects.Count,
            open.Count(defect => defect.Zone == Zone.Unacceptable),
            open.Count(defect => defect.Zone == Zone.Action),
            open.Count(defect => defect.Status == DefectStatus.NotAssessable),
            result.Defects.Count - open.Count,
            open.Min(defect => defect.ReserveFactor));
    }

    // A report that is being checked claims no fitness, so it stands until the plan shows whether anything has changed.
    private static IEnumerable<StructureEvent> EndFitness(StructureRecord state, int run, WorkflowCatalogue workflows)
    {
        if (StandingApproval.Of(state) is { Stage: Stage.AwaitingRepairs }) return [];

        var because = $"run {run} did not find the structure fit";
        return [.. StandingApproval.Supersede(state, because, workflows), .. Certification.SupersedeAll(state, because)];
    }
}
