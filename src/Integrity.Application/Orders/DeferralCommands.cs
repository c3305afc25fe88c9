using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record RequestDeferral(string StructureId, Caller Caller, int Order, DateOnly Until, string Reason) : IRequest<Changed<StructureRecord>>;

/// <summary><c>Reviewed</c> is the date that the approver saw.</summary>
internal sealed record ApproveDeferral(string StructureId, Caller Caller, int Order, DateOnly Reviewed) : IRequest<Changed<StructureRecord>>;

internal sealed record RejectDeferral(string StructureId, Caller Caller, int Order, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class DeferralHandlers(Journal journal, CaseLoader cases, ResultAllowance allowance)
    : IRequestHandler<RequestDeferral, Changed<StructureRecord>>, IRequestHandler<ApproveDeferral, Changed<StructureRecord>>,
        IRequestHandler<RejectDeferral, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(RequestDeferral request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var run = seen.CurrentRun();
        using var room = await allowance.ReserveAsync(run, cancellationToken);
        var result = run?.Result is null ? null : await cases.ResultAsync(run, cancellationToken);

        return await journal.ChangeStructureAsync(
            seen.Id, request.Caller, (state, act) => Deferring.Request(state, request.Order, request.Until, request.Reason, order => RiskOf(state, order), act),
            cancellationToken);

        // Only a result on today's inputs can say what waiting risks.
        RiskOfWaiting? RiskOf(StructureRecord state, RepairOrder order) =>
            result is not null && state.CurrentRun() is { Stage: not Domain.Runs.Stage.Superseded } current
            && current.Number == run?.Number && current.InspectionId == order.InspectionId
                ? Deferral.Assess(result, order.Work, request.Until)
                : null;
    }

    public Task<Changed<StructureRecord>> Handle(ApproveDeferral request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => Deferring.Approve(state, request.Order, request.Reviewed, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(RejectDeferral request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, _) => Deferring.Reject(state, request.Order, request.Reason), cancellationToken);
}
