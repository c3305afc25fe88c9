using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Engineering.Structures;
using Integrity.Import.Records;
using Integrity.Import.Tables;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

internal static class InspectionReader
{
    /// <summary>The inspections in a file, oldest first: one, unless a workbook holds a run on each sheet.</summary>
    public static IReadOnlyList<Inspection> Read(Asset asset, SourceFile file, ImportOptions options)
    {
        try
        {
            var runs = ReadRuns(asset, file, options);
            if (!Workbook.Holds(file) && options.SheetDates?.Keys.FirstOrDefault(name => !IsAmong(runs, name)) is { } stray)
                throw new BadInputException("--date", $"No file is named \"{stray}\".", "Name one of the inspection files.");
            return runs;
        }
        catch (BadInputException refusal) when (options.Scope is not null)
        {
            throw Advice.For(options.Scope, refusal);
        }
    }

    private static bool IsAmong(IReadOnlyList<Inspection> runs, string name) =>
        runs.Any(run => run.Name.EndsWith($"[{name}]", StringComparison.OrdinalIgnoreCase));

    private static IReadOnlyList<Inspection> ReadRuns(Asset asset, SourceFile file, ImportOptions options) => asset is Structure structure
        ? SurveyImport.Of(file, options, structure)?.Read()
            ?? [.. new FileImport(file, options, structure).Read().Select(run => run with { ReadBy = ReaderMethods.Inspections.Used() })]
        : [RecordAssets.ReadRecords(asset, file, options) with { ReadBy = ReaderMethods.Records.Used() }];
}
