using Integrity.Application.Portal;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

[Authorize(Policy = Policies.Staff)]
internal sealed class WhatIfPage : StructurePage
{
    public IReadOnlyList<WhatIfTrial> Trials { get; private set; } = [];

    public WhatIfTrial? Chosen { get; private set; }

    public override bool IsLive => Error is null && (IsWorking || Chosen is { Finished: false });

    public string Describe(WhatIf change)
    {
        (string Name, string? Value)[] parts =
        [
            ("pressure", Units.Pressure.Named(change.PressureMPa)),
            ("on", Format.Date(change.AsOf)),
            ("next inspection", Format.Date(change.InspectOn)),
            ("growth", Units.Growth.Named(change.GrowthMmPerYear)),
            ("budget", Format.Money(change.Budget)),
        ];
        return Format.Capital(string.Join(", ", parts.Where(part => part.Value is not null).Select(part => $"{part.Name} {part.Value}")));
    }

    public IEnumerable<Block> Compare(WhatIfOutcome before, WhatIfOutcome after)
    {
        var currency = before.Plan.Currency;
        (string Name, Func<WhatIfOutcome, string?> Value)[] figures =
        [
            ("As of", outcome => Format.Date(outcome.AsOf)),
            ("Verdict", outcome => Show.Label(outcome.Verdict.Word())),
            ("In the unacceptable zone", outcome => $"{outcome.UnacceptableDefects:N0}"),
            ("In the action zone", outcome => $"{outcome.ActionDefects:N0}"),
            ("Least reserve factor", outcome => Format.AtMost(outcome.LeastReserveFactor, 2)),
            ("Unacceptable segments", outcome => $"{outcome.UnacceptableSegments:N0}"),
            ("Risk a year", outcome => Format.Money(outcome.Plan.RiskBefore, currency)),
            ("Risk a year after the plan", outcome => Format.Money(outcome.Plan.RiskAfter, currency)),
            ("Measures", outcome => $"{outcome.Repairs.Count:N0}"),
            ("Cost", outcome => Format.Money(outcome.Plan.Cost, currency)),
            ("Of which mandatory", outcome => Format.Money(outcome.Plan.MandatoryCost, currency)),
            ("Temporary pressure limit", outcome => Units.Pressure.NamedAtMost(outcome.Plan.TemporaryPressureLimitMPa)),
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

    [For(Policies.Staff)]
    public async Task<IActionResult> OnPostAsync()
    {
        var change = new WhatIf
        {
            PressureMPa = PostedQuantity("pressure", units => units.Pressure),
            AsOf = PostedDay("asOf"),
            InspectOn = PostedDay("inspectOn"),
            GrowthMmPerYear = PostedQuantity("growth", units => units.Growth),
            Budget = PostedNumber("budget"),
        };
        return LocalRedirect(Link($"what-if?trial={(await Get<WhatIfs>().StartAsync(Caller, Id, change, Cancel)).Id}"));
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Trials = await Get<WhatIfs>().RecentAsync(Id, Cancel);
        Chosen = Guid.TryParse(Query("trial"), out var trial) ? await Get<WhatIfs>().GetAsync(Id, trial, Cancel)
            : Trials is [var newest, ..] ? newest : null;
    }
}
