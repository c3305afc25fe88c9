using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Reports.Content;

namespace Integrity.Host.Planning;

/// <summary>Before and after, as report blocks.</summary>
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

        (string Name, Func<WhatIfOutcome, string?> Value)[] figures =
        [
            ("As of", outcome => Format.Date(outcome.AsOf)),
            ("Verdict", outcome => Format.Spaced(outcome.Verdict.Word())),
            ("Defects in the unacceptable zone", outcome => Format.Number(outcome.UnacceptableDefects, 0)),
            ("Defects in the action zone", outcome => Format.Number(outcome.ActionDefects, 0)),
            ("Least reserve factor", outcome => Format.AtMost(outcome.LeastReserveFactor, 2)),
            ("Unacceptable segments", outcome => Format.Number(outcome.UnacceptableSegments, 0)),
            ($"Risk [{currency}/year]", outcome => Format.Money(outcome.Plan.RiskBefore)),
            ($"Risk after the plan [{currency}/year]", outcome => Format.Money(outcome.Plan.RiskAfter)),
            ("Measures", outcome => Format.Number(outcome.Repairs.Count, 0)),
            ($"Cost [{currency}]", outcome => Format.Money(outcome.Plan.Cost)),
            ($"Of which mandatory [{currency}]", outcome => Format.Money(outcome.Plan.MandatoryCost)),
            ("Temporary pressure limit [MPa]", outcome => Format.Significant(outcome.Plan.TemporaryPressureLimitMPa)),
            ("Next inspection", outcome => Format.Date(outcome.NextInspection)),
        ];
        yield return new Heading("Before and after");
        yield return Table.Of(
            figures.Where(figure => (figure.Value(before) ?? figure.Value(after)) is not null),
            ("Figure", figure => figure.Name),
            (Column.Number("Before"), figure => figure.Value(before) ?? "none"),
            (Column.Number("After"), figure => figure.Value(after) ?? "none"));

        yield return new Heading("After the change");
        yield return new Bullets(
        [
            .. after.VerdictReasons,
            $"The next inspection is set by {after.Plan.InspectionGovernedBy}.",
            .. after.Notes.Except(before.Notes).Union(after.Plan.Unresolved),
        ]);
    }
}
