using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using MediatR;

namespace Integrity.Application.Inspections;

/// <summary>
/// Rules that a defect which is carried forward, although a later inspection should have reported it, is not there; or that our result
/// stands against what a defect's file says.
/// </summary>
internal sealed record ClearDefect(string StructureId, Caller Caller, string DefectId, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class ClearDefectHandler(Journal journal, CaseLoader cases, WorkflowCatalogue workflows)
    : IRequestHandler<ClearDefect, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(ClearDefect request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var input = await cases.PresentAsync(seen, cancellationToken);
        var defect = Levels.Screen(input, new Work(null, cancellationToken)).Defects.FirstOrDefault(each => each.Id == request.DefectId)
            ?? throw RefusedException.NotFound($"{seen.Id} has no defect \"{request.DefectId}\". Take the id from the defect table.");
        var from = defect.Kept?.From;
        var disputed = defect.Disputed == true && from?.IsDisputed() != true
            ? from ?? new DefectSource(input.Latest.Id, input.Latest.Name, input.InspectedOn, defect.Row, defect.Id, KeptBecause.SameDay)
            : null;

        return await journal.ChangeStructureAsync(seen.Id, request.Caller, Decide, cancellationToken);

        Decision Decide(StructureRecord state, Act act) =>
            !state.Inspections.Select(each => each.Reading).SequenceEqual(seen.Inspections.Select(each => each.Reading))
                ? new Refused(Refusal.ChangedSinceRead, $"The inspections of {state.Id} have just changed. Find the defect again.")
                : disputed is not null ? Clearing.OverruleFile(state, disputed, request.Reason, workflows, act)
                : Clearing.Clear(state, defect.Id, from, request.Reason, workflows, act);
    }
}
