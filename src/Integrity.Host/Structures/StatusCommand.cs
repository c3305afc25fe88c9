using System.CommandLine;
using Integrity.Application.Portfolios;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Api;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Structures;

internal sealed class StatusCommand : ICliCommand
{
    public Command Define()
    {
        var structure =
            new Argument<string?>("STRUCTURE") { Description = "The structure's id. Default: all.", Arity = ArgumentArity.ZeroOrOne };
        var asOf = CommonOptions.Date("--as-of", "Show the structure as it was known at the end of this day (UTC).");
        var sort = CommonOptions.Choice<PortfolioSort>("--sort", "Default: id.");
        var totals = CommonOptions.Choice<LabelKind>("--totals", "Give the totals of each label.");
        var (filters, units) = (new FilterOptions(), new UnitsOption());
        var command =
            new StoreCommand("status", "Show where structures stand, and what is due.") { structure, asOf, sort, totals, units.Option };
        filters.AddTo(command);
        return command.Reads(async (parsed, session) =>
        {
            var (portfolio, day) = (session.Portfolio, parsed.GetValue(asOf));
            if (parsed.GetValue(structure) is { } id)
            {
                if (filters.AreGiven(parsed))
                    throw new BadInputException(id, "A filter chooses among all structures.", "Leave out the id.");
                var state = await portfolio.AsOfAsync(id, day ?? DateOnly.MaxValue, session.Cancel);
                if (state.CurrentRun() is { } last)
                    state = state.WithRun(last.Number, run => run with { Disclosures = Provenance.DisclosuresOf(state, run) });
                command.Print(parsed, StructureStatus.Of(state, day ?? portfolio.Today), status =>
                    StatusPrinter.Print(status, command.DataArgument(parsed), units.For(parsed, status.ShownIn)));
                return;
            }

            if (day is not null) throw new BadInputException("--as-of", "It shows one structure.", "Name the structure.");
            var (reader, filter) = (session.Get<PortfolioReader>(), filters.Read(parsed));
            var by = parsed.GetValue(totals);
            var order = parsed.GetValue(sort) ?? PortfolioSort.Id;
            var states = await reader.StatesAsync(filter, new(order), window: null, session.Cancel);
            var summary = await reader.SummaryAsync(filter, by, session.Cancel);
            command.Print(
                parsed,
                new { structures = states.Select(state => StructureStatus.Of(state, summary.AsOf)), summary.Totals, summary.Groups },
                _ => PortfolioPrinter.Print(states, summary, by, DisplayUnits.Named(parsed.GetValue(units.Option))));
        });
    }
}
