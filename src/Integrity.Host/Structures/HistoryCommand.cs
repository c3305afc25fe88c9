using System.CommandLine;
using Integrity.Application.Structures;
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
        var person = new Option<string?>("--person") { Description = "Only what this person did.", HelpName = "NAME" };
        var kind = new Option<string?>("--kind") { Description = "Only this kind, such as assessment-approved.", HelpName = "KIND" };
        var from = CommonOptions.Date("--from", "Start on this day (UTC).");
        var command = new StoreCommand("history", "List who did what, when and why.") { structure, asOf, from, person, kind, units.Option };
        return command.Reads(async (parsed, session) =>
        {
            var filter = new HistoryFilter(parsed.GetValue(person), parsed.GetValue(kind), parsed.GetValue(from), parsed.GetValue(asOf));
            var history = filter.Choose(
                await session.Portfolio.HistoryAsync(parsed.GetRequiredValue(structure), filter.To, session.Cancel));
            var state = await session.Portfolio.GetAsync(parsed.GetRequiredValue(structure), session.Cancel);
            var shown = units.For(parsed, state.Definition!.ShownIn());
            command.Print(parsed, new { history }, _ => Columns.Print(
                [">Entry", "When (UTC)", "Who", "What"],
                history.Select(line => new[] { $"{line.Entry}", $"{line.At:yyyy-MM-dd HH:mm}", line.By, shown.Say(line.Says) })));
        });
    }
}
