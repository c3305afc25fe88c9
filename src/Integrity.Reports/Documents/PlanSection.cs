using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>What to do, by when, at what cost and to what effect.</summary>
internal static class PlanSection
{
    private const int MostListed = 150;

    public static IEnumerable<Block> Blocks(Assessment result, Findings findings, SignOff? signOff)
    {
        if (result is not { Plan: { } plan, Repairs: { } repairs }) yield break;
        yield return new Heading("Plan");
        if (plan.Unresolved.Count > 0)
            yield return new Banner(Tone.Bad, "This plan is not enough", string.Join(' ', plan.Unresolved.Take(10)));
        yield return new Facts(
        [
            ("Measures", Measures(result)),
            ("Budget", Format.Money(plan.Budget, plan.Currency)),
            ("Over the budget by", Format.Money(plan.BudgetShortfall, plan.Currency)),
            ("Expected loss a year", Effect(result)),
            ("Next inspection", Headline.NextInspection(result)),
            ("Its scope", Format.Sentence(plan.InspectionScope)),
        ]);

        // Numbers are paired with measures only where there is one for each.
        var numbers = signOff?.OrderNumbers ?? [];
        var arePaired = numbers.Count == repairs.Count;
        var shown = Soonest(repairs, MostListed);
        yield return Table.Of(
            shown,
            (arePaired ? "Order" : "No.", item => arePaired ? numbers[item.Index] : $"{item.Index + 1}"),
            ("Due", item => OrderDue(item.Item, result, signOff?.OrderDates.ElementAtOrDefault(item.Index))),
            ("Measure", item => Name(item.Item, item.Item.Mandatory ? " *" : "")),
            (Column.Number("At [m]"), item => Place(item.Item)),
            ("For", item => Format.Some(findings.UrgentFirst(item.Item.Defects), item.Item.Defects.Count == 2 ? 2 : 1)),
            (Column.Number($"Cost [{plan.Currency}]"), item => Format.Money(item.Item.Cost)),
            ("Reason", item => Cell.Of(item.Item.Why)));
        if (shown.Any(item => item.Item.Mandatory)) yield return new Paragraph("* Mandatory: never traded against cost.", IsNote: true);
        if (repairs.Count > shown.Count)
            yield return new Paragraph(
                $"{Format.Count(repairs.Count - shown.Count, "more measure")}: see the CSV table of repairs.", IsNote: true);
        if (!arePaired && numbers.Count > 0) yield return new Facts([("Orders issued", Format.Some(numbers, MostListed))]);

        // A fit result's conditions stand on the front page.
        if (result.Verdict == Verdict.Fit || plan.Conditions.Count == 0) yield break;
        yield return new Heading("Conditions", Level: 2);
        yield return new Bullets(plan.Conditions);
    }

    public static List<(int Index, PlannedRepair Item)> Soonest(IReadOnlyList<PlannedRepair> repairs, int most) =>
        [.. repairs.Index().OrderBy(item => item.Item.Due).ThenByDescending(item => item.Item.Mandatory).Take(most)];

    public static string Measures(Assessment result) => result is { Repairs.Count: > 0, Plan: { } plan }
        ? $"{result.Repairs.Count:N0} ({result.Repairs.Count(repair => repair.Mandatory):N0} mandatory), "
            + $"for {Format.Money(plan.Cost, plan.Currency)}"
        : "None before the next inspection";

    public static string? Effect(Assessment result) => result.Plan is not { } plan
        ? null
        : Format.Money(plan.RiskBefore, plan.Currency)
            + (result.Repairs is { Count: > 0 } ? $" without the measures, {Format.Money(plan.RiskAfter, plan.Currency)} with them" : "");

    public static Cell Due(PlannedRepair repair, Assessment result) =>
        new(Format.Date(repair.Due), repair.Due <= result.AsOf ? Tone.Bad : Tone.Plain);

    private static Cell OrderDue(PlannedRepair repair, Assessment result, (DateOnly Due, bool IsDeferred)? order) => order switch
    {
        (var due, true) => new($"{due:O}, deferred", Tone.Warning),
        (var due, false) when due != default => Due(repair with { Due = due }, result),
        _ => Due(repair, result),
    };

    public static Cell Name(PlannedRepair repair, string mark = "") => repair.PressureLimitMPa is { } limit
        ? Cell.Of(Statement.Of("measure", $"{Format.Spaced(repair.Measure.Word())} to {Headline.Limit(limit)}{mark}"))
        : Format.Spaced(repair.Measure.Word()) + mark;

    public static Cell Place(PlannedRepair repair) =>
        repair is { FromM: { } from, ToM: { } to } && Format.Number(from, 1) != Format.Number(to, 1)
            ? Cell.Of(Statement.Of("place", $"{Quantity.M(from).Bare:N1} to {Quantity.M(to).Bare:N1}"))
            : Cell.Number(repair.FromM, 1);
}
