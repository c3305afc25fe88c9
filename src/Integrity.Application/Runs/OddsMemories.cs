using Integrity.Application.Storage;
using Integrity.Engineering.Probabilistic;

namespace Integrity.Application.Runs;

/// <summary>Keeps each structure's <see cref="OddsMemory"/> from one run to the next. Losing it costs only time.</summary>
internal sealed class OddsMemories(Database database)
{
    /// <summary>A memory from which nothing was missing is as good as it was.</summary>
    public static Task PutAsync(Commit commit, string structureId, OddsMemory? memory) => memory is not { Calculated: > 0 }
        ? Task.CompletedTask
        : commit.Connection.ExecuteAsync(
            "insert into integrity.odds_memories values ($1, $2) on conflict (structure) do update set content = excluded.content",
            [structureId, memory.ToBytes()],
            commit.Cancel);

    public async Task<OddsMemory> GetAsync(string structureId, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        const string sql = "select content from integrity.odds_memories where structure = $1";
        return OddsMemory.Read(await connection.ScalarAsync<byte[]>(sql, [structureId], cancel));
    }
}
