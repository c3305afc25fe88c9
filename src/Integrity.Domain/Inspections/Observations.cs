using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Inspections;

internal sealed record IncidentRecorded(Incident Incident) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state with { Incidents = state.Incidents.Add(new(state.Version, By, Incident)) };

    public override string Describe() => $"Incident of {Incident.On:O} ({Incident.Threat.Word()}): {Incident.Description}";
}

internal sealed record MatchOverruled(MatchOverride Match, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with
    {
        MatchOverrides = state.MatchOverrides
            .RemoveAll(old => old.Value.InspectionId == Match.InspectionId && old.Value.Row == Match.Row)
            .Add(new(state.Version, By, Match)),
    };

    public override string Describe() =>
        $"Row {Match.Row} ruled to be {(Match.PreviousRow is { } row ? $"row {row} of the previous inspection" : "new")}. Reason: {Reason}";
}

internal sealed record DefectMeasured(FieldMeasurement Measurement) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with
    {
        FieldMeasurements = state.FieldMeasurements
            .RemoveAll(old => old.Value.InspectionId == Measurement.InspectionId && old.Value.DefectId == Measurement.DefectId)
            .Add(new(state.Version, By, Measurement)),
    };

    public override string Describe() => Says().ToString();

    public override Statement Says() =>
        Statement.Of("event", $"{Measurement.DefectId} measured in the field on {Measurement.MeasuredOn:O}: {Measurement.Size()}.");
}

internal sealed record EntryWithdrawn(long Entry, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with
    {
        Incidents = state.Incidents.RemoveAll(entry => entry.Number == Entry),
        MatchOverrides = state.MatchOverrides.RemoveAll(entry => entry.Number == Entry),
        FieldMeasurements = state.FieldMeasurements.RemoveAll(entry => entry.Number == Entry),
        Rulings = state.Rulings.RemoveAll(entry => entry.Number == Entry),
    };

    public override string Describe() => $"Entry {Entry} withdrawn. Reason: {Reason}";
}

/// <summary>What people learn between inspections. Each is an input, so each starts a reassessment.</summary>
internal static class Observations
{
    public static Decision RecordIncident(StructureRecord state, Incident incident, WorkflowCatalogue workflows, Act act)
    {
        if (string.IsNullOrWhiteSpace(incident.Description)) return Refusals.Invalid("An incident needs a description. Say what happened.");
        if (act.IsFuture(incident.On)) return Refusals.Invalid($"{incident.On:O} is in the future. Give the day of the incident.");
        if (incident.DistanceM is { } distance && !double.IsFinite(distance)) return Refusals.Invalid("The distance is not a number. Give it in metres.");
        if (state.Incidents.Exists(known => known.Value == incident)) return new Accepted();

        return InputChange.Reassess(state, [new IncidentRecorded(incident)], "an incident was recorded", workflows, act);
    }

    public static Decision OverruleMatch(StructureRecord state, MatchOverride match, string reason, WorkflowCatalogue workflows, Act act)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        if (state.MatchOverrides.Exists(known => known.Value == match)) return new Accepted();

        var rival = state.MatchOverrides.Find(known =>
            match.PreviousRow is not null && known.Value.InspectionId == match.InspectionId
            && known.Value.PreviousRow == match.PreviousRow && known.Value.Row != match.Row);
        if (rival is not null)
        {
            return new Refused(Refusal.AlreadyExists,
                $"Row {rival.Value.Row} is already ruled to be previous row {match.PreviousRow}. Withdraw entry {rival.Number} first.");
        }

        return InputChange.Reassess(state, [new MatchOverruled(match, reason)], "a match was overruled", workflows, act);
    }

    public static Decision RecordMeasurements(StructureRecord state, IReadOnlyList<FieldMeasurement> measurements, WorkflowCatalogue workflows, Act act)
    {
        foreach (var measurement in measurements)
        {
            if (measurement.DepthMm is not (>= 0 and < double.PositiveInfinity) || measurement.LengthMm is not (null or (> 0 and < double.PositiveInfinity)))
                return Refusals.Invalid($"The measured size of {measurement.DefectId} is impossible. Give a depth of 0 or more and a length above 0.");
            if (act.IsFuture(measurement.MeasuredOn)) return Refusals.Invalid($"{measurement.MeasuredOn:O} is in the future. Give the day of the dig.");

            // An older and smaller size would replace what the tool has seen since.
            var inspected = state.Inspections.Find(inspection => inspection.InspectionId == measurement.InspectionId)?.Date;
            if (measurement.MeasuredOn < inspected)
            {
                return Refusals.Invalid(
                    $"The dig of {measurement.DefectId} is dated {measurement.MeasuredOn:O}, before the inspection of {inspected:O}. "
                    + "Correct the date, or leave it out: the defect may have grown since.");
            }
        }

        List<StructureEvent> fresh = [.. measurements.Select(each => WithKnownDepth(state, each))
            .Except(state.FieldMeasurements.Select(known => known.Value)).Select(each => new DefectMeasured(each))];
        return fresh.Count == 0 ? new Accepted() : InputChange.Reassess(state, fresh, "a field measurement was recorded", workflows, act);
    }

    // A new measurement replaces the old. A length alone must not wipe out a depth that was measured before, or renew its date.
    private static FieldMeasurement WithKnownDepth(StructureRecord state, FieldMeasurement measured) =>
        measured.IsLengthOnly == true && state.FieldMeasurements.Select(known => known.Value).FirstOrDefault(known =>
            (known.InspectionId, known.DefectId, known.IsLengthOnly) == (measured.InspectionId, measured.DefectId, null)) is { } before
            ? before.LengthMm >= measured.LengthMm ? before : before with { LengthMm = measured.LengthMm }
            : measured;

    public static Decision Withdraw(StructureRecord state, long entry, string reason, WorkflowCatalogue workflows, Act act)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;

        var stands = state.Incidents.Exists(known => known.Number == entry)
            || state.MatchOverrides.Exists(known => known.Number == entry)
            || state.FieldMeasurements.Exists(known => known.Number == entry)
            || state.Rulings.Exists(known => known.Number == entry);
        return stands
            ? InputChange.Reassess(state, [new EntryWithdrawn(entry, reason)], $"entry {entry} was withdrawn", workflows, act)
            : new Refused(Refusal.NotFound, $"Entry {entry} is not a standing incident, match, dig or ruling. Take its number from the history.");
    }
}
