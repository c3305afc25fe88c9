using System.CommandLine;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Structures;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Inspections;

internal sealed class CompareCommand : ICliCommand
{
    private const int Width = 120;

    private readonly CaseArguments arguments = new();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> output =
        new("--out") { Description = "Write the plots as a PDF, and the whole lists as CSV, here.", HelpName = "DIR" };
    private readonly Option<string?> digs =
        new("--digs") { Description = "A table of the last run's defects as measured in the field.", HelpName = "FILE" };
    private readonly Option<string[]> matches = new("--match")
    {
        Description = "Overrules a match: a row of the last run, and its row in the run before or \"new\".",
        HelpName = "ROW=ROW|new",
    };

    private readonly UnitsOption units = new();

    public Command Define()
    {
        var command = new Command("compare",
            "Compare an inspection with earlier runs, with digs and with the vendor's own figures.") { digs, matches, json, output,
                units.Option };
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var inputs = arguments.Open(parsed);
        var input = WithObservations(parsed, inputs, arguments.Read(parsed, inputs));
        var result = Levels.Assess(input, level: 1, progress.Work(cancellation));
        progress.Clear();
        if (result is { Comparisons: null, Digs: null, Vendor: null })
            throw new BadInputException(
                input.Latest.Name, "There is nothing to compare it with.", "Give an earlier inspection too, or --digs.");

        var shown = units.For(parsed, input.Asset);
        List<Block> blocks = [.. ComparisonBlocks.Of(result).In(shown)];
        if (result.Notes.Count > 0) blocks.AddRange(new Heading("Notes"), new Bullets(shown.Say(result.Noted)));
        var written = parsed.GetValue(output) is { } folder
            ? ComparisonFiles.Write(folder, inputs, parsed.GetValue(digs), result, blocks, shown)
            : [];
        if (parsed.GetValue(json))
        {
            var defects = result.Defects.Where(defect => defect.History is not null)
                .Select(defect => new
                {
                    defect.Row,
                    defect.Id,
                    defect.Type,
                    defect.DistanceM,
                    defect.DepthMm,
                    defect.PreviousRow,
                    defect.Growth,
                    defect.History
                });
            CommonOptions.PrintJson(
                new { result.StructureId, result.Comparisons, result.Digs, result.Vendor, result.Notes, Defects = defects });
            return;
        }

        new TerminalWriter(Console.Out, Width, useColour: false).Write(blocks);
        if (written.Count > 0) Console.WriteLine($"\nWritten{string.Concat(written.Select(file => $"\n  {PlainText.Clean(file)}"))}");
    }

    private AssessmentCase WithObservations(ParseResult parsed, AssessInputs inputs, AssessmentCase input)
    {
        if (input.Asset is not Structure structure)
            throw new BadInputException(
                inputs.StructurePath, "This kind of asset has no list of flaws.", "Give a pipeline, vessel, tank or plate.");
        var rulings = (parsed.GetValue(matches) ?? []).Select(text => Ruling(text, input.Latest.Id)).ToList();
        if (rulings.Distinct().CountBy(ruling => ruling.Row).FirstOrDefault(row => row.Value > 1) is { Value: > 1 } twice)
            throw new BadInputException("--match", $"Row {twice.Key} is matched in two ways.", "Keep one.");
        if (rulings.Count > 0 && input.Inspections.Count < 2)
            throw new BadInputException("--match", "There is only one run.", "Give the earlier one too.");
        return input with
        {
            MatchOverrides = rulings,
            FieldMeasurements = parsed.GetValue(digs) is { } path
                ? DigReader.Read(SourceFile.Open(path), structure, input.Latest, input.AsOf)
                : [],
        };
    }

    private static MatchOverride Ruling(string text, string inspectionId) => text.Split('=') switch
    {
        [var later, "new"] when int.TryParse(later, out var row) => new MatchOverride(inspectionId, row, null),
        [var later, var earlier] when int.TryParse(later, out var row) && int.TryParse(earlier, out var previous) =>
            new MatchOverride(inspectionId, row, previous),
        _ => throw new BadInputException("--match", $"\"{text}\" is not a ruling.", "Write it as --match 120=87 or --match 120=new."),
    };
}
