using Integrity.Application.Certificates;
using Integrity.Application.Orders;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using MediatR;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Runs;

/// <summary>Does the step that a run stands at, by the workflow version that it began under.</summary>
internal sealed record RunStep(StepKey Key) : IRequest;

/// <summary>Does one step after another, until the run waits for a person or has ended.</summary>
internal sealed record DriveRun(string StructureId, int Run) : IRequest;

/// <summary>One step of the workflow. Sending it again, even at the same time, records nothing more.</summary>
internal abstract record StepCommand(StepKey Key, Run Run) : IRequest
{
    public Calculation Carried { get; init; } = new();
}

internal sealed partial class RunStepHandler(
    ISender mediator, Journal journal, WorkflowCatalogue workflows, ResultAllowance allowance, StepProgress progress, MemoryWatch memory,
    ILogger<RunStepHandler> log) : IRequestHandler<RunStep>, IRequestHandler<DriveRun>
{
    public async Task Handle(RunStep request, CancellationToken cancellationToken)
    {
        var state = await journal.LoadAsync<StructureRecord>(request.Key.StructureId, null, cancellationToken);
        if (request.Key.DueIn(state) is not { } run) return;

        using var room = await allowance.ReserveAsync(state, cancellationToken);
        await StepAsync(request.Key, run, new Calculation(), cancellationToken);
    }

    public async Task Handle(DriveRun request, CancellationToken cancellationToken)
    {
        var state = await journal.LoadAsync<StructureRecord>(request.StructureId, null, cancellationToken);
        if (workflows.PendingStep(state.FindRun(request.Run)) is null) return;

        using var room = await allowance.ReserveAsync(state, cancellationToken);
        var carried = new Calculation();

        // A step that leaves the run where it was has queued its own next try.
        for (Stage? tried = null; state.FindRun(request.Run) is { } run && run.Stage != tried && workflows.PendingStep(run) is not null;)
        {
            tried = run.Stage;
            await StepAsync(new StepKey(state.Id, run.Number, run.Stage), run, carried, cancellationToken);
            state = await journal.LoadAsync<StructureRecord>(request.StructureId, null, cancellationToken);
        }
    }

    private async Task StepAsync(StepKey key, Run run, Calculation carried, CancellationToken cancellationToken)
    {
        StepCommand? step = workflows.PendingStep(run) switch
        {
            Step.Screen => new ScreenDefects(key, run),
            Step.Estimate => new EstimateProbabilities(key, run),
            Step.Rank => new RankRisk(key, run),
            Step.Plan => new ProposePlan(key, run),
            Step.Order => new IssueOrders(key, run),
            Step.IssueDocument => new IssueDocument(key, run),
            _ => null,
        };
        if (step is null) return;

        var shortagesBefore = memory.Shortages;
        try
        {
            await mediator.Send((object)(step with { Carried = carried }), cancellationToken);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested && !Database.IsUnavailable(error))
        {
            if (MachineFault.IsLackOfMemory(error) || memory.Shortages > shortagesBefore)
                throw Delay(key, error, "There was not enough memory.");
            if (MachineFault.Is(error)) throw Delay(key, error, error.Message);
            if (error is not BadInputException)
            {
                StepFailed(error, key.StructureId, key.Run, key.Stage);
                if (memory.Shortages > 0) throw Delay(key, error, "This process has run out of memory before. Restart it with more.");

                // An approval waits even through a fault of ours: the version that mends it will issue the document.
                if (run.Approval is not null) throw Delay(key, error, $"Integrity failed: {error.Message}");
            }

            // The same inputs would fail the same way, so the run ends and says why, and the rest of a campaign goes on.
            var reason = error is BadInputException ? error.Message : $"Integrity failed at {key.Stage.Word()}: {error.Message}";
            await journal.ChangeStructureAsync(
                key.StructureId, Caller.Workflow,
                (now, _) => LevelResults.Failed(now, key, reason, error is BadInputException, workflows), cancellationToken);
        }
    }

    private StepDelayedException Delay(StepKey key, Exception error, string why)
    {
        StepDelayed(key.StructureId, key.Run, key.Stage, why);
        progress.ReportDelay(key.StructureId, why);
        return new StepDelayedException(why, error);
    }

    [LoggerMessage(LogLevel.Warning, "{Structure}, run {Run}, will try {Stage} again. {Why}")]
    private partial void StepDelayed(string structure, int run, Stage stage, string why);

    [LoggerMessage(LogLevel.Error, "{Structure}, run {Run}, failed at {Stage}")]
    private partial void StepFailed(Exception error, string structure, int run, Stage stage);
}
