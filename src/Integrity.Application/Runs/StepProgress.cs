using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>How far a stage of long work has come.</summary>
internal sealed record StageProgress(string Stage, double Share, TimeSpan? Left);

/// <summary>Tells whoever listens in this process how far a step has come. A long step also tells the store, for the other nodes.</summary>
internal sealed class StepProgress(Database database)
{
    private static readonly TimeSpan BetweenNotes = TimeSpan.FromSeconds(1);

    /// <summary>Takes the structure's id, the stage's name and the share done.</summary>
    public event Action<string, string, double>? Advanced;

    /// <summary>Takes the structure's id, and why its step must be tried again.</summary>
    public event Action<string, string>? Delayed;

    public void ReportDelay(string structureId, string why) => Delayed?.Invoke(structureId, why);

    public Work WorkFor(StepKey step, CancellationToken cancel)
    {
        var (gate, estimate) = (new Lock(), new TimeLeft(TimeProvider.System));
        var (noted, noting) = (TimeProvider.System.GetTimestamp(), Task.CompletedTask);
        return new(Report, cancel);

        void Report(string stage, double share)
        {
            Advanced?.Invoke(step.StructureId, stage, share);
            lock (gate)
            {
                var progress = new StageProgress(stage, share, estimate.After(stage, share));
                if (!noting.IsCompleted || TimeProvider.System.GetElapsedTime(noted) < BetweenNotes) return;

                // The note must not join a transaction that the step has open.
                noted = TimeProvider.System.GetTimestamp();
                using (ExecutionContext.SuppressFlow())
                    noting = Task.Run(() => NoteAsync(step, progress), CancellationToken.None);
            }
        }
    }

    /// <summary>Null unless a node has told of this step in the last few seconds.</summary>
    public async Task<StageProgress?> FindAsync(StepKey step, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var found = await connection.RowsAsync(
            """
            select stage, share, time_left from integrity.progress
            where (structure, step) = ($1, $2) and noted_at > now() - interval '5 s'
            """,
            [step.StructureId, NameOf(step)],
            row => new StageProgress(row.GetString(0), row.GetDouble(1), row.GetFieldValue<TimeSpan?>(2)),
            cancel);
        return found.SingleOrDefault();
    }

    private static string NameOf(StepKey step) => $"{step.Run}/{step.Stage}";

    private async Task NoteAsync(StepKey step, StageProgress progress)
    {
        try
        {
            await using var connection = await database.Source.OpenConnectionAsync();
            await connection.ExecuteAsync(
                """
                insert into integrity.progress values ($1, $2, $3, $4, $5::interval, now()) on conflict (structure) do update
                set (step, stage, share, time_left, noted_at) = (excluded.step, excluded.stage, excluded.share, excluded.time_left, now())
                """,
                [step.StructureId, NameOf(step), progress.Stage, progress.Share, progress.Left],
                CancellationToken.None);
        }
        catch (Exception error) when (Database.IsUnavailable(error) || error is ObjectDisposedException)
        {
            // The next note takes its place.
        }
    }
}
