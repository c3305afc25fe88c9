using Integrity.Application.Runs;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Import.Records;
using Integrity.Reports.Content;
using Integrity.Reports.DigSheets;
using Integrity.Reports.Pdf;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.DigSheets;

/// <summary>Makes the sheets of stored orders, each from the inspection that led to it.</summary>
internal sealed class DigSheetReader(CaseLoader cases, ResultAllowance allowance, Libraries.Library library, StoredSites stored)
    : IDisposable
{
    // A run's whole result is read once for all its orders. The limit counts the defects that their sites keep.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = 500_000 });

    public static bool HasSheet(StructureRecord state, RepairOrder order) =>
        DigSites.IsFieldWork(order.Work) && !RecordAssets.Kinds.Contains(state.Definition!.Kind);

    public async Task<DigSheet> SheetAsync(StructureRecord state, int number, DisplayUnits units, CancellationToken cancel)
    {
        var order = state.FindOrder(number) ?? throw RefusedException.NotFound($"{state.Id} has no order {number}. List its orders.");

        // A later result may have lowered the limit since the order was issued.
        var presentLimit = state.Runs.LastOrDefault(run => run.Result is not null)?.Result!.Plan.TemporaryPressureLimitMPa;
        return HasSheet(state, order) && await SiteAsync(state, order, cancel) is { } site
            ? new DigSheet(
                $"Order {number}", site with { TemporaryLimitMPa = new[] { site.TemporaryLimitMPa, presentLimit }.Min() },
                    order.Due(), units)
            : throw RefusedException.NotFound($"Order {number} sends no crew to a defect, so it has no sheet.");
    }

    /// <summary>One order's sheet, or else those of all the open orders.</summary>
    public async Task<byte[]> PdfAsync(StructureRecord state, int? number, DisplayUnits units, DateOnly today, CancellationToken cancel)
    {
        var sheets = new List<DigSheet>();
        var numbers = number is { } one
            ? [one]
            : state.Orders.Where(order => order.IsOpen() && HasSheet(state, order)).Select(order => order.Number);
        foreach (var each in numbers) sheets.Add(await SheetAsync(state, each, units, cancel));
        if (sheets.Count == 0) throw RefusedException.NotFound($"{state.Id} has no open order that sends a crew.");

        var closed = number is { } only && state.FindOrder(only) is { } asked && !asked.IsOpen() ? $"Order {asked.StatusOn(today)}" : null;
        return PdfRenderer.Render(DigSheet.Compose(sheets, today, closed) with { Issuer = await library.IssuerAsync(cancel) });
    }

    public void Dispose() => recent.Dispose();

    private async Task<DigSite?> SiteAsync(StructureRecord state, RepairOrder order, CancellationToken cancel) =>
        await stored.FindAsync(state, order, cancel) ?? (await SitesAsync(state, order.Run, cancel)).GetValueOrDefault(order.Number);

    private async Task<Dictionary<int, DigSite>> SitesAsync(StructureRecord state, int number, CancellationToken cancel)
    {
        var orders = state.Orders.Where(order => order.Run == number && HasSheet(state, order)).ToList();
        var key = (state.Id, number, orders.Count);
        if (recent.Get<Dictionary<int, DigSite>>(key) is { } known) return known;

        var run = state.FindRun(number)!;
        using var room = await allowance.ReserveAsync(run, cancel);
        var input = await cases.OfRunAsync(state.Id, run, cancel);
        if (!DigSites.Serve(input)) return [];
        var sites = new DigSites(input, await cases.ResultAsync(run, cancel));
        var made = orders.ToDictionary(order => order.Number, order => sites.Of(order.Work));
        var size = made.Values.Sum(site => site.Defects.Count + 1) + 1;
        return recent.Set(key, made, new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromHours(1) });
    }
}
