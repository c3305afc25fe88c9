using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Kinds;

namespace Integrity.Domain.Inspections;

/// <param name="InspectionId">Lasting identity, from the file's bytes. A later event with the same id replaces this one.</param>
/// <param name="File">The original file.</param>
/// <param name="Options">What the user said about the file, as JSON.</param>
/// <param name="Date">When the inspection was made.</param>
/// <param name="Rows">What became of the file's rows.</param>
/// <param name="Reading">The digest of what was read, which names the stream that holds the defects.</param>
internal sealed record InspectionRecorded(string InspectionId, StoredFile File, string Options, DateOnly Date, RowTally Rows, string Reading)
    : StructureEvent
{
    /// <summary>True where the file gave no date, and the day of its import stands in.</summary>
    public bool? Undated { get; init; }

    /// <summary>The id that the reader gave, where a later reader names the inspection otherwise than the first did.</summary>
    public string? ReadAs { get; init; }

    /// <summary>Every inspection of a history, withdrawn ones too, each as it was last read.</summary>
    public static IReadOnlyList<InspectionRecorded> AllIn(IEnumerable<RecordedEvent> history) =>
    [
        .. history.Select(next => next is InspectionReread reread ? reread.Inspection : next).OfType<InspectionRecorded>()
            .Reverse().DistinctBy(recorded => recorded.InspectionId),
    ];

    public bool HasIdOf(Inspection read) => read.Id == InspectionId || read.Id == ReadAs;

    /// <summary>The inspections of one day keep the order of their import, because the names of their defects depend on it.</summary>
    public override StructureRecord ApplyTo(StructureRecord state)
    {
        var known = state.Inspections.FindIndex(other => other.InspectionId == InspectionId);
        var all = known < 0 ? state.Inspections.Add(this) : state.Inspections.SetItem(known, this);
        return state with { Inspections = [.. all.OrderBy(other => other.Date)] };
    }

    public override string Describe() =>
        $"Inspection of {Date:O} read from {File.Name}: {Rows.Read:N0} rows, {Rows.Defects:N0} defects, "
        + $"{Rows.Other:N0} other, {Rows.Skipped:N0} skipped."
        + (Undated == true ? " It has no date, so it is taken as made on the day of its import." : "");
}

internal sealed record InspectionWithdrawn(string InspectionId, DateOnly Date, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state with { Inspections = state.Inspections.RemoveAll(inspection => inspection.InspectionId == InspectionId) };

    public override string Describe() => $"Inspection of {Date:O} withdrawn. Reason: {Reason}";
}

internal static class InspectionRecording
{
    /// <param name="state">The structure.</param>
    /// <param name="inspections">All that one import read; all are recorded or none.</param>
    /// <param name="workflows">For the run that lapses.</param>
    /// <param name="act">Who and when.</param>
    public static Decision Record(StructureRecord state, IReadOnlyList<InspectionRecorded> inspections, WorkflowCatalogue workflows, Act act)
    {
        if (state.Definition is null) return Registration.NotRegistered(state.Id);

        var fresh = new List<InspectionRecorded>();
        foreach (var inspection in inspections)
        {
            var known = state.Inspections.Concat(fresh).ToList();
            if (known.Find(other => other.InspectionId == inspection.InspectionId) is { } same)
            {
                if (same.Date == inspection.Date) continue;
                return new Refused(Refusal.AlreadyExists,
                    $"{inspection.File.Name} is already recorded, dated {same.Date:O}. To change its date, withdraw it and import it again.");
            }

            if (act.IsFuture(inspection.Date))
                return Refusals.Invalid($"{inspection.File.Name} is dated {inspection.Date:O}, in the future. Correct the date.");

            // A structure is judged by all its inspections together. Of other records, a second file of one day would hide the first.
            if (AssetKinds.Named(state.Definition.Kind) is ItemKind && known.Find(other => other.Date == inspection.Date) is { } sameDay)
            {
                return new Refused(Refusal.AlreadyExists,
                    $"{sameDay.File.Name} is already the inspection of {sameDay.Date:O}. Give {inspection.File.Name} its own date, "
                    + "join the two files into one, or withdraw the first.");
            }

            if (known.Find(other => other.Undated == true && other.Date > inspection.Date) is { } undated)
            {
                return Refusals.Invalid(
                    $"{undated.File.Name} has no date, so it may be older than {inspection.File.Name}. "
                    + $"Withdraw the inspection of {undated.Date:O}, and import both files with their dates.");
            }

            fresh.Add(inspection);
        }

        if (fresh.Count == 0) return new Accepted();
        var closed = RepairRecording.CloseInspectOrders(state, fresh.Max(inspection => inspection.Date));
        return InputChange.Supersede(state, [.. fresh, .. closed], "an inspection was recorded", workflows);
    }

    /// <summary>Where several share the day, <paramref name="file"/> picks one by its file's name or its id.</summary>
    public static Decision Withdraw(StructureRecord state, DateOnly date, string reason, WorkflowCatalogue workflows, Act act, string? file = null)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        var ofThatDay = state.Inspections.FindAll(inspection => inspection.Date == date);
        var named = ofThatDay.FindAll(inspection => file is null || file == inspection.File.Name || file == inspection.InspectionId);
        if (!ofThatDay.IsEmpty && named.Count != 1)
        {
            var sharesName = ofThatDay.DistinctBy(inspection => inspection.File.Name).Count() < ofThatDay.Count;
            var files = string.Join(", ", ofThatDay.Select(inspection => sharesName ? inspection.InspectionId : inspection.File.Name));
            return Refusals.Invalid($"Say which file of {date:O} to withdraw: {files}.");
        }

        if (named is not [var found])
        {
            var dates = string.Join(", ", state.Inspections.Select(inspection => $"{inspection.Date:O}").DefaultIfEmpty("none"));
            return new Refused(Refusal.NotFound, $"{state.Id} has no inspection of {date:O}. Its inspections: {dates}.");
        }

        return InputChange.Reassess(state, [new InspectionWithdrawn(found.InspectionId, date, reason)], "an inspection was withdrawn", workflows, act);
    }
}
