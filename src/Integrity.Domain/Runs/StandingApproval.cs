using Integrity.Domain.Structures;

namespace Integrity.Domain.Runs;

internal sealed record CheckBegun(int Run, int Checks) : StructureEvent, ISystemEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithRun(Run, run => run with { Checks = Checks });

    public override string Describe() => $"Run {Run} checks the approval of run {Checks}, which stands meanwhile.";
}

internal sealed record RunFoundUnchanged(int Run, Stage Stage, RunResult Result, string Document) : RunEvent(Run, Stage)
{
    public override string Describe() =>
        $"Run {Run}, result {Result.Digest[..RunResult.ShortDigest]}, found nothing material changed. {Document} and its approval stand.";

    protected override Run Change(Run run) => run with { Result = Result, Upheld = Document };
}

/// <summary>An approval outlives the checks that follow it, until one finds something material or an input changes.</summary>
internal static class StandingApproval
{
    /// <summary>The run whose approval is in force. There is at most one.</summary>
    public static Run? Of(StructureRecord state) => state.Runs.FindLast(run => run.Stage is Stage.Certified or Stage.AwaitingRepairs);

    /// <summary>True for the run whose approval is in force, and for a check that has upheld it.</summary>
    public static bool Backs(StructureRecord state, Run run) =>
        Of(state) is { } standing && (standing.Number == run.Number || (run.Upheld is not null && run.Checks == standing.Number));

    /// <summary>Makes the run that these events start a check, if an approval stands. That approval is then not superseded.</summary>
    public static IReadOnlyList<RecordedEvent> AsCheck(
        StructureRecord state, IReadOnlyList<RecordedEvent> starting, WorkflowCatalogue workflows)
    {
        var canEndUnchanged = workflows.Newest.Next(Stage.Scheduling, Trigger.NothingMaterial) is not null;
        if (!canEndUnchanged || Of(state) is not { } standing || starting.OfType<RunStarted>().SingleOrDefault() is not { } started)
            return starting;

        var kept = starting.Where(next => next is not RunSuperseded lapse || lapse.Run != standing.Number);
        return [.. kept, new CheckBegun(started.Run, standing.Number)];
    }

    /// <summary>Ends the approval that the current run was checking. Nothing if there is none.</summary>
    public static IEnumerable<StructureEvent> Supersede(StructureRecord state, string because, WorkflowCatalogue workflows)
    {
        if (Of(state) is { } run && run.Number < state.Runs.Count && workflows.Next(run, Trigger.InputsChanged) is { } stage)
            yield return new RunSuperseded(run.Number, stage, because, WasApproved: true);
    }
}
