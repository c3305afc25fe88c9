using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Reports.Content;

namespace Integrity.Host.Web;

/// <summary>What changed since the last approval, for the page and the terminal.</summary>
internal static class ChangeBlocks
{
    public static string Title(ChangeReview review) => review switch
    {
        { Stage: not (Stage.AwaitingApproval or Stage.Unchanged) } => $"What run {review.Proposed.Run} proposed",
        { LastApproval: null } => "The first result to be approved",
        _ => "What changed since the last approval",
    };

    public static IEnumerable<Block> Of(ChangeReview review, DisplayUnits units, int mostInputs)
    {
        if (review.LastApproval is not { } last)
        {
            if (review.Material is [_, _, ..] first) yield return new Bullets(first);
            yield break;
        }

        yield return new Paragraph(
            $"{last.By} approved run {last.Terms.Run} on {last.At.UtcDateTime:yyyy-MM-dd}: {last.Document}.", IsNote: true);
        if (review.Material is { } material) yield return new Bullets(material.Count == 0 ? ["Nothing material has changed."] : material);
        yield return Comparison(last.Terms, review.Proposed, review.Currency, units);

        var inputs = review.Inputs.TakeLast(mostInputs)
            .Select(line => $"{line.At.UtcDateTime:yyyy-MM-dd}, {line.By}: {units.Say(line.Says)}").ToList();
        if (review.Inputs.Count > mostInputs)
            inputs.Insert(0, $"{review.Inputs.Count - mostInputs:N0} earlier entries are on the timeline.");
        if (review.Methods.Count > 0) inputs.Add($"Methods: {string.Join(", ", review.Methods.Select(method => method.Describe()))}.");
        if (inputs.Count == 0 && review.Disclosures.Count > 0) yield break;

        yield return new Heading("Recorded since", Level: 2);
        yield return new Bullets(inputs.Count == 0 ? ["Nothing. The inputs are the same."] : inputs);
    }

    private static Table Comparison(ResultTerms before, ResultTerms now, string currency, DisplayUnits units)
    {
        (string Name, Func<ResultTerms, string?> Of, bool IsWorse)[] rows =
        [
            ("As of", terms => Format.Date(terms.AsOf), false),
            ("Verdict", terms => Show.Label(terms.Verdict), now.Verdict < before.Verdict),
            ("Inspect by", terms => Format.Date(terms.NextInspection), now.NextInspection < before.NextInspection),
            ("Pressure limit", terms => units.Pressure.NamedAtMost(terms.TemporaryPressureLimitMPa),
                now.TemporaryPressureLimitMPa < (before.TemporaryPressureLimitMPa ?? double.PositiveInfinity)),
            ("Risk a year", terms => Format.Money(terms.RiskBefore, currency), false),
        ];
        return Table.Of(
            rows.Where(row => (row.Of(before) ?? row.Of(now)) is not null).ToList(),
            ("Term", row => row.Name), ("Last approved", row => row.Of(before) ?? "None"),
            ("This result", row => new Cell(row.Of(now) ?? "None", row.IsWorse ? Tone.Bad : Tone.Plain)));
    }
}
