using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;

namespace Integrity.Domain.Inspections;

/// <summary>Keeps orders, digs and rulings with their defects when inspections are read again.</summary>
/// <param name="state">The structure, with the inspections in it.</param>
/// <param name="reread">By the id of each inspection that has a new reading.</param>
internal sealed class CarryingOver(StructureRecord state, IReadOnlyDictionary<string, SameDefects> reread)
{
    /// <summary>Marks a defect that is not found again, so that its order cannot pass to another defect that takes its id.</summary>
    public const string NotFoundAgain = " (of an earlier reading)";

    /// <summary>No event if nothing moves. A dig or ruling whose defect is not found again is refused, as it may be bad news.</summary>
    public IReadOnlyList<StructureEvent> Events()
    {
        List<CarriedOrder> orders = [.. state.Orders.Select(Carry).OfType<CarriedOrder>()];
        List<CarriedDig> digs = [.. state.FieldMeasurements.Select(Carry).Concat(state.Rulings.Select(Carry)).OfType<CarriedDig>()];
        List<CarriedRuling> rulings = [.. state.MatchOverrides.Select(Carry).OfType<CarriedRuling>()];
        return orders.Count + digs.Count + rulings.Count == 0 ? [] : [new RecordsCarriedOver(orders, digs, rulings)];
    }

    private CarriedOrder? Carry(RepairOrder order)
    {
        if (order.Stage == OrderStage.Cancelled || !reread.TryGetValue(order.InspectionId, out var same)) return null;

        // The items of a part, machine or fleet are no defects of the reading. They keep the names that their owner gave them.
        var work = order.Work;
        var named = work.Defects.Select(same.EarlierNamed).ToList();
        if (named.TrueForAll(defect => defect is null)) return null;

        List<string> ids = [.. work.Defects.Zip(named, (id, defect) => defect is null ? id : same.Later(defect)?.Id ?? id + NotFoundAgain)];

        // A span that was drawn from misread distances would cover defects that nobody has touched.
        var found = named.FindAll(defect => same.Later(defect) is not null);
        var spanHolds = found.Count > 0 && found.TrueForAll(defect => same.Later(defect)!.DistanceM == defect!.DistanceM);
        if (!spanHolds) return new CarriedOrder(order.Number, ids, null, null);
        return ids.SequenceEqual(work.Defects) ? null : new CarriedOrder(order.Number, ids, work.FromM, work.ToM);
    }

    private CarriedDig? Carry(Entry<FieldMeasurement> dig) => Renamed(dig.Number, "dig", dig.Value.InspectionId, dig.Value.DefectId);

    private CarriedDig? Carry(Entry<DefectRuling> ruling) => Engineering.Thickness.MonitoredLocation.IsNamedBy(ruling.Value.DefectId)
        ? null
        : Renamed(ruling.Number, "ruling", ruling.Value.InspectionId, ruling.Value.DefectId);

    private CarriedDig? Renamed(long entry, string what, string inspectionId, string defectId)
    {
        if (!reread.TryGetValue(inspectionId, out var same)) return null;

        var id = same.Later(same.EarlierNamed(defectId))?.Id ?? throw Lost(entry, $"The {what} names {defectId}");
        return id == defectId ? null : new CarriedDig(entry, id);
    }

    private CarriedRuling? Carry(Entry<MatchOverride> entry)
    {
        var ruling = entry.Value;
        var index = state.Inspections.FindIndex(inspection => inspection.InspectionId == ruling.InspectionId);
        var row = RowNow(ruling.InspectionId, ruling.Row);
        var previousRow = ruling.PreviousRow;
        if (previousRow is { } before && index > 0) previousRow = RowNow(state.Inspections[index - 1].InspectionId, before);
        return (row, previousRow) == (ruling.Row, ruling.PreviousRow) ? null : new CarriedRuling(entry.Number, row, previousRow);

        int RowNow(string inspectionId, int old) => reread.TryGetValue(inspectionId, out var same)
            ? same.Later(same.EarlierInRow(old))?.Row ?? throw Lost(entry.Number, $"The ruling names row {old}")
            : old;
    }

    private BadInputException Lost(long entry, string what) => new(
        $"{state.Id}, entry {entry}",
        $"{what}, and that defect is not found for certain in the new reading of the file.",
        "Withdraw the entry, and record it again when the file has been read.");
}
