using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Engineering;

namespace Integrity.Domain.Runs;

internal sealed record AssessmentApproved(int Run, Stage Stage, string Digest, string? Comment) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run}, result {Digest[..RunResult.ShortDigest]}, approved{(Comment is null ? "." : $": {Comment}")}";

    protected override Run Change(Run run) => run with { Approval = new Review(By, At, Comment) { Via = Via } };
}

internal sealed record AssessmentRejected(int Run, Stage Stage, string Digest, string Reason) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run}, result {Digest[..RunResult.ShortDigest]}, rejected. Reason: {Reason}";

    protected override Run Change(Run run) => run with { Rejection = new Review(By, At, Reason) { Via = Via } };
}

/// <summary>Puts the plan of mandatory work in the place of the whole. Its approval follows in the same commit.</summary>
internal sealed record WorkSentBack(int Run, Stage Stage, string Digest, WorkTotal Work, string Currency, string Reason)
    : RunEvent(Run, Stage)
{
    public override string Describe() =>
        $"Of run {Run}, result {Digest[..RunResult.ShortDigest]}, {Work.Describe(Currency)} went back to the engineer. Reason: {Reason}";

    protected override Run Change(Run run) =>
        run with { Result = run.MandatoryOnly ?? run.Result, MandatoryOnly = null, SentBack = new Review(By, At, Reason) { Via = Via } };
}

/// <summary>How far an approval goes.</summary>
internal sealed record ApprovalTerms
{
    /// <summary>Sends back the new work that is not mandatory. The comment must say why.</summary>
    public bool MandatoryOnly { get; init; }

    /// <summary>The most new money that the approver agrees to, in the plan's currency.</summary>
    public double? Commit { get; init; }

    /// <summary>For an approval among many: it is refused unless the result is <see cref="Routine"/>.</summary>
    public bool OnlyIfRoutine { get; init; }
}

internal static class Approval
{
    public static Decision Approve(
        StructureRecord state, string reviewed, string? comment, WorkflowCatalogue workflows, Act act, ApprovalTerms? terms = null) =>
        Decide(state, reviewed, Trigger.Approve, workflows, (run, stage, whole) =>
        {
            terms ??= new ApprovalTerms();
            var result = terms.MandatoryOnly ? run.MandatoryOnly ?? whole : whole;
            if ((SecondPerson.Refusal(state, run, act.Hand) ?? Unmet(terms, run, result, reviewed, comment)) is { } refusal) return refusal;
            if (HasExpired(run with { Result = result }, act.Today))
            {
                return new Refused(
                    Refusal.ResultChangedSinceReview,
                    $"Run {run.Number} shows fitness only until {result.NextInspection:O}, which has passed. Assess it again.");
            }

            var approved = new AssessmentApproved(run.Number, stage, result.Digest, string.IsNullOrWhiteSpace(comment) ? null : comment);
            if (result == whole) return new Accepted(approved);

            var rest = WorkTotal.Of(result.Plan.LeftOut ?? []);
            return new Accepted(
                new WorkSentBack(run.Number, run.Stage, whole.Digest, rest, whole.Plan.Currency, comment!),
                approved with { Comment = $"Only the mandatory work, without {rest.Describe(whole.Plan.Currency)}. {comment}" });
        });

    /// <summary>Its certificate would be signed after its last day.</summary>
    public static bool HasExpired(Run run, DateOnly today) => Certification.IsFit(run) && today > run.Result?.NextInspection;

    public static Decision Reject(StructureRecord state, string reviewed, string reason, WorkflowCatalogue workflows) =>
        Decide(state, reviewed, Trigger.Reject, workflows, (run, stage, result) => string.IsNullOrWhiteSpace(reason)
            ? Refusals.ReasonRequired
            : new Accepted(new AssessmentRejected(run.Number, stage, result.Digest, reason)));

    private static Refused? Unmet(ApprovalTerms terms, Run run, RunResult result, string reviewed, string? comment)
    {
        if (terms.OnlyIfRoutine && Routine.WhyNot(run) is { } why) return new Refused(Refusal.NotRoutine, $"{why} Review it by itself.");
        if (!terms.MandatoryOnly && !Names(reviewed, result))
            return Refusals.Invalid($"{reviewed} is the plan of only the mandatory work. Approve it as such, or name the whole plan.");
        if (terms.MandatoryOnly && result.Changes is null && result.Plan.Cost > result.Plan.MandatoryCost)
            return Refusals.Invalid($"An earlier release made run {run.Number}, with no plan of only the mandatory work. Assess it again.");
        if (result != run.Result && string.IsNullOrWhiteSpace(comment)) return Refusals.ReasonRequired;

        var money = Math.Round(result.NewMoney(), MidpointRounding.AwayFromZero);
        return terms.Commit is not { } agreed || money <= agreed
            ? null
            : Refusals.Invalid($"This commits {money:N0} {result.Plan.Currency}, and you agreed to {agreed:N0}. Review it again.");
    }

    private static Decision Decide(
        StructureRecord state, string reviewed, Trigger trigger, WorkflowCatalogue workflows, Func<Run, Stage, RunResult, Decision> decide)
    {
        if (state.CurrentRun() is not { } run) return new Refused(Refusal.NotAwaitingApproval, $"{state.Id} has not been assessed. Run it first.");
        if (reviewed.Length < RunResult.ShortDigest)
            return Refusals.Invalid($"Name the result that you reviewed by at least the first {RunResult.ShortDigest} digits of its digest.");

        if (state.Runs.Find(earlier => Names(reviewed, earlier)) is { Stage: Stage.Superseded } lapsed)
        {
            return new Refused(Refusal.ResultChangedSinceReview,
                $"Result {reviewed[..RunResult.ShortDigest]} is superseded: {lapsed.EndedBecause}. Review the new result.");
        }

        if (workflows.Next(run, trigger) is not { } stage || run.Result is null)
            return new Refused(Refusal.NotAwaitingApproval, $"Run {run.Number} of {state.Id} does not await approval: it is {run.Stage.Word()}.");

        if (!Names(reviewed, run))
        {
            return new Refused(
                Refusal.ResultChangedSinceReview,
                $"{reviewed} is not the result that awaits approval. Look at the status, and review that one.");
        }

        var decision = decide(run, stage, run.Result);
        var replaced = StandingApproval.Supersede(state, $"an operator decided on run {run.Number}", workflows);
        return decision is Accepted accepted ? new Accepted([.. accepted.Events, .. replaced]) : decision;
    }

    private static bool Names(string reviewed, Run run) => Names(reviewed, run.Result) || Names(reviewed, run.MandatoryOnly);

    private static bool Names(string reviewed, RunResult? result) =>
        result?.Digest.StartsWith(reviewed, StringComparison.OrdinalIgnoreCase) == true;
}
