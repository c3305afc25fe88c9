using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using MediatR;

namespace Integrity.Application.Inspections;

internal sealed record RecordIncident(string StructureId, Caller Caller, Incident Incident) : IRequest<Changed<StructureRecord>>;

/// <summary>Rules that a row of the last inspection is this row of the one before it, or is new.</summary>
internal sealed record OverruleMatch(string StructureId, Caller Caller, int Row, int? PreviousRow, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed record RecordFieldMeasurements(string StructureId, Caller Caller, IReadOnlyList<FieldMeasurement> Measurements)
    : IRequest<Changed<StructureRecord>>;

/// <summary>Withdraws an incident, a match, a dig or a ruling, by its number in the history.</summary>
internal sealed record WithdrawEntry(string StructureId, Caller Caller, long Entry, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class ObservationHandlers(Journal journal, CaseLoader cases, Readings readings, WorkflowCatalogue workflows)
    : IRequestHandler<RecordIncident, Changed<StructureRecord>>, IRequestHandler<OverruleMatch, Changed<StructureRecord>>,
        IRequestHandler<RecordFieldMeasurements, Changed<StructureRecord>>, IRequestHandler<WithdrawEntry, Changed<StructureRecord>>
{
    public Task<Changed<StructureRecord>> Handle(RecordIncident request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => Observations.RecordIncident(state, request.Incident, workflows, act), cancellationToken);

    public Task<Changed<StructureRecord>> Handle(WithdrawEntry request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller, (state, act) => Observations.Withdraw(state, request.Entry, request.Reason, workflows, act), cancellationToken);

    public async Task<Changed<StructureRecord>> Handle(OverruleMatch request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        if (seen.Inspections.Count < 2)
            throw RefusedException.NotFound($"{seen.Id} has fewer than two inspections, so there is no match to overrule.");

        var input = await cases.PresentAsync(seen, cancellationToken);
        var runs = input.Asset is Structure structure ? new ToolRuns(structure, input, new Work(null, cancellationToken)) : null;
        var previous = runs?.PreviousOf(runs.Last)
            ?? throw RefusedException.NotFound($"No earlier inspection is compared with {input.Latest.Name}, so there is no match to overrule.");

        RequireRow(input.Latest, request.Row);
        if (request.PreviousRow is { } row) RequireRow(previous.Run, row);

        var match = new MatchOverride(input.Latest.Id, request.Row, request.PreviousRow);
        return await journal.ChangeStructureAsync(
            seen.Id, request.Caller, (state, act) => Observations.OverruleMatch(state, match, request.Reason, workflows, act), cancellationToken);
    }

    public async Task<Changed<StructureRecord>> Handle(RecordFieldMeasurements request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        List<FieldMeasurement> booked = [];
        foreach (var measured in request.Measurements.GroupBy(measurement => measurement.InspectionId))
        {
            var recorded = seen.Inspections.Find(inspection => inspection.InspectionId == measured.Key)
                ?? throw RefusedException.NotFound($"{seen.Id} has no such inspection. Import it first.");
            var own = (await readings.ReadAsync(seen.Id, recorded, cancellationToken)).Defects.Select(defect => defect.Id).ToHashSet();
            var kept = recorded == seen.Inspections[^1] && !measured.All(dig => own.Contains(dig.DefectId))
                ? (await cases.JudgedAsync(seen, cancellationToken)).Defects.Where(defect => defect.From is not null).ToList()
                : [];

            // A dig is booked to the inspection that reported its defect.
            booked.AddRange(measured.Select(dig => own.Contains(dig.DefectId) ? dig
                : kept.Find(defect => defect.Id == dig.DefectId)?.From is { } from ? dig with { InspectionId = from.InspectionId, DefectId = from.Id }
                : throw RefusedException.NotFound($"{recorded.File.Name} has no defect \"{dig.DefectId}\". Take the id from the defect table.")));
        }

        return await journal.ChangeStructureAsync(
            seen.Id, request.Caller, (state, act) => Observations.RecordMeasurements(state, booked, workflows, act), cancellationToken);
    }

    private static void RequireRow(Inspection inspection, int row)
    {
        if (!inspection.Defects.Any(defect => defect.Row == row))
            throw RefusedException.NotFound($"Row {row} of {inspection.Name} is not a defect. Give the row number that a spreadsheet shows.");
    }
}
