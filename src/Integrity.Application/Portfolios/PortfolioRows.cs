using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Npgsql;

namespace Integrity.Application.Portfolios;

/// <summary>Writes a structure's rows of the portfolio and the inbox, in the transaction that changes it.</summary>
internal static class PortfolioRows
{
    public static async Task WriteAsync(NpgsqlConnection connection, StructureRecord state, CancellationToken cancel)
    {
        if (state.Definition is null) return;

        var row = RowOf(state);
        var items = Inbox.Of([state], reader: "");
        await using var batch = new NpgsqlBatch(connection);
        Add("delete from integrity.portfolio_rows where id = $1", [state.Id]);
        Add($"insert into integrity.portfolio_rows values ({string.Join(", ", row.Select((_, index) => $"${index + 1}"))})", row);
        Add("delete from integrity.inbox_rows where structure = $1", [state.Id]);
        if (items.Count > 0)
        {
            Add("insert into integrity.inbox_rows select $1, * from unnest($2, $3, $4, $5, $6, $7, $8)",
            [
                state.Id, Enumerable.Range(0, items.Count).ToArray(), Column(item => (int)item.Kind), Column(item => item.Order),
                Column(item => item.Due), Column(item => item.RiskBefore), Column(item => LapsedFor(state, item)),
                Column(item => item.Routine == true),
            ]);
        }

        await batch.ExecuteNonQueryAsync(cancel);

        T[] Column<T>(Func<InboxItem, T> value) => [.. items.Select(value)];

        void Add(string sql, object?[] values)
        {
            var command = new NpgsqlBatchCommand(sql);
            foreach (var value in values) command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
            batch.BatchCommands.Add(command);
        }
    }

    private static string? LapsedFor(StructureRecord state, InboxItem item) =>
        item is { Kind: InboxKind.Repair, Order: { } number } ? state.FindOrder(number)?.LapsedDeferral?.AskedBy : null;

    /// <summary>In the order of the table's columns.</summary>
    private static object?[] RowOf(StructureRecord state)
    {
        var (definition, standing, certificate) = (state.Definition!, state.StandingRun(), state.LastCertificate());
        var labels = Enum.GetValues<LabelKind>().Select((definition.Labels ?? Labels.None).Of);
        return
        [
            state.Id, definition.Kind, Labels.Fold($"{state.Id}\n{definition.Name}"),
            state.CurrentRun()?.Stage.Word(), standing?.Risk?.Verdict.Word(), standing?.Risk?.Worst?.Cell,
            standing?.Risk?.Risk, state.Currency(),
            (int)state.FitnessWithoutCertificate(), state.WasNeverAssessed(),
            certificate is not null, state.CertifiedUntil(), certificate is { SupersededBecause: null } ? certificate.ValidUntil : null,
            Deadline.InspectionDue(state), state.Orders.Where(order => order.IsOpen()).Select(order => order.Due()).Order().ToArray(),
            state.PressureLimitMPa(),
            .. labels.SelectMany(names => new[] { names.ToArray(), [.. names.Select(Labels.Fold)] }),
        ];
    }
}
