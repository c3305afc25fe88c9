using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Web;
using Integrity.Reports.Content;

namespace Integrity.Host.Planning;

/// <summary>Before and after, for the terminal and the page.</summary>
internal static class WhatIfSummary
{
    public static IEnumerable<Block> Of(string structureId, WhatIf change, WhatIfOutcome before, WhatIfOutcome after, DisplayUnits units)
    {
        var currency = before.Plan.Currency;
        yield return new Heading($"{structureId}: what if");
        yield return new Facts(
        [
            ("Pressure", change.PressureMPa is { } pressure ? Wording.With($"{Quantity.MPa(pressure):0.###}") : default),
            ("Date", Format.Date(change.AsOf)),
            ("Next inspection", Format.Date(change.InspectOn)),
            ("Growth", change.GrowthMmPerYear is { } growth ? Wording.With($"{Quantity.MmPerYear(growth):0.###}") : default),
            ("Budget", Format.Money(change.Budget, currency)),
        ]);

        yield return new Heading("Before and after");
        foreach (var block in Compare(before, after, units)) yield return block;
    }

    public static IEnumerable<Block> Compare(WhatIfOutcome before, WhatIfOutcome after, DisplayUnits units)
    {
        var currency = before.Plan.Currency;
        (string Name, Func<WhatIfOutcome, string?> Value)[] figures =
        [
            ("As of", outcome => Format.Date(outcome.AsOf)),
            ("Verdict", outcome => Show.Label(outcome.Verdict.Word())),
            ("Immediate", outcome => $"{outcome.ImmediateDefects:N0}"),
            ("Scheduled", outcome => $"{outcome.ScheduledDefects:N0}"),
            ("Least reserve factor", outcome => Format.AtMost(outcome.LeastReserveFactor, 2)),
            ("Unacceptable segments", outcome => $"{outcome.UnacceptableSegments:N0}"),
            ("Risk a year", outcome => Format.Money(outcome.Plan.RiskBefore, currency)),
            ("Risk a year after the plan", outcome => Format.Money(outcome.Plan.RiskAfter, currency)),
            ("Measures", outcome => $"{outcome.Repairs.Count:N0}"),
            ("Cost", outcome => Format.Money(outcome.Plan.Cost, currency)),
            ("Of which mandatory", outcome => Format.Money(outcome.Plan.MandatoryCost, currency)),
            ("Temporary pressure limit", outcome => outcome.Plan.TemporaryPressureLimitMPa is 0
                ? "none is safe"
                : units.Pressure.NamedAtMost(outcome.Plan.TemporaryPressureLimitMPa)),
            ("Next inspection", outcome => Format.Date(outcome.NextInspection)),
        ];
        yield return Table.Of(
            figures.Where(figure => (figure.Value(before) ?? figure.Value(after)) is not null),
            ("Figure", figure => figure.Name),
            (Column.Number("As assessed"), figure => figure.Value(before) ?? "none"),
            (Column.Number("With the change"), figure => figure.Value(after) ?? "none"));
        yield return new Heading("With the change", Level: 2);
        yield return new Bullets(
        [
            .. units.Say(after.Grounds),
            $"The next inspection is set by {units.Say(after.Plan.Governor)}.",
            .. units.Say(after.Noted).Except(units.Say(before.Noted)).Union(units.Say(after.Plan.Shortcomings)),
        ]);
    }
}
