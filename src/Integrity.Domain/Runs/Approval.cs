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

internal static class Approval
{
    public static Decision Approve(StructureRecord state, string reviewed, string? comment, WorkflowCatalogue workflows, Act act) =>
        Decide(state, reviewed, Trigger.Approve, workflows, (run, stage, digest) =>
        {
            if (SecondPerson.Refusal(state, run, act.Hand) is { } refusal) return refusal;

            return HasExpired(run, act.Today)
                ? new Refused(
                    Refusal.ResultChangedSinceReview,
                    $"Run {run.Number} shows fitness only until {run.Result!.NextInspection:O}, which has passed. Assess it again.")
                : new Accepted(new AssessmentApproved(run.Number, stage, digest, string.IsNullOrWhiteSpace(comment) ? null : comment));
        });

    /// <summary>Its certificate would be signed after its last day.</summary>
    public static bool HasExpired(Run run, DateOnly today) => Certification.IsFit(run) && today > run.Result?.NextInspection;

    public static Decision Reject(StructureRecord state, string reviewed, string reason, WorkflowCatalogue workflows) =>
        Decide(state, reviewed, Trigger.Reject, workflows, (run, stage, digest) => string.IsNullOrWhiteSpace(reason)
            ? Refusals.ReasonRequired
            : new Accepted(new AssessmentRejected(run.Number, stage, digest, reason)));

    private static Decision Decide(
        StructureRecord state, string reviewed, Trigger trigger, WorkflowCatalogue workflows, Func<Run, Stage, string, Decision> decide)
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

        return Names(reviewed, run)
            ? decide(run, stage, run.Result.Digest)
            : new Refused(Refusal.ResultChangedSinceReview, $"{reviewed} is not the result that awaits approval. Look at the status, and review that one.");
    }

    private static bool Names(string reviewed, Run run) => run.Result?.Digest.StartsWith(reviewed, StringComparison.OrdinalIgnoreCase) == true;
}
