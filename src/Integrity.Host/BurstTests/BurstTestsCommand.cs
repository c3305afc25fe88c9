using System.CommandLine;
using System.Text;
using Integrity.Engineering.BurstTests;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Import.BurstTests;
using Integrity.Reports.BurstTests;
using Integrity.Reports.Content;
using Integrity.Reports.Terminal;

namespace Integrity.Host.BurstTests;

internal sealed class BurstTestsCommand : ICliCommand
{
    private const int Width = 110;

    public Command Define()
    {
        var file = new Argument<string>("FILE") { Description = "Burst tests, one a row: CSV or XLSX." };
        var folder = new Option<string?>("--out") { Description = "Write the plots there, as SVG.", HelpName = "DIR" };
        var json = CommonOptions.Json();
        var command = new Command("burst-tests", "Hold each formula, and level 2, against pipes that were burst.") { file, folder, json };
        command.SetAction(parsed =>
        {
            var (tests, notes) = BurstTestReader.Read(SourceFile.Open(parsed.GetRequiredValue(file)));
            var trials = BurstTrials.Of(tests);
            var written = parsed.GetValue(folder) is { } path ? WritePlots(path, trials) : [];
            if (parsed.GetValue(json))
            {
                CommonOptions.PrintJson(new { Trials = trials, Notes = notes });
                return;
            }

            new TerminalWriter(Console.Out, Width, useColour: false).Write(
            [
                .. BurstTestReport.Tables(trials),
                .. notes.Select(note => new Paragraph($"Note: {note}")),
                .. written.Select(plot => new Paragraph($"Wrote {plot}")),
            ]);
        });
        return command;
    }

    private static IReadOnlyList<string> WritePlots(string folder, IReadOnlyList<BurstTrial> trials) => new OutputFolder(folder).WriteAll(
    [
        .. BurstTestReport.Plots(trials).Select(plot =>
            ($"bursts-{plot.Name}.svg", (Action<Stream>)(stream => stream.Write(Encoding.UTF8.GetBytes(plot.ToSvg()))))),
    ]);
}
