using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Records;

namespace Integrity.Tests.Common;

/// <summary>Cases of parts, frames, machines and fleets, read as the program reads them.</summary>
internal static class RecordCases
{
    public static DateOnly AsOf { get; } = new(2026, 12, 1);

    public static SourceFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static AssessmentCase Sample(string name) =>
        Of(SourceFile.Open(Path.Combine(Repository.Sample(name), "structure.json")),
            [.. Directory.GetFiles(Repository.Sample(name), "*.csv").Order(StringComparer.Ordinal).Select(SourceFile.Open)]);

    /// <summary>One inspection, made on the as-of date.</summary>
    public static AssessmentCase Of(string structure, string records, params SourceFile[] others) =>
        Of(Text("structure.json", structure), [.. others, Text($"records-{AsOf:O}.csv", records)]);

    public static Assessment Assess(this AssessmentCase input, int level = 3) => Levels.Assess(input, level);

    public static AssessmentCase After(this AssessmentCase input, Measure measure, params string[] ids)
    {
        var work = new PlannedRepair { Measure = measure, Defects = ids, Due = AsOf, Cost = 0, Mandatory = true, Reason = "test" };
        return input with { Repairs = [.. input.Repairs, new CompletedRepair(input.Latest.Id, work, input.AsOf)] };
    }

    private static AssessmentCase Of(SourceFile structure, List<SourceFile> files)
    {
        var attachments = Attachments.Of(files);
        var asset = AssetReader.Read(structure, attachments);
        var inspections = files.ExceptBy(attachments.Used.Select(file => file.Name), file => file.Name)
            .Select(file => RecordAssets.ReadRecords(asset, file, new()));
        return new AssessmentCase(asset, [.. inspections], AsOf);
    }
}
