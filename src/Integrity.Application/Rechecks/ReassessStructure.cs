using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Application.Rechecks;

/// <summary>Starts a run under today's methods, in place of any result that awaits approval.</summary>
internal sealed record ReassessStructure(string StructureId, Caller Caller) : IRequest<Changed<StructureRecord>>;

internal sealed class ReassessStructureHandler(Journal journal, WorkflowCatalogue workflows)
    : IRequestHandler<ReassessStructure, Changed<StructureRecord>>
{
    public Task<Changed<StructureRecord>> Handle(ReassessStructure request, CancellationToken cancellationToken) =>
        journal.ChangeStructureAsync(
            request.StructureId, request.Caller, (state, act) => RunStart.UnderTodaysMethods(state, workflows, act), cancellationToken);
}
