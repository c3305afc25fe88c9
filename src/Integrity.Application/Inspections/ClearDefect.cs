using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Application.Inspections;

/// <summary>Rules that a defect which is carried forward, although a later inspection should have reported it, is not there.</summary>
internal sealed record ClearDefect(string StructureId, Caller Caller, string DefectId, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class ClearDefectHandler(Journal journal, CaseLoader cases, WorkflowCatalogue workflows)
    : IRequestHandler<ClearDefect, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(ClearDefect request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var judged = await cases.JudgedAsync(seen, cancellationToken);
        var defect = judged.Defects.FirstOrDefault(each => each.Id == request.DefectId)
            ?? throw RefusedException.NotFound($"{seen.Id} has no defect \"{request.DefectId}\". Take the id from the defect table.");

        return await journal.ChangeStructureAsync(seen.Id, request.Caller, Decide, cancellationToken);

        Decision Decide(StructureRecord state, Act act) =>
            state.Inspections.Select(each => each.Reading).SequenceEqual(seen.Inspections.Select(each => each.Reading))
                ? Clearing.Clear(state, defect.Id, defect.From, request.Reason, workflows, act)
                : new Refused(Refusal.ChangedSinceRead, $"The inspections of {state.Id} have just changed. Find the defect again.");
    }
}
