using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Pdf;

namespace Integrity.Host.Inspections;

/// <summary>What <c>compare --out</c> writes. It never replaces an input.</summary>
internal static class ComparisonFiles
{
    public static IReadOnlyList<string> Write(
        string folder, AssessInputs inputs, string? digs, Assessment result, IReadOnlyList<Block> blocks)
    {
        // This makes the folder, and refuses the one that is being read.
        _ = new OutputFolder(folder, inputs);
        var created = new DateTimeOffset(result.AsOf, TimeOnly.MinValue, TimeSpan.Zero);
        var document = new Document(
            "Inspection comparison", inputs.Asset.Name ?? inputs.Asset.Id, $"{result.StructureId}, {result.InspectedOn:O}", created, blocks)
        {
            Stamps = inputs.Asset.Synthetic ? ["Synthetic data"] : [],
        };
        List<(string Path, Action<Stream> Write)> files =
        [
            (PathOf("comparison.pdf"), stream => stream.Write(PdfRenderer.Render(document))),
            .. ComparisonTables.Of(result).Select(table => (PathOf($"{table.Name}.csv"), (Action<Stream>)table.Write)),
        ];
        var read = inputs.AllPaths.Append(digs).OfType<string>().Select(Path.GetFullPath).ToHashSet();
        if (files.Select(file => file.Path).FirstOrDefault(path => read.Contains(Path.GetFullPath(path))) is { } clash)
            throw new BadInputException(clash, "A result would replace this input file.", "Give --out another folder.");

        foreach (var (path, write) in files)
        {
            try
            {
                using var stream = File.Create(path);
                write(stream);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new BadInputException(
                    path, $"It cannot be written: {error.Message}", "Close it in other programs, or give --out another folder.");
            }
        }

        return files.ConvertAll(file => file.Path);

        string PathOf(string name) => Path.Combine(folder, $"{result.StructureId}-{name}");
    }
}
