using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Runs;

internal sealed record RunSuperseded(int Run, Stage Stage, string Because, bool WasApproved) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run} {(WasApproved ? "and its approval " : "")}superseded: {Because}.";

    protected override Run Change(Run run) => run with { EndedBecause = Because };
}

/// <summary>What follows when something that a result relied on changes.</summary>
internal static class InputChange
{
    /// <summary>The changes, then the lapse of the current run, its approval and every certificate that stands.</summary>
    public static Accepted Supersede(StructureRecord state, IReadOnlyList<StructureEvent> changes, string because, WorkflowCatalogue workflows) =>
        new([
            .. changes, .. SupersedeRun(state, because, workflows), .. Certification.SupersedeAll(state, because),
            .. DeferralLapse.After(state, changes, because),
        ]);

    /// <summary>As <see cref="Supersede"/>, and a structure that has been assessed before is assessed again.</summary>
    public static Accepted Reassess(
        StructureRecord state, IReadOnlyList<StructureEvent> changes, string because, WorkflowCatalogue workflows, Act act) =>
        new([.. Supersede(state, changes, because, workflows).Events, .. Restart(state, changes, because, workflows, act)]);

    public static IEnumerable<StructureEvent> SupersedeRun(StructureRecord state, string because, WorkflowCatalogue workflows)
    {
        foreach (var checkedRun in StandingApproval.Supersede(state, because, workflows)) yield return checkedRun;
        if (state.CurrentRun() is { } run && workflows.Next(run, Trigger.InputsChanged) is { } stage)
            yield return new RunSuperseded(run.Number, stage, because, run.Approval is not null);
    }

    /// <summary>The engineer of the last run stays the author of the next.</summary>
    public static IEnumerable<StructureEvent> Restart(
        StructureRecord state, IReadOnlyList<StructureEvent> changes, string because, WorkflowCatalogue workflows, Act act)
    {
        var changed = changes.Aggregate(state, (current, change) => current.After(act.Stamp(change)));
        if (changed.Runs.IsEmpty || changed.Inspections.IsEmpty) yield break;

        var author = changed.History().OfType<RunStarted>().Last().AuthorsHand();
        yield return RunStart.Begin(changed, author, because, workflows, act);
    }
}
