using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using MediatR;

namespace Integrity.Application.Orders;

internal sealed record ScheduleRepair(string StructureId, Caller Caller, int Order, DateOnly For) : IRequest<Changed<StructureRecord>>;

/// <summary>Records the orders as done, all or none, and starts the reassessment.</summary>
internal sealed record RecordRepairs(string StructureId, Caller Caller, IReadOnlyList<int> Orders, RepairReport Report) : IRequest<Changed<StructureRecord>>;

internal sealed record VerifyRepair(string StructureId, Caller Caller, int Order, string? Note) : IRequest<Changed<StructureRecord>>;

internal sealed record WithdrawRepair(string StructureId, Caller Caller, int Order, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class RepairHandlers(Journal journal, CaseLoader cases, Readings readings, WorkflowCatalogue workflows)
    : IRequestHandler<ScheduleRepair, Changed<StructureRecord>>, IRequestHandler<RecordRepairs, Changed<StructureRecord>>,
        IRequestHandler<VerifyRepair, Changed<StructureRecord>>, IRequestHandler<WithdrawRepair, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(RecordRepairs request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var asset = await cases.AssetAsync(seen, cancellationToken);
        var inspections = new List<Inspection>();
        foreach (var recorded in seen.Inspections) inspections.Add(await readings.ReadAsync(seen.Id, recorded, cancellationToken));
        var names = new DefectNames(inspections);

        return await journal.ChangeStructureAsync(
            seen.Id, request.Caller, (state, act) => RepairRecording.Record(state, request.Orders, request.Report, WhyNot, workflows, act), cancellationToken);

        string? WhyNot(RepairOrder order, CompletedRepair done) =>
            RecordingRules.WhyNot(order.Work, done, asset, names.Naming(order.InspectionId, order.Work.Defects));
    }

    public Task<Changed<StructureRecord>> Handle(ScheduleRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Schedule(state, request.Order, request.For, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(VerifyRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Verify(state, request.Order, request.Note, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(WithdrawRepair request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => RepairRecording.Withdraw(state, request.Order, request.Reason, workflows, act), cancellationToken);
}
