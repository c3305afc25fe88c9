using System.Text.Json;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Application.Evidence;

/// <summary>Makes a run's case from the original files in its evidence, as today's readers see them.</summary>
internal sealed class EvidenceCase(Contents evidence, IReadOnlyList<RecordedEvent<StructureRecord>> history, Run run, StoredFile result)
{
    private readonly InspectionReaders readers = new();

    public AssessmentCase Read(List<string> remarks)
    {
        var before = history.Take((int)run.InputsVersion).ToList();
        var inputs = Journal.Fold(evidence.Manifest.Subject.StructureId, before);
        var definition = inputs.Definition ?? throw new InvalidDataException("The history does not register the structure.");

        // A file that is missing must be found before a stricter reader can refuse another.
        foreach (var recorded in inputs.Inspections) evidence.Require(recorded.File);
        var asset = AssetReader.Read(evidence.Read(definition.File), Attachments.Of([.. definition.Attachments.Select(evidence.Read)]));

        var everRecorded = InspectionRecorded.AllIn(before);
        var readings = inputs.Inspections.ConvertAll(
            recorded => readers.Reread(asset, evidence.Read(recorded.File), recorded, everRecorded));
        NewDates.Check(inputs, readings.ConvertAll(reading => reading.Event), run.AsOf);

        if (HasAnotherReader(readings[^1].Inspection)) inputs = CarryOver(inputs, readings[^1].Inspection, remarks);
        var input = CaseLoader.CaseOf(inputs, asset, readings.ConvertAll(reading => reading.Inspection), run.AsOf, run.Seed);
        return Plans.CaseOf(run, input, inputs);
    }

    private bool HasAnotherReader(Inspection inspection) => MethodChange.Since(run.Result!.Methods, [])
        .Any(change => change.Method == MethodCatalogue.ReleasedReaderOf(inspection).Id);

    // Evidence holds no readings, but the approved result shows how the last inspection was read.
    private StructureRecord CarryOver(StructureRecord inputs, Inspection last, List<string> remarks)
    {
        if (last.Records is not null || inputs is { Orders: [], FieldMeasurements: [], MatchOverrides: [] }) return inputs;

        if (!inputs.MatchOverrides.IsEmpty || inputs.FieldMeasurements.Exists(dig => dig.Value.InspectionId != last.Id))
        {
            remarks.Add("Digs and rulings on earlier inspections are taken at the ids and rows that they were recorded with. "
                + "The issuer's `integrity recheck` follows them into the new readings.");
        }

        using var stored = evidence.Open(result);
        var approved = JsonSerializer.Deserialize<ApprovedDefects>(stored, AssessmentJson.Options)?.Defects ?? [];
        var same = new SameDefects(
            [.. approved.Where(defect => defect.Kept is null).Select(defect => defect.AsRead())],
            [.. last.Defects.Select(defect => defect with { Sheet = null })],
            earlierSizesMayBeDug: true);
        return new CarryingOver(inputs, new Dictionary<string, SameDefects> { [last.Id] = same }).Events()
            .Aggregate(inputs, (state, next) => state.After(next));
    }

    private sealed record ApprovedDefects(IReadOnlyList<ApprovedDefect> Defects);

    private sealed record ApprovedDefect(
        int Row, string Id, double? DistanceM = null, double? AngleDeg = null, double? DepthMm = null, double? LengthMm = null,
        Defect? Kept = null)
    {
        // The type plays no part in finding a defect again.
        public Defect AsRead() => new()
        {
            Row = Row,
            Id = Id,
            Type = DefectType.Anomaly,
            DistanceM = DistanceM,
            AngleDeg = AngleDeg,
            DepthMm = DepthMm,
            LengthMm = LengthMm,
        };
    }
}
