using System.CommandLine;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Structures;

internal sealed class StatusCommand : ICliCommand
{
    public Command Define()
    {
        var structure = new Argument<string?>("STRUCTURE") { Description = "The structure's id. Default: all.", Arity = ArgumentArity.ZeroOrOne };
        var asOf = CommonOptions.Date("--as-of", "Show the structure as it was known at the end of this day (UTC).");
        var command = new StoreCommand("status", "Show where structures stand, and what is due.") { structure, asOf };
        return command.Reads(async (parsed, session) =>
        {
            var (portfolio, day) = (session.Portfolio, parsed.GetValue(asOf));
            if (parsed.GetValue(structure) is { } id)
            {
                var state = await portfolio.AsOfAsync(id, day ?? DateOnly.MaxValue, session.Cancel);
                if (state.CurrentRun() is { } last)
                    state = state.WithRun(last.Number, run => run with { Disclosures = Provenance.DisclosuresOf(state, run) });
                command.Print(parsed, StructureStatus.Of(state, day ?? portfolio.Today), status => StatusPrinter.Print(status, command.DataArgument(parsed)));
                return;
            }

            if (day is not null) throw new BadInputException("--as-of", "It shows one structure.", "Name the structure.");
            var all = (await portfolio.AllAsync(session.Cancel)).Select(state => StructureStatus.Of(state, portfolio.Today)).ToList();
            command.Print(parsed, new { structures = all }, _ => StatusPrinter.PrintPortfolio(all));
        });
    }
}
