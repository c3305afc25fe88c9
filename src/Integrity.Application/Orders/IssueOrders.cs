using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Planning;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record IssueOrders(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed class IssueOrdersHandler(Journal journal, FileStore files, WorkflowCatalogue workflows) : IRequestHandler<IssueOrders>
{
    public async Task Handle(IssueOrders request, CancellationToken cancellationToken)
    {
        var result = request.Run.Result ?? throw new InvalidOperationException("Only a proposed plan is ordered.");
        var plan = (await files.GetJsonAsync<PlanOnly>(result.File, cancellationToken)).Repairs;
        await journal.ChangeStructureAsync(
            request.Key.StructureId, Caller.Workflow, (state, _) => Ordering.Order(state, request.Key, plan, workflows), cancellationToken);
    }

    /// <summary>Reads past the defects, of which there may be a million.</summary>
    private sealed record PlanOnly(IReadOnlyList<PlannedRepair> Repairs);
}
