using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.LineView;

/// <summary>Shipped samples, each assessed once for all the tests that draw it.</summary>
internal static class Samples
{
    private static readonly Lazy<(AssessmentCase, Assessment)> Line = new(() => Assess("pipeline"));

    public static (AssessmentCase Case, Assessment Result) Pipeline => Line.Value;

    public static (AssessmentCase Case, Assessment Result) Assess(string name)
    {
        var folder = Repository.Sample(name);
        var asset = AssetReader.Read(SourceFile.Open(Path.Combine(folder, "structure.json")), Attachments.In(folder));
        var runs = Directory.GetFiles(folder, "*-20*.csv").Order(StringComparer.Ordinal)
            .SelectMany(path => InspectionReader.Read(asset, SourceFile.Open(path), new ImportOptions()));
        var input = new AssessmentCase(asset, [.. runs], new DateOnly(2026, 12, 1));
        return (input, Levels.Assess(input));
    }
}
