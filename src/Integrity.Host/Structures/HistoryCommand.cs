using System.CommandLine;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Structures;

internal sealed class HistoryCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, asOf) = (StoreCommand.Structure(), CommonOptions.Date("--as-of", "Stop at the end of this day (UTC)."));
        var units = new UnitsOption();
        var command = new StoreCommand("history", "List who did what, when and why.") { structure, asOf, units.Option };
        return command.Reads(async (parsed, session) =>
        {
            var history = await session.Portfolio.HistoryAsync(parsed.GetRequiredValue(structure), parsed.GetValue(asOf), session.Cancel);
            var state = await session.Portfolio.GetAsync(parsed.GetRequiredValue(structure), session.Cancel);
            var shown = units.For(parsed, state.Definition!.ShownIn());
            command.Print(parsed, new { history }, _ => Columns.Print(
                [">Entry", "When (UTC)", "Who", "What"],
                history.Select(line => new[] { $"{line.Entry}", $"{line.At:yyyy-MM-dd HH:mm}", line.By, shown.Say(line.Says) })));
        });
    }
}
