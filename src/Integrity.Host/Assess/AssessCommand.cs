using System.CommandLine;
using Integrity.Engineering.Assessments;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Assess;

internal sealed class AssessCommand : ICliCommand
{
    private const int SummaryWidth = 100;

    private readonly CaseArguments arguments = new();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> output =
        new("--out") { Description = "Write the PDF report and the CSV tables here.", HelpName = "DIR" };
    private readonly Option<int> level = new Option<int>("--level")
    {
        Description = "Stop after level 1 (screening), 2 (probabilistic) or 3 (risk).",
        DefaultValueFactory = _ => 3,
    }.AcceptOnlyFromAmong("1", "2", "3");

    private readonly UnitsOption units = new();
    private readonly Option<string?> issuer = new("--issuer") { Description = "The organisation that the PDFs name.", HelpName = "NAME" };
    private readonly Option<string?> logo = new("--logo") { Description = "Its logo, a PNG or JPEG picture.", HelpName = "FILE" };

    public Command Define()
    {
        var command = new Command("assess", "Assess a structure from its inspection files, with no database.")
        {
            level, json, output, units.Option, issuer, logo,
        };
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private Issuer? IssuerOf(ParseResult parsed) => (parsed.GetValue(issuer), parsed.GetValue(logo)) switch
    {
        (null, null) => null,
        var (name, path) => new Issuer { Name = name ?? "", Logo = path is null ? null : SourceFile.Open(path).Content }.Checked(),
    };

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var work = progress.Work(cancellation);
        var inputs = arguments.Open(parsed);
        work.Report("Reading the inspections", 0);
        var input = arguments.Read(parsed, inputs);
        var folder = parsed.GetValue(output) is { } path ? ResultFolder.For(path, inputs) : null;
        var shown = units.For(parsed, input.Asset);
        if (folder is not null) (folder.Units, folder.Issuer) = (shown, IssuerOf(parsed));
        var result = Levels.Assess(input, parsed.GetValue(level), work);
        var written = folder?.Write(input, result, work) ?? [];
        progress.Clear();

        if (parsed.GetValue(json))
        {
            CommonOptions.PrintJson(result);
            return;
        }

        var isTerminal = !Console.IsOutputRedirected;
        var width = isTerminal && Console.WindowWidth >= 60 ? Math.Min(Console.WindowWidth, 140) : SummaryWidth;
        var useColour = isTerminal && Environment.GetEnvironmentVariable("NO_COLOR") is null or "";
        new TerminalWriter(Console.Out, width, useColour).Write(AssessmentSummary.Blocks(input, result.In(shown)).In(shown));
        if (written.Count > 0) Console.WriteLine($"\nWritten{string.Concat(written.Select(file => $"\n  {PlainText.Clean(file)}"))}");
    }
}
