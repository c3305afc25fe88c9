using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>Hands one step's result to the next, which may run on another node. Only a run's final result is kept for good.</summary>
internal sealed class WorkingResults(Database database)
{
    /// <summary>From this many defects, reading a result back costs more time and memory than keeping it a moment.</summary>
    private const int Large = 20_000;

    private Held? held;

    /// <summary>Keeps a large result in memory for a minute, in case its next step runs on this node.</summary>
    public void Hold(StepKey next, Assessment result)
    {
        if (result.Defects.Count < Large) return;
        var mine = new Held(next, result);
        Volatile.Write(ref held, mine);
        _ = Task.Delay(TimeSpan.FromMinutes(1)).ContinueWith(_ => mine.Take(), TaskScheduler.Default);
    }

    public static Task PutAsync(Commit commit, string structureId, Run run, PackedFile result) => commit.Connection.ExecuteAsync(
        """
        insert into integrity.working_results values ($1, $2, $3, $4)
        on conflict (structure) do update set run = excluded.run, stage = excluded.stage, content = excluded.content
        """,
        [structureId, run.Number, run.Stage.ToString(), result.Gzipped],
        commit.Cancel);

    public static Task ClearAsync(Commit commit, string structureId) =>
        commit.Connection.ExecuteAsync("delete from integrity.working_results where structure = $1", [structureId], commit.Cancel);

    /// <summary>The step's input; null where another worker has done the step meanwhile. No one else has this copy.</summary>
    public async Task<Assessment?> GetAsync(StepKey step, CancellationToken cancel)
    {
        if (Volatile.Read(ref held) is { } kept && kept.Step == step && kept.Take() is { } result) return result;

        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var packed = await connection.ScalarAsync<byte[]>(
            "select content from integrity.working_results where (structure, run, stage) = ($1, $2, $3)",
            [step.StructureId, step.Run, step.Stage.ToString()],
            cancel);
        return packed is null ? null : PackedFile.ReadJson<Assessment>(packed);
    }

    private sealed class Held(StepKey step, Assessment result)
    {
        private Assessment? waiting = result;

        public StepKey Step => step;

        public Assessment? Take() => Interlocked.Exchange(ref waiting, null);
    }
}
