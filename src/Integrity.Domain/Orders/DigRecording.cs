using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

/// <summary>Photographs and reports from the field. They go into the evidence, and shape no result.</summary>
internal sealed record FieldFilesAttached(int Order, IReadOnlyList<StoredFile> Files) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Files = [.. order.Files ?? [], .. Files] });

    public override string Describe() => $"Kept with order {Order}: {string.Join(", ", Files.Select(file => file.Name))}.";
}

/// <summary>All that a crew brings back from one order.</summary>
internal sealed record DigReport(int Order, RepairReport Repair, IReadOnlyList<FieldMeasurement> Sizes, IReadOnlyList<StoredFile> Files);

internal static class DigRecording
{
    /// <summary>Records the sizes, the repair and the files, all or none, and starts one reassessment for them all.</summary>
    public static Decision Record(
        StructureRecord state, DigReport dig, Func<RepairOrder, CompletedRepair, string?> whyNot, WorkflowCatalogue workflows, Act act)
    {
        var repairing = RepairRecording.Record(state, [dig.Order], dig.Repair, whyNot, workflows, act);
        if (repairing is not Accepted repaired) return repairing;

        var order = state.FindOrder(dig.Order)!;
        var measuring = Observations.RecordMeasurements(state, dig.Sizes, workflows, act);
        if (measuring is not Accepted measured) return measuring;

        var files = FilesOf(order, dig.Files);
        if (!measured.Events.OfType<DefectMeasured>().Any()) return new Accepted([.. repaired.Events, .. files]);
        List<StructureEvent> changes = [.. repaired.Events.OfType<RepairRecorded>(), .. measured.Events.OfType<DefectMeasured>(), .. files];
        return InputChange.Reassess(state, changes, "a dig was recorded", workflows, act);
    }

    /// <summary>A laboratory's report may come weeks after the work.</summary>
    public static Decision Attach(StructureRecord state, int number, IReadOnlyList<StoredFile> files) =>
        RepairOrder.At(
            state, number, [OrderStage.Issued, OrderStage.Scheduled, OrderStage.Done, OrderStage.Verified],
            order => new Accepted([.. FilesOf(order, files)]));

    private static List<StructureEvent> FilesOf(RepairOrder order, IReadOnlyList<StoredFile> files) =>
        files.ExceptBy(order.Files?.Select(file => file.Sha256) ?? [], file => file.Sha256).ToList() is [_, ..] fresh
            ? [new FieldFilesAttached(order.Number, fresh)]
            : [];
}
