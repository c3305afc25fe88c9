using Integrity.Application.Portal;
using Integrity.Engineering.Planning;
using Integrity.Host.Planning;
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

    public IEnumerable<Block> Compare(WhatIfOutcome before, WhatIfOutcome after) => WhatIfSummary.Compare(before, after, Units);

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
