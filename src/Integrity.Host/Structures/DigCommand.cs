using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Structures;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Import.Json;

namespace Integrity.Host.Structures;

internal sealed class DigCommand : ICliCommand
{
    private readonly Argument<string> structure = StoreCommand.Structure();
    private readonly Option<string> defect = new("--defect") { Description = "The defect's id in the defect table.", HelpName = "ID" };
    private readonly Option<double?> depth = CommonOptions.Quantity("--depth", Dimension.Length, "As measured, with a unit: \"3.4 mm\".");
    private readonly Option<double?> length = CommonOptions.Quantity("--length", Dimension.Length, "As measured, with a unit.");
    private readonly Option<string> table = new("--file") { Description = "A table of digs, in place of one defect.", HelpName = "FILE" };
    private readonly Option<DateOnly?> on = CommonOptions.Date("--on", "The day of the dig. Default: today.");

    public Command Define() => new StoreCommand("dig", "Record defects' sizes as measured in the field.") { structure, defect, depth, length, table, on }
        .Changes(async (parsed, session, caller) =>
            new RecordFieldMeasurements(parsed.GetRequiredValue(structure), caller, await MeasurementsAsync(parsed, session)));

    private async Task<IReadOnlyList<FieldMeasurement>> MeasurementsAsync(ParseResult parsed, StoreSession session)
    {
        var state = await session.Portfolio.GetAsync(parsed.GetRequiredValue(structure), session.Cancel);
        var last = state.Inspections.LastOrDefault() ?? throw RefusedException.NotFound($"{state.Id} has no inspection. Import one first.");
        var day = parsed.GetValue(on) ?? session.Portfolio.Today;
        if (await session.Get<CaseLoader>().AssetAsync(state, session.Cancel) is not Structure flawed)
            throw new BadInputException(state.Id, $"A {state.Definition?.Kind} has no flaws to measure.", "Import its new records instead.");

        return (parsed.GetValue(defect), parsed.GetValue(depth), parsed.GetValue(table)) switch
        {
            ({ } id, var depthMm, null) when (depthMm ?? parsed.GetValue(length)) is not null =>
                [FieldMeasurement.Of(last.InspectionId, id, day, depthMm, parsed.GetValue(length))],
            (null, null, { } path) =>
                DigReader.Read(SourceFile.Open(path), flawed, await session.Get<CaseLoader>().JudgedAsync(state, session.Cancel), day),
            _ => throw new BadInputException("dig", "It needs the measurements.", "Give --defect with --depth or --length, or give --file."),
        };
    }
}
