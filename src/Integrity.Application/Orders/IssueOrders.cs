using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record IssueOrders(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed class IssueOrdersHandler(Journal journal, CaseLoader cases, WorkflowCatalogue workflows) : IRequestHandler<IssueOrders>
{
    public async Task Handle(IssueOrders request, CancellationToken cancellationToken)
    {
        var plan = (await cases.ResultAsync(request.Run, cancellationToken)).Repairs ?? throw new InvalidDataException("The result has no plan.");
        await journal.ChangeStructureAsync(
            request.Key.StructureId, Caller.Workflow, (state, _) => Ordering.Order(state, request.Key, plan, workflows), cancellationToken);
    }
}
