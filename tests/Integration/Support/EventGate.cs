using Npgsql;

namespace Integrity.Tests.Integration.Support;

/// <summary>Holds any transaction that appends an event of one type, uncommitted, so that a test can kill its process just there.</summary>
internal sealed class EventGate : IDisposable
{
    private const int Key = 4242;

    private readonly TestDatabase database;
    private readonly NpgsqlConnection holder;

    public EventGate(TestDatabase database, string eventType)
    {
        this.database = database;
        holder = database.Connect();
        using var command = new NpgsqlCommand(
            $"""
            select pg_advisory_lock({Key});
            create or replace function public.wait_at_gate() returns trigger language plpgsql
                as 'begin perform pg_advisory_xact_lock_shared({Key}); return new; end';
            create or replace trigger gate after insert on integrity.mt_events
                for each row when (new.type = '{eventType}') execute function public.wait_at_gate();
            """,
            holder);
        command.ExecuteNonQuery();
    }

    /// <summary>Ends when a transaction waits at the gate; one of the named application, if a name is given.</summary>
    public async Task ReachedAsync(string application = "%")
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var waiting = $"""
            select count(*) from pg_locks join pg_stat_activity using (pid)
            where locktype = 'advisory' and objid = {Key} and not granted and datname = current_database() and application_name like '{application}'
            """;
        while ((long)database.Execute(waiting) == 0) await Task.Delay(100, limit.Token);
    }

    public void Dispose() => holder.Dispose();
}
