using System.CommandLine;
using System.Globalization;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Import.Json;
using Integrity.Reports.Content;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Planning;

internal sealed class WhatIfCommand : ICliCommand
{
    private readonly CaseArguments inputs = new();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string> pressure = new("--pressure") { Description = "Another operating pressure, with its unit: \"7 MPa\"." };
    private readonly Option<string> growth = new("--growth") { Description = "Another mean growth of all metal loss: \"0.3 mm/year\"." };
    private readonly Option<string> budget = new("--budget") { Description = "The money for repairs, in the policy's currency: 500000." };
    private readonly Option<DateOnly?> on = CommonOptions.Date("--on", "Another day for the verdict, if nothing is done until then.");
    private readonly Option<DateOnly?> inspectOn = CommonOptions.Date("--inspect-on", "Another day for the next inspection.");

    private readonly UnitsOption units = new();

    public Command Define()
    {
        var command = new Command("what-if", "Compare an assessment with the same at another pressure, date, growth or budget.")
        {
            pressure, on, inspectOn, growth, budget, json, units.Option,
        };
        inputs.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    // The parser's own conversion would read "1,5" as 15.
    private static double Amount(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        ? amount
        : throw new BadInputException("--budget", $"\"{text}\" is not an amount.", "Write a plain number, such as 500000.");

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var change = new WhatIf
        {
            PressureMPa = parsed.GetValue(pressure) is { } newPressure ? Dimension.Pressure.Parse(newPressure, pressure.Name) : null,
            GrowthMmPerYear = parsed.GetValue(growth) is { } newGrowth ? Dimension.GrowthRate.Parse(newGrowth, growth.Name) : null,
            Budget = parsed.GetValue(budget) is { } amount ? Amount(amount) : null,
            AsOf = parsed.GetValue(on),
            InspectOn = parsed.GetValue(inspectOn),
        };
        if (change == new WhatIf())
            throw new BadInputException("what-if", "Nothing is changed.", "Give --pressure, --on, --inspect-on, --growth or --budget.");

        var input = inputs.Read(parsed);
        var changed = change.Apply(input);
        WhatIfOutcome before, after;
        using (var progress = new ProgressLine())
        {
            before = WhatIfOutcome.Of(Levels.Assess(input, 3, progress.Work(cancellation)));
            after = WhatIfOutcome.Of(Levels.Assess(changed, 3, progress.Work(cancellation)));
        }

        if (parsed.GetValue(json))
            CommonOptions.PrintJson(new { StructureId = input.Asset.Id, Change = change, Before = before, After = after });
        else new TerminalWriter(Console.Out, 100, useColour: false)
            .Write(WhatIfSummary.Of(input.Asset.Id, change, before, after, units.For(parsed, input.Asset)).In(units.For(parsed, input.Asset)));
    }
}
