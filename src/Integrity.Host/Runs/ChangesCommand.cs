using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Runs;

internal sealed class ChangesCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, units) = (StoreCommand.Structure(), new UnitsOption());
        var number = new Option<int?>("--run") { Description = "An earlier run. Default: the last.", HelpName = "N" };
        var command = new StoreCommand("changes", "Show what changed since the last approval, and what approving would commit.")
        {
            structure, number, units.Option,
        };
        return command.Reads(async (parsed, session) =>
        {
            var cases = session.Get<CaseLoader>();
            var state = await cases.StructureAsync(parsed.GetRequiredValue(structure), session.Cancel);
            if (state.FindRun(parsed.GetValue(number) ?? state.Runs.Count) is not { Result: { } result } run)
                throw RefusedException.NotFound($"{state.Id} has no result from that run. Its status says what to do next.");

            var shown = command.WantsJson(parsed) ? DisplayUnits.Si : units.For(parsed, await cases.AssetAsync(state, session.Cancel));
            var review = ChangeReview.Of(state, run.Number, await cases.MeasuresAsync(result, session.Cancel), shown.Say);
            command.Print(parsed, review, _ => ChangesPrinter.Print(review, shown));
        });
    }
}

internal static class ChangesPrinter
{
    public static string Describe(ResultTerms limited, string currency) =>
        $"{limited.New?.Cost:N0} {currency} is new, and {limited.SentBack?.Describe(currency)} would go back; "
        + $"inspect by {limited.NextInspection:O}; result {limited.Result[..RunResult.ShortDigest]}";

    public static void Print(ChangeReview review, DisplayUnits units)
    {
        var (terms, currency) = (review.Proposed, review.Currency);
        var work = Table.Of(
            review.Measures,
            ("Status", each => Format.Spaced(each.Status.Word())), ("Order", each => $"{each.Order}"),
            ("Measure", each => Show.Work(each.Work, units)), ("Mandatory", each => each.Work.Mandatory ? "yes" : "no"),
            ("Due", each => Format.Date(each.Due)), ("Was due", each => Format.Date(each.WasDue)),
            (Column.Number($"Cost [{currency}]"), each => Format.Money(each.Work.Cost)),
            ("For", each => Format.Some(each.Work.Defects, 3)));
        new TerminalWriter(Console.Out, 100, false).Write(
        [
            new Heading(ChangeBlocks.Title(review)),
            .. ChangeBlocks.Of(review, units, mostInputs: int.MaxValue),
            .. DisclosureSection.Blocks([.. review.Disclosures.Select(disclosure => disclosure.Describe())]),
            new Heading("Money", Level: 2),
            new Facts(
            [
                ("New", terms.New?.Describe(currency)), ("Already committed", terms.Ordered?.Describe(currency)),
                ("Cancelled", terms.Dropped is { Measures: > 0 } dropped ? dropped.Describe(currency) : null),
                ("Sent back", terms.SentBack?.Describe(currency)),
                ("Mandatory only", review.MandatoryOnly is { } limited ? Describe(limited, currency) : null),
            ]),
            .. review.Measures.Count == 0 ? [] : new Block[] { work },
        ]);
        Console.WriteLine($"\nThis is result {terms.Result[..RunResult.ShortDigest]} of run {terms.Run}, which is {review.Stage.Word()}.");
    }
}
