using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Withdrawals;

/// <summary>What a withdrawn method version means for one structure.</summary>
internal static class MethodWithdrawal
{
    /// <summary>Supersedes what still stands on the method, and starts the reassessment. A second time, it finds nothing to do.</summary>
    public static Accepted Lapse(StructureRecord state, MethodWithdrawn method, WorkflowCatalogue workflows, Act act)
    {
        if (state.CurrentRun() is not { } run) return new Accepted();

        var stands = workflows.Next(run, Trigger.InputsChanged) is not null;
        if ((stands && method.IsUsedBy(run)) || method.IsUsedBy(StandingApproval.Of(state)))
            return InputChange.Reassess(state, [], method.Because(), workflows, act);

        // A certificate can outlive its run: it stands while the reassessment after a repair is under way, or is rejected.
        List<StructureEvent> lapsed = [.. state.Documents
            .Where(document => document.SupersededBecause is null && method.IsUsedBy(state.FindRun(document.Run)))
            .Select(document => new DocumentSuperseded(document.Number, method.Because()))];
        return stands || lapsed.Count == 0
            ? new Accepted(lapsed)
            : new Accepted([.. lapsed, .. InputChange.Restart(state, lapsed, method.Because(), workflows, act)]);
    }

    /// <summary>The run whose result these events would propose, approve or issue.</summary>
    public static Run? RunAtStake(StructureRecord state, IEnumerable<RecordedEvent> events) =>
        events.FirstOrDefault(next => next is PlanProposed or RunFoundUnchanged or AssessmentApproved or CertificateIssued or ReportIssued)
            is RunEvent found
            ? state.FindRun(found.Run)
            : null;
}
