using Integrity.Engineering.Assessments;
using Integrity.Engineering.Diagnosis;
using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Fleets;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Parts;
using Integrity.Engineering.Records;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Records.Fleets;
using Integrity.Import.Records.Frames;
using Integrity.Import.Records.Machines;
using Integrity.Import.Records.Parts;

namespace Integrity.Import.Records;

/// <summary>The kinds of asset that are judged by records, not by flaws.</summary>
internal static class RecordAssets
{
    public static IReadOnlyList<string> Kinds { get; } = [.. AssetKinds.All.OfType<ItemKind>().Select(kind => kind.Name)];

    public static Asset Read(string id, string kind, JsonSection root, Attachments attachments)
    {
        RecordAsset asset = kind switch
        {
            "part" => PartTypeReader.Read(id, root, attachments),
            "frame" => FrameReader.Read(id, root, attachments),
            "machine" => MachineReader.Read(id, root, attachments),
            "fleet" => FleetReader.Read(id, root),
            _ => throw new ArgumentException($"A {kind} has no reader.", nameof(kind)),
        };
        var assessment = root.Section("assessment");
        var horizon = (int)assessment.NumberOr("horizonYears", Bounds.Whole(1, 100), 10);
        var interval = assessment.NumberOr("intervalYears", Bounds.Between(0.01, horizon), 1);
        return asset with { HorizonYears = horizon, IntervalYears = interval };
    }

    public static Inspection ReadRecords(Asset asset, SourceFile file, ImportOptions options) => asset switch
    {
        PartType part => MeasurementsReader.Read(part, file, options),
        Frame frame => ZonesReader.Read(frame, file, options),
        Machine machine => SignsReader.Read(machine, file, options),
        Fleet => LogReader.Read(file, options),
        _ => throw new ArgumentException($"A {asset.Kind} has no records.", nameof(asset)),
    };
}
