using System.Diagnostics;
using Integrity.Application.Merkle;
using Npgsql;

namespace Integrity.Tests.Integration.Faults;

/// <summary>
/// When a fault comes: after so many commits to a stream, and so many statements into the next. It goes by the program's progress,
/// because a delay would fall into its start-up on one machine and after its end on another.
/// </summary>
internal sealed record Moment(int Commits, int Statements)
{
    private const string Progress = """
        select (select version from integrity.mt_streams where id = $1),
            (select max(query_start) from pg_locks join pg_stat_activity using (pid)
             where locktype = 'advisory' and granted and (classid::bigint << 32 | objid::bigint) = hashtextextended($1, 0))
        """;

    /// <summary>Returns at the moment, or just after its commit if that comes first, with the last version seen.</summary>
    public async Task<long> AwaitAsync(string connectionString, string stream, long version, Process program)
    {
        await using var connection = new NpgsqlConnection(connectionString + ";Pooling=false;Max Auto Prepare=2");
        await connection.OpenAsync();
        var (commits, statements) = (0, new HashSet<DateTime>());
        while (!program.HasExited)
        {
            var (now, started) = (await connection.RowsAsync(
                Progress, [stream], row => (row.GetInt64(0), row.GetFieldValue<DateTime?>(1)), default)).Single();
            if (now > version) (commits, version) = (commits + 1, now);
            if (commits == Commits && started is { } statement) statements.Add(statement);

            // With no statement to wait for, the fault falls between two transactions, while a step calculates.
            if (commits > Commits || (commits == Commits && statements.Count >= Math.Max(Statements, Commits == 0 ? 1 : 0))) break;
            await Task.Delay(2);
        }

        return version;
    }

    public override string ToString() => $"commit {Commits + 1}, statement {Statements}";
}
