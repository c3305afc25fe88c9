using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Application.Runs;

internal sealed record StartRun(string StructureId, Caller Caller, DateOnly? AsOf = null, long? Seed = null) : IRequest<Changed<StructureRecord>>;

internal sealed record CancelRun(string StructureId, Caller Caller, string Reason) : IRequest<Changed<StructureRecord>>;

/// <summary><c>Reviewed</c> is the digest of the result that the approver saw.</summary>
internal sealed record ApproveAssessment(
    string StructureId, Caller Caller, string Reviewed, string? Comment = null, ApprovalTerms? Terms = null)
    : IRequest<Changed<StructureRecord>>;

internal sealed record RejectAssessment(string StructureId, Caller Caller, string Reviewed, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class RunHandlers(Journal journal, WorkflowCatalogue workflows)
    : IRequestHandler<StartRun, Changed<StructureRecord>>, IRequestHandler<CancelRun, Changed<StructureRecord>>,
        IRequestHandler<ApproveAssessment, Changed<StructureRecord>>, IRequestHandler<RejectAssessment, Changed<StructureRecord>>
{
    public Task<Changed<StructureRecord>> Handle(StartRun request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller,
        (state, act) => RunStart.Start(state, request.AsOf, request.Seed, "on request", workflows, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(CancelRun request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, _) => RunStart.Cancel(state, request.Reason, workflows), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(ApproveAssessment request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller,
        (state, act) => Approval.Approve(state, request.Reviewed, request.Comment, workflows, act, request.Terms), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(RejectAssessment request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, _) => Approval.Reject(state, request.Reviewed, request.Reason, workflows), cancellationToken);
}
