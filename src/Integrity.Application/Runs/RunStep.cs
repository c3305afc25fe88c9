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

/// <summary>One step of the workflow. Sending it again, even at the same time, records nothing more.</summary>
internal abstract record StepCommand(StepKey Key, Run Run) : IRequest;

internal sealed partial class RunStepHandler(
    ISender mediator, Journal journal, WorkflowCatalogue workflows, ResultAllowance allowance, StepProgress progress, MemoryWatch memory,
    ILogger<RunStepHandler> log) : IRequestHandler<RunStep>
{
    public async Task Handle(RunStep request, CancellationToken cancellationToken)
    {
        var key = request.Key;
        var state = await journal.LoadAsync<StructureRecord>(key.StructureId, null, cancellationToken);
        if (key.DueIn(state) is not { } run) return;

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
            using var room = await allowance.ReserveAsync(state, cancellationToken);
            await mediator.Send((object)step, cancellationToken);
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
