using Integrity.Domain;
using Integrity.Domain.Structures;

namespace Integrity.Application.Storage;

/// <summary>
/// A change to a structure whose slow part, the reading of files, is done. It can be tried, or made together with others.
/// </summary>
internal sealed record PreparedChange(
    string Id, Caller Caller, Func<StructureRecord, Act, Decision> Decide, Func<Commit, Changed<StructureRecord>, Task> Alongside);

internal static class PreparedChanges
{
    /// <summary>Each holds a lock until the commit, and PostgreSQL has room for 6,400 locks as it is installed.</summary>
    public const int MostTogether = 5000;

    public static Task<Changed<StructureRecord>> MakeAsync(this Journal journal, PreparedChange change, CancellationToken cancel) =>
        journal.ChangeAsync(change.Id, change.Caller, change.Decide, change.Alongside, cancel);

    /// <summary>The events that it would add now. It throws the refusal that it would meet, and stores nothing.</summary>
    public static async Task<IReadOnlyList<RecordedEvent>> TryAsync(this Journal journal, PreparedChange change, CancellationToken cancel)
    {
        var decision = change.Decide(await journal.LoadAsync<StructureRecord>(change.Id, null, cancel), journal.ActOf(change.Caller));
        return decision is Accepted accepted ? accepted.Events : throw new RefusedException((Refused)decision);
    }

    /// <summary>All of them, or none.</summary>
    public static async Task MakeAllAsync(this Journal journal, IReadOnlyList<PreparedChange> changes, CancellationToken cancel)
    {
        if (changes.Count > MostTogether)
            throw new RefusedException(Refusals.Invalid($"At most {MostTogether:N0} structures can change at once. Split the work."));

        using var scope = Journal.OneTransaction();

        // Two such commits take their locks in the same order, so neither can wait for the other for ever.
        foreach (var change in changes.OrderBy(change => change.Id, StringComparer.Ordinal)) await journal.MakeAsync(change, cancel);
        scope.Complete();
    }
}
