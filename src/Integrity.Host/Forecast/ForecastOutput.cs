using System.CommandLine;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Pdf;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Forecast;

/// <summary>How <c>forecast</c> and <c>backtest</c> print and write what they find.</summary>
internal sealed class ForecastOutput
{
    private const int Width = 120;

    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> folder =
        new("--out") { Description = "Write the plots as a PDF, and every joint as CSV, here.", HelpName = "DIR" };

    private readonly UnitsOption units = new();

    public void AddTo(Command command)
    {
        command.Add(json);
        command.Add(folder);
        command.Add(units.Option);
    }

    public void Give<T>(
        ParseResult parsed, AssessInputs inputs, DateOnly inspectedOn, T result, IReadOnlyList<Block> blocks, CsvTable table)
    {
        var shown = units.For(parsed, inputs.Asset);
        (blocks, table) = (blocks.In(shown), table.In(shown));
        var written = parsed.GetValue(folder) is { } path ? Write(path, inputs, inspectedOn, blocks, table, shown) : [];
        if (parsed.GetValue(json))
        {
            CommonOptions.PrintJson(result);
            return;
        }

        new TerminalWriter(Console.Out, Width, useColour: false).Write(blocks);
        if (written.Count > 0) Console.WriteLine($"\nWritten{string.Concat(written.Select(file => $"\n  {PlainText.Clean(file)}"))}");
    }

    private static IReadOnlyList<string> Write(
        string path, AssessInputs inputs, DateOnly inspectedOn, IReadOnlyList<Block> blocks, CsvTable table, DisplayUnits shown)
    {
        var (asset, created) = (inputs.Asset, new DateTimeOffset(inspectedOn, TimeOnly.MinValue, TimeSpan.Zero));
        var document = new Document(Format.Capital(table.Name), asset.Name ?? asset.Id, $"{asset.Id}, {inspectedOn:O}", created, blocks)
        {
            IsOnLetter = shown.IsUs,
            Stamps = asset.Synthetic ? ["Synthetic data"] : [],
        };
        List<(string Name, Action<Stream> Write)> files =
            [($"{table.Name}.pdf", stream => stream.Write(PdfRenderer.Render(document))), ($"{table.Name}.csv", table.Write)];
        return ResultFolder.For(path, inputs).Write(files, Work.Quiet);
    }
}
