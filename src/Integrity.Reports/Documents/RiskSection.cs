using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Documents;

internal static class RiskSection
{
    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result)
    {
        if (result.Segments is not { Count: > 0 } segments) yield break;
        var currency = result.AcceptableRisk?.Currency;
        yield return new Heading(Headline.Level(3));
        foreach (var figure in Figure.Of(RiskPlots.Matrix(result), RiskPlots.BySegment(input, result))) yield return figure;

        var shown = Highest(segments, least: 12, most: 60);
        yield return new Heading($"Ranked {RiskPlots.Noun(result)}s", Level: 2);
        yield return Table.Of(
            shown,
            (Column.Number("Rank"), segment => $"{segment.Rank}"),
            ("Name", segment => Cell.Of(segment.Called)),
            (Column.Number("Probability a year"), segment => Format.Probability(segment.AnnualPf)),
            (Column.Number($"Consequence [{currency}]"), segment => Format.Money(segment.Consequence)),
            (Column.Number($"Risk [{currency}/year]"), segment => Format.Money(segment.Risk)),
            ("Matrix", segment => segment.Cell),
            ("Leading threat", segment => Name(segment.LeadingThreat)),
            ("Driver", segment => segment.Driver?.Word()),
            ("Acceptable", Acceptable));
        yield return new Paragraph(
            Statement.Of("criterion", $"{Criterion(result)} {Remainder(result, shown, "see the CSV table of segments")}"), IsNote: true);

        if (result.Threats is not { Count: > 0 } threats) yield break;
        yield return new Heading("Threats, and how often each fails the whole structure", Level: 2);
        yield return Table.Of(
            threats,
            ("Threat", threat => Name(threat.Threat)),
            (Column.Number("Base rate"), threat => Format.Rate(threat.PriorPerYear)),
            (Column.Number("Incidents"), threat =>
                threat.ExposureYears > 0 ? $"{threat.Incidents} in {threat.ExposureYears:0.#} years" : null),
            (Column.Number("Updated rate"), threat => threat.ExposureYears > 0 ? Format.Rate(threat.UpdatedPerYear) : null),
            (Column.Number("From reported defects"), threat =>
                threat.FromDefectsPerYear > 0 ? Format.Rate(threat.FromDefectsPerYear) : null));
    }

    /// <summary>In rank order. One that is not acceptable is shown before any that is, however low its rank.</summary>
    public static List<SegmentRisk> Highest(IReadOnlyList<SegmentRisk> segments, int least, int most) =>
    [
        .. segments.OrderBy(segment => segment.Acceptable).ThenBy(segment => segment.Rank)
            .Take(Math.Clamp(segments.Count(segment => !segment.Acceptable), least, most)).OrderBy(segment => segment.Rank),
    ];

    public static Cell Acceptable(SegmentRisk segment) => segment switch
    {
        { Acceptable: false } => new Cell("no", Tone.Bad),
        { NotAssessed: > 0 } => new Cell("unknown", Tone.Warning),
        _ => "yes",
    };

    public static string? Name(Threat? threat) => threat is { } known ? Format.Spaced(known.Word()) : null;

    public static Statement Criterion(Assessment result)
    {
        if (result.AcceptableRisk is not { } criterion) return new("criterion", "");
        var examples = criterion.Illustrative ? " Some of the figures behind the risk are illustrative defaults." : "";
        if (criterion.Limit is not { } limit) return new("criterion", $"Each item is judged by its own method's criterion.{examples}");
        return Statement.Of("criterion", $"The acceptable risk is {Limits(criterion, limit, criterion.HighestLimit)}{Source(criterion)}.{examples}");
    }

    /// <summary>"1,000 to 3,000 USD per km-year".</summary>
    public static Statement Limits(RiskCriterion criterion, double limit, double? highest = null)
    {
        var isOfLength = criterion.Per == "km-year";
        Statement Amount(double money) => !isOfLength ? new("money", Format.Money(money))
            : money < 10 ? Statement.Of("money", $"{new Quantity(money, "per km").Bare:N2}")
            : Statement.Of("money", $"{new Quantity(money, "per km").Bare:N0}");

        var amounts = highest is { } most ? Statement.Join(" to ", [Amount(limit), Amount(most)]) : Amount(limit);
        var per = isOfLength ? Statement.Of("per", $"{UnitWord.Km}-year") : new("per", criterion.Per);
        return Statement.Of("acceptable-risk", $"{amounts} {criterion.Currency} per {per}");
    }

    private static string Source(RiskCriterion criterion) => FailureTarget.All.FirstOrDefault(each => each.Id == criterion.Target) is { } target
        ? $": the cost of failing at {(target.IsPublished ? "the unconfirmed target of " : "")}{target.Name}"
        : "";

    public static string? Remainder(Assessment result, IReadOnlyList<SegmentRisk> shown, string where)
    {
        var left = result.Segments!.Count - shown.Count;
        var failing = result.Segments.Count(segment => !segment.Acceptable) - shown.Count(segment => !segment.Acceptable);
        return left == 0
            ? null
            : $"{Format.Count(left, $"more {RiskPlots.Noun(result)}")}, "
                + $"{(failing == 0 ? "none" : $"{failing:N0}")} over the limit: {where}.";
    }
}
