using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;

namespace Integrity.Domain.Runs;

internal sealed record PlanProposed(int Run, Stage Stage, RunResult Result) : RunEvent(Run, Stage)
{
    public RunResult? MandatoryOnly { get; init; }

    public override string Describe() =>
        $"Run {Run} awaits approval of result {Result.Digest[..RunResult.ShortDigest]}: "
        + $"{Engineering.Risk.Phrases.Count(Result.Measures, "measure")} costing "
        + $"{Result.Plan.Cost:N0} {Result.Plan.Currency}"
        + (Result.Changes is { Ordered.Measures: > 0 } changes ? $", of which {changes.New.Cost:N0} is new" : "")
        + $", next inspection {Result.NextInspection:O}.";

    protected override Run Change(Run run) => run with { Result = Result, MandatoryOnly = MandatoryOnly };
}

/// <summary>A result with its plan, and the file that holds it.</summary>
internal sealed record PlannedResult(Assessment Result, StoredFile File);

/// <param name="Whole">The plan as the planner would have it.</param>
/// <param name="MandatoryOnly">Given where the whole plan has new work that is not mandatory.</param>
/// <param name="Approved">Of the last approved result, if there is one.</param>
internal sealed record Proposal(PlannedResult Whole, PlannedResult? MandatoryOnly = null, ApprovedFindings? Approved = null);

/// <summary>The end of a run's calculations: it asks for approval, unless it is a check that has found nothing material.</summary>
internal static class Proposing
{
    public static Decision Propose(StructureRecord state, StepKey step, Proposal proposal, WorkflowCatalogue workflows)
    {
        if (step.DueIn(state) is not { } run) return new Accepted();

        var whole = ResultOf(proposal.Whole);
        var mandatory = proposal.MandatoryOnly is { } limited ? ResultOf(limited) : null;
        var lapses = DeferralLapse.UnderNewResult(state, run.Number, proposal.Whole.Result);

        if (StandingApproval.Of(state) is { } standing && standing.Number == run.Checks
            && LikeTheApproved(standing, whole, mandatory) is { Changes.Material: [] } same)
        {
            return step.Complete(state, Trigger.NothingMaterial, workflows, stage =>
                [new RunFoundUnchanged(run.Number, stage, same, state.Documents[^1].Number), .. lapses]);
        }

        var because = $"run {run.Number} found a material change";
        return step.Complete(state, Trigger.StepDone, workflows, stage =>
        [
            new PlanProposed(run.Number, stage, whole) { MandatoryOnly = mandatory },
            .. StandingApproval.Supersede(state, because, workflows),
            .. Certification.IsFit(run) ? [] : Certification.SupersedeAll(state, because),
            .. lapses,
        ]);

        RunResult ResultOf(PlannedResult planned)
        {
            var (result, file) = planned;
            if (result is not { Repairs: { } repairs, NextInspection: { } next, Plan: { } plan })
                throw new InvalidOperationException("The planner gave no plan.");
            if (run.Risk?.Verdict != result.Verdict) throw new InvalidOperationException("The plan changed the verdict.");

            var work = OrderMatch.Of(state, run.InspectionId, repairs);
            var material = new Materiality(state, run, result, work).Changes(proposal.Approved);
            return new RunResult(file, RunResult.DigestOf(state.Id, run.Number, file.Sha256), result.Methods, repairs.Count, next, plan)
            {
                Changes = ResultChanges.Of(state.Documents.LastOrDefault()?.Run, material, work),
            };
        }
    }

    /// <summary>The events of the three levels and of the plan together, just as one step after another would record them.</summary>
    public static Decision AfterAllLevels(
        StructureRecord state, StepKey screening, Assessment ranked, Proposal proposal, WorkflowCatalogue workflows, Act act)
    {
        if (screening.DueIn(state) is null) return new Accepted();

        List<RecordedEvent> events = [];
        Take(step => LevelResults.Screened(state, step, ranked, workflows));
        Take(step => LevelResults.Estimated(state, step, ranked, workflows));
        Take(step => LevelResults.Ranked(state, step, ranked, workflows));
        Take(step => Propose(state, step, proposal, workflows));
        return new Accepted(events);

        void Take(Func<StepKey, Decision> decide)
        {
            foreach (var next in ((Accepted)decide(screening with { Stage = state.FindRun(screening.Run)!.Stage })).Events)
            {
                events.Add(next);
                state = state.After(act.Stamp((StructureEvent)next));
            }
        }
    }

    // Work that the operator has sent back is not asked for again by every round. Any other work is.
    private static RunResult LikeTheApproved(Run standing, RunResult whole, RunResult? mandatory)
    {
        if (standing.Result!.Plan.LeftOut is not { } sentBack || mandatory?.Plan.LeftOut is not { } leftOut) return whole;

        var known = sentBack.ToLookup(work => work.Identity(), work => work.Due);
        return leftOut.All(work => known[work.Identity()].Any(due => due <= work.Due)) ? mandatory : whole;
    }
}
