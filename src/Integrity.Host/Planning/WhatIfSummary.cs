using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Web;
using Integrity.Reports.Content;

namespace Integrity.Host.Planning;

/// <summary>Before and after, for the terminal and the page.</summary>
internal static class WhatIfSummary
{
    public static IEnumerable<Block> Of(string structureId, WhatIf change, WhatIfOutcome before, WhatIfOutcome after)
    {
        var currency = before.Plan.Currency;
        yield return new Heading($"{structureId}: what if");
        yield return new Facts(
        [
            ("Pressure", change.PressureMPa is { } pressure ? $"{pressure:0.###} MPa" : null),
            ("Date", Format.Date(change.AsOf)),
            ("Next inspection", Format.Date(change.InspectOn)),
            ("Growth", change.GrowthMmPerYear is { } growth ? $"{growth:0.###} mm/year" : null),
            ("Budget", Format.Money(change.Budget, currency)),
        ]);

        yield return new Heading("Before and after");
        foreach (var block in Compare(before, after, DisplayUnits.Si)) yield return block;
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
            .. after.VerdictReasons,
            $"The next inspection is set by {after.Plan.InspectionGovernedBy}.",
            .. after.Notes.Except(before.Notes).Union(after.Plan.Unresolved),
        ]);
    }
}
