using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>Asks whether the database answers. It stays outside the pool, so that a queue of requests is not taken for an outage.</summary>
internal sealed class DatabaseProbe(StoreSettings settings)
{
    private const int PatienceSeconds = 4;

    private readonly Lock gate = new();
    private Task asking = Task.CompletedTask;

    /// <exception cref="NpgsqlException">It does not answer within a few seconds.</exception>
    public async Task RequireAnswerAsync(CancellationToken cancel)
    {
        // Callers share one question. Nobody cancels it: cancelling asks the server, and would wait for a frozen one too.
        Task shared;
        lock (gate) shared = asking = asking.IsCompleted ? Task.Run(AskAsync, CancellationToken.None) : asking;
        try
        {
            await shared.WaitAsync(TimeSpan.FromSeconds(PatienceSeconds), cancel);
        }
        catch (TimeoutException silence)
        {
            throw new NpgsqlException($"The database did not answer within {PatienceSeconds} seconds.", silence);
        }
    }

    private async Task AskAsync()
    {
        var brief = new NpgsqlConnectionStringBuilder(settings.ConnectionString)
        {
            Pooling = false,
            Timeout = PatienceSeconds,
            CommandTimeout = PatienceSeconds,
            CancellationTimeout = -1,
        };
        await using var connection = new NpgsqlConnection(brief.ConnectionString);
        await connection.OpenAsync();
        await connection.ExecuteAsync("select 1 from integrity.format", [], CancellationToken.None);
    }
}
