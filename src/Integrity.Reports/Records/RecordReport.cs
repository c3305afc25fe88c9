using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Records;

/// <summary>What a part, a frame, a machine or a fleet adds to a report. For a structure each is empty.</summary>
internal static class RecordReport
{
    public static IEnumerable<Block> Sections(AssessmentCase input, Assessment result) =>
        For(result, input.Asset.Risk.Currency)?.Sections() ?? [];

    public static IEnumerable<Block> Summary(Assessment result) => For(result, result.Plan?.Currency)?.Summary() ?? [];

    public static IEnumerable<CsvTable> Tables(Assessment result) => For(result, null)?.Tables() ?? [];

    private static KindReport? For(Assessment result, string? currency) => result.Records switch
    {
        { Part: { } part } => new PartReport(part),
        { Frame: { } frame } => new FrameReport(frame, currency),
        { Machine: { } machine } => new MachineReport(machine, result.Defects),
        { Fleet: { } fleet } => new FleetReport(fleet, result.Defects),
        _ => null,
    };
}
