using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record IssueOrders(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed class IssueOrdersHandler(
    Journal journal, CaseLoader cases, WorkflowCatalogue workflows, IEnumerable<IResultProjection> projections)
    : IRequestHandler<IssueOrders>
{
    public async Task Handle(IssueOrders request, CancellationToken cancellationToken)
    {
        var (key, run) = request;
        var result = run.Result ?? throw new InvalidOperationException("Only a proposed plan is ordered.");
        var plan = await cases.MeasuresAsync(result, cancellationToken);
        await journal.ChangeAsync<StructureRecord>(
            key.StructureId, Caller.Workflow, (state, _) => Ordering.Order(state, key, plan, workflows),
            run.SentBack is null ? null : await ProjectionAsync(key.StructureId, run, cancellationToken), cancellationToken);
    }

    // Until now the pages have shown the whole plan.
    private async Task<Func<Commit, Changed<StructureRecord>, Task>> ProjectionAsync(string id, Run run, CancellationToken cancel)
    {
        var (input, result) = (await cases.OfRunAsync(id, run, cancel), await cases.ResultAsync(run, cancel));
        return async (commit, _) =>
        {
            foreach (var projection in projections)
                await projection.ProjectAsync(commit.Connection, run, input, result, new Work(null, commit.Cancel));
        };
    }
}
