using System.CommandLine;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Reports.Documents;

namespace Integrity.Host.Explain;

internal sealed class ExplainCommand : ICliCommand
{
    private readonly CaseArguments arguments = new();
    private readonly UnitsOption units = new();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> id = new("--defect") { Description = "The defect's id. Default: the worst defect.", HelpName = "ID" };
    private readonly Option<int?> row = new("--row") { Description = "The defect's row, as a spreadsheet numbers it.", HelpName = "N" };

    public Command Define()
    {
        var command = new Command("explain", "Show each step of one defect's screening: formula, numbers and source.")
        {
            id, row, json, units.Option,
        };
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var input = arguments.Read(parsed);
        if (input.Asset is not Structure)
            throw new BadInputException(
                input.Asset.Id, $"A {input.Asset.Kind} has no flaws to explain.", "Use assess, whose report shows its working.");

        using var progress = new ProgressLine();
        var screened = Levels.Assess(input, 1, progress.Work(cancellation));
        progress.Clear();

        input = Levels.AsItStands(input, screened);
        var (named, results) = (Find(input.Latest, parsed.GetValue(id), parsed.GetValue(row)), screened.Defects);
        var index = named ?? Enumerable.Range(0, results.Count).MaxBy(each => Severity(results[each]));
        var explanation = results[index].Location is null
            ? Explanation.Of(input, results[index], index)
            : new(input.Asset.Id, results[index], ThicknessSteps.Explain(input, results[index].Id).Steps);
        if (parsed.GetValue(json)) CommonOptions.PrintJson(explanation);
        else WorkingText.Write(Console.Out, explanation, units.For(parsed, input.Asset));
    }

    private static (bool, double) Severity(DefectResult result) => (result.Status != DefectStatus.Repaired, Findings.Severity(result));

    private static int? Find(Inspection inspection, string? id, int? row)
    {
        var defects = inspection.Defects;
        if (defects.Count == 0) throw new BadInputException(inspection.Name, "It holds no defects.", "Give an inspection that does.");
        if (id is null && row is null) return null;
        if (id is not null && row is not null) throw new BadInputException("--row", "--defect is given too.", "Give one of them.");

        return Enumerable.Range(0, defects.Count).Where(index => defects[index].Id == id || defects[index].Row == row).ToList() switch
        {
            [var only] => only,
            [] when id is not null => throw new BadInputException(inspection.Name, $"No defect has the id \"{id}\".",
                $"Did you mean \"{Spelling.Nearest(id, defects.Select(defect => defect.Id))}\"? Or give its row with --row."),
            [] => throw new BadInputException(inspection.Name, $"Row {row} is not a defect.",
                $"The nearest is row {defects.MinBy(defect => Math.Abs((long)defect.Row - row!.Value))!.Row}."),
            var several => throw new BadInputException(inspection.Name, "More than one sheet or file has a defect in that row.",
                $"Give --defect with one of {string.Join(", ", several.Select(index => defects[index].Id))}."),
        };
    }
}
