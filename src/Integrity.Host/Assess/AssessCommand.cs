using System.CommandLine;
using Integrity.Engineering.Assessments;
using Integrity.Host.CommandLine;

namespace Integrity.Host.Assess;

internal sealed class AssessCommand : ICliCommand
{
    private readonly CaseArguments inputs = new();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<int> level = new Option<int>("--level")
    {
        Description = "Stop after screening (1), probability (2) or risk and the plan (3).",
        DefaultValueFactory = _ => 3,
    }.AcceptOnlyFromAmong("1", "2", "3");

    public Command Define()
    {
        var command = new Command("assess", "Assess a structure from its inspection files, with no database.") { level, json };
        inputs.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        Assessment result;
        using (var progress = new ProgressLine())
            result = Levels.Assess(inputs.Read(parsed), parsed.GetValue(level), progress.Work(cancellation));

        if (parsed.GetValue(json))
        {
            CommonOptions.PrintJson(result);
            return;
        }

        Console.WriteLine($"{result.StructureId}: {result.Verdict}, {result.Defects.Count} defects");
        foreach (var defect in result.Defects.OrderBy(defect => defect.ReserveFactor).Take(20))
            Console.WriteLine($"{defect.Id} {defect.Type} {defect.Status} {defect.Zone} {defect.ReserveFactor:0.00} {defect.Reason}");
    }
}
