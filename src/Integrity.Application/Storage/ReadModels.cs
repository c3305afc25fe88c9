using Integrity.Application.Portfolios;
using Integrity.Application.Runs;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Marten;
using Marten.Services;
using MediatR;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>A read model of a structure's latest result. It replaces the structure's rows, in the transaction that proposes the result.</summary>
internal interface IResultProjection
{
    Task ProjectAsync(NpgsqlConnection connection, Run run, AssessmentCase input, Assessment result, Work work);
}

/// <summary>Makes every read model again from the events and stored results, and gives the count of streams read.</summary>
internal sealed record RebuildReadModels : IRequest<int>;

internal sealed class ReadModels(
    Database database, IDocumentStore store, Journal journal, CaseLoader cases, IEnumerable<IResultProjection> projections)
    : IRequestHandler<RebuildReadModels, int>
{
    public async Task<int> Handle(RebuildReadModels request, CancellationToken cancellationToken) =>
        await RebuildAsync<StructureRecord>(ProjectAsync, cancellationToken) + await RebuildAsync<Campaign>(null, cancellationToken);

    /// <summary>Only each structure's and campaign's state, which reads no result and so is quick.</summary>
    public async Task RebuildStatesAsync(CancellationToken cancel)
    {
        await RebuildAsync<StructureRecord>(null, cancel);
        await RebuildAsync<Campaign>(null, cancel);
    }

    private async Task<int> RebuildAsync<TState>(Func<NpgsqlConnection, TState, CancellationToken, Task>? more, CancellationToken cancel)
        where TState : class, IStreamState<TState>
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var streams = await connection.ScalarAsync<string[]>(
            "select array_agg(id::text order by id) from integrity.mt_streams where starts_with(id, $1)", [TState.StreamPrefix], cancel) ?? [];

        foreach (var stream in streams)
        {
            // The stream's lock keeps a writer from being overwritten by an older state.
            await using var transaction = await connection.BeginTransactionAsync(cancel);
            await Journal.LockAsync(connection, stream, cancel);
            var state = await journal.LoadAsync<TState>(stream[TState.StreamPrefix.Length..], null, cancel);

            await using var session = store.LightweightSession(SessionOptions.ForTransaction(transaction));
            session.Store(state);
            await session.SaveChangesAsync(cancel);
            if (more is not null) await more(connection, state, cancel);
            await transaction.CommitAsync(cancel);
        }

        return streams.Length;
    }

    private async Task ProjectAsync(NpgsqlConnection connection, StructureRecord state, CancellationToken cancel)
    {
        await PortfolioRows.WriteAsync(connection, state, cancel);
        if (!projections.Any() || state.Runs.FindLast(run => run.Result is not null) is not { } run) return;

        var (input, result) = (await cases.OfRunAsync(state.Id, run, cancel), await cases.ResultAsync(run, cancel));
        foreach (var projection in projections) await projection.ProjectAsync(connection, run, input, result, new Work(null, cancel));
    }
}
