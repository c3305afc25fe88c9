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
        string folder, AssessInputs inputs, string? digs, Assessment result, IReadOnlyList<Block> blocks, DisplayUnits units)
    {
        var created = new DateTimeOffset(result.AsOf, TimeOnly.MinValue, TimeSpan.Zero);
        var document = new Document(
            "Inspection comparison", inputs.Asset.Name ?? inputs.Asset.Id, $"{result.StructureId}, {result.InspectedOn:O}", created, blocks)
        {
            IsOnLetter = units.IsUs,
            Stamps = inputs.Asset.Synthetic ? ["Synthetic data"] : [],
        };
        List<(string Name, Action<Stream> Write)> files =
        [
            ("comparison.pdf", stream => stream.Write(PdfRenderer.Render(document))),
            .. ComparisonTables.Of(result).Select(table => ($"{table.Name}.csv", (Action<Stream>)table.In(units).Write)),
        ];
        return ResultFolder.For(folder, inputs, digs).Write(files, Work.Quiet);
    }
}
