using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Engineering.Structures;
using Integrity.Import.Records;

namespace Integrity.Import.Inspections;

internal static class InspectionReader
{
    /// <summary>The inspections in a file, oldest first: one, unless a workbook holds a run on each sheet.</summary>
    public static IReadOnlyList<Inspection> Read(Asset asset, SourceFile file, ImportOptions options) => asset is Structure structure
        ? [.. new FileImport(file, options, structure).Read().Select(run => run with { ReadBy = ReaderMethods.Inspections.Used() })]
        : [RecordAssets.ReadRecords(asset, file, options) with { ReadBy = ReaderMethods.Records.Used() }];
}
