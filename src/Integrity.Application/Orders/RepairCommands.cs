using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record ScheduleRepair(string StructureId, Caller Caller, int Order, DateOnly For) : IRequest<Changed<StructureRecord>>;

/// <summary>Records the orders as done, all or none, and starts the reassessment.</summary>
internal sealed record RecordRepairs(string StructureId, Caller Caller, IReadOnlyList<int> Orders, RepairReport Report) : IRequest<Changed<StructureRecord>>;

internal sealed record VerifyRepair(string StructureId, Caller Caller, int Order, string? Note) : IRequest<Changed<StructureRecord>>;

internal sealed record WithdrawRepair(string StructureId, Caller Caller, int Order, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class RepairHandlers(Journal journal, RepairObjections objections, WorkflowCatalogue workflows)
    : IRequestHandler<ScheduleRepair, Changed<StructureRecord>>, IRequestHandler<RecordRepairs, Changed<StructureRecord>>,
        IRequestHandler<VerifyRepair, Changed<StructureRecord>>, IRequestHandler<WithdrawRepair, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(RecordRepairs request, CancellationToken cancellationToken)
    {
        var whyNot = await objections.ForAsync(request.StructureId, cancellationToken);
        return await journal.ChangeStructureAsync(
            request.StructureId, request.Caller, (state, act) =>
                RepairRecording.Record(state, request.Orders, request.Report, whyNot, workflows, act),
            cancellationToken);
    }

    public Task<Changed<StructureRecord>> Handle(ScheduleRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Schedule(state, request.Order, request.For, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(VerifyRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Verify(state, request.Order, request.Note, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(WithdrawRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Withdraw(state, request.Order, request.Reason, workflows, act), cancellationToken);
}
