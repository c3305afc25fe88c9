using Integrity.Domain;
using Integrity.Domain.Structures;

namespace Integrity.Application.Storage;

internal static class StructureChanges
{
    /// <summary>Changes a structure that must already be registered.</summary>
    public static Task<Changed<StructureRecord>> ChangeStructureAsync(
        this Journal journal, string id, Caller caller, Func<StructureRecord, Act, Decision> decide, CancellationToken cancel) =>
        journal.ChangeAsync<StructureRecord>(
            id, caller, (state, act) => state.Definition is null ? Registration.NotRegistered(id) : decide(state, act), cancel);
}
