using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Records;

/// <summary>What a part, a frame, a machine or a fleet adds to a report. For a structure each is empty.</summary>
internal static class RecordReport
{
    public static IEnumerable<Block> Sections(AssessmentCase input, Assessment result) => [];

    public static IEnumerable<Block> Summary(Assessment result) => [];

    public static IEnumerable<CsvTable> Tables(Assessment result) => [];
}
