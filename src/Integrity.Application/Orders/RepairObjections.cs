using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Domain.Orders;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Reports.Content;

namespace Integrity.Application.Orders;

/// <summary>Loads what is needed to say why a piece of work does not serve its order.</summary>
internal sealed class RepairObjections(CaseLoader cases, Readings readings)
{
    public async Task<Func<RepairOrder, CompletedRepair, string?>> ForAsync(string id, CancellationToken cancel)
    {
        var seen = await cases.StructureAsync(id, cancel);
        var asset = await cases.AssetAsync(seen, cancel);
        var inspections = new List<Inspection>();
        foreach (var recorded in seen.Inspections) inspections.Add(await readings.ReadAsync(seen.Id, recorded, cancel));
        var names = new DefectNames(inspections);
        var units = DisplayUnits.Named(asset.ShownIn);
        return (order, done) =>
            RecordingRules.WhyNot(order.Work, done, asset, names.Naming(order.InspectionId, order.Work.Defects), units.Say);
    }
}
