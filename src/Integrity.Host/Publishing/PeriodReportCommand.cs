using System.CommandLine;
using Integrity.Application.Keys;
using Integrity.Application.Periods;
using Integrity.Application.Portfolios;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.Certificates;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Reports.Periods;

namespace Integrity.Host.Publishing;

internal sealed class PeriodReportCommand : ICliCommand
{
    private readonly Option<DateOnly?> from = CommonOptions.Date("--from", "The first day. Default: 1 January of the last day's year.");
    private readonly Option<DateOnly?> to = CommonOptions.Date("--to", "The last day. Default: today.");
    private readonly Option<string?> structure = new("--structure") { Description = "Only this structure.", HelpName = "ID" };
    private readonly UnitsOption units = new();
    private readonly Option<string> output =
        new("--out") { Description = "The folder to write to.", HelpName = "DIR", DefaultValueFactory = _ => "." };

    private readonly Dictionary<LabelKind, Option<string?>> labels = Enum.GetValues<LabelKind>().ToDictionary(
        kind => kind,
        kind => new Option<string?>($"--{kind.Word()}") { Description = $"Only those with this {kind.Word()}.", HelpName = "NAME" });

    public Command Define()
    {
        var command = new StoreCommand("period-report", "Write a signed PDF and XLSX of what was inspected, repaired and certified.")
        {
            from, to, structure, units.Option, output,
        };
        foreach (var option in labels.Values) command.Add(option);
        return command.Reads(async (parsed, session) =>
        {
            var reports = session.Get<PeriodReports>();
            var chosen = StructureFilter.LabelsFrom(kind => parsed.GetValue(labels[kind]));
            var query = new PeriodQuery(parsed.GetValue(from), parsed.GetValue(to), parsed.GetValue(structure), chosen);
            var report = await reports.FiguresAsync(query, session.Cancel);
            var shownIn = units.For(parsed, await reports.UsualUnitsAsync(query, session.Cancel));
            var asker = $"{Environment.UserName}, on the command line";
            SourceFile[] made =
            [
                await reports.PdfAsync(report, shownIn, asker, session.Cancel),
                await reports.WorkbookAsync(report, shownIn, asker, session.Cancel),
                await session.Get<Keyring>().PublicKeysAsync(session.Cancel),
            ];
            var files = new OutputFolder(parsed.GetRequiredValue(output))
                .WriteAll([.. made.Select(file => (file.Name, (Action<Stream>)(stream => stream.Write(file.Content))))]);
            command.Print(parsed, new { report, files }, _ => Print(report, files));
        });
    }

    private static void Print(PeriodFigures report, IReadOnlyList<string> files)
    {
        Columns.Line($"{report.Scope}, {report.From:O} to {report.To:O}");
        foreach (var (key, value) in PeriodDocument.Summary(report).Given) Columns.Field(key.ToLowerInvariant(), value);
        Console.WriteLine();
        foreach (var file in files) Console.WriteLine($"Wrote {file}");
        Console.WriteLine("\nAnyone can check them with:");
        foreach (var file in files.SkipLast(1)) Console.WriteLine($"  {DocumentCommand.VerifyLine(file, files[^1])}");
    }
}
