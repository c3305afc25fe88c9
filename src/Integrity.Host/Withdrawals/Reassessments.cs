using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Withdrawals;

/// <summary>Follows and shows the runs that one command has started for several structures.</summary>
internal static class Reassessments
{
    public static async Task<List<StructureStatus>> StatusesAsync(StoreSession session, IEnumerable<string> ids, bool waits)
    {
        var structures = new List<StructureStatus>();
        foreach (var id in ids)
        {
            var state = waits ? await session.SettleAsync(id) : await session.Portfolio.GetAsync(id, session.Cancel);
            structures.Add(StructureStatus.Of(state, session.Portfolio.Today));
        }

        return structures;
    }

    public static void Print(List<StructureStatus> structures)
    {
        if (structures.Count == 0) return;
        Columns.Print(
            ["Assessed again", ">Run", "Stage"],
            structures.Select(
                status => new[] { status.Id, $"{status.Run!.Number}", $"{status.Run.Stage.Word()}. {status.Run.EndedBecause}" }));
    }
}
