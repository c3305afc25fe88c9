using System.Transactions;
using Integrity.Application.Jobs;
using Integrity.Application.Notices;
using Integrity.Application.Portfolios;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Marten;
using Marten.Services;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>The only writer of events: lock the stream, fetch, decide, append, and queue what follows, in one transaction.</summary>
internal sealed class Journal(Database database, IDocumentStore store, FollowUps followUps, TimeProvider clock)
{
    public Act ActOf(Caller caller) => new(caller.Name, clock.GetUtcNow());

    /// <summary>The state after the first <paramref name="version"/> events, or after all of them.</summary>
    public async Task<TState> LoadAsync<TState>(string id, long? version, CancellationToken cancel) where TState : IStreamState<TState> =>
        Fold<TState>(id, await EventsAsync<TState>(id, version, cancel));

    public async Task<IReadOnlyList<RecordedEvent<TState>>> EventsAsync<TState>(string id, long? version, CancellationToken cancel)
        where TState : IStreamState<TState>
    {
        await using var session = store.QuerySession();
        return await FetchAsync<TState>(session, id, version, cancel);
    }

    public static TState Fold<TState>(string id, IEnumerable<RecordedEvent<TState>> events) where TState : IStreamState<TState> =>
        events.Aggregate(TState.Blank(id), (state, next) => state.After(next));

    /// <summary>The changes that are made before it is completed and disposed of are committed together, or not at all.</summary>
    public static TransactionScope OneTransaction() => new(
        TransactionScopeOption.Required,
        new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted, Timeout = TransactionManager.MaximumTimeout },
        TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Holds the stream until the connection's transaction ends.</summary>
    public static Task LockAsync(NpgsqlConnection connection, string stream, CancellationToken cancel) =>
        connection.ExecuteAsync("select pg_advisory_xact_lock(hashtextextended($1, 0))", [stream], cancel);

    public Task<Changed<TState>> ChangeAsync<TState>(string id, Caller caller, Func<TState, Act, Decision> decide, CancellationToken cancel)
        where TState : class, IStreamState<TState> => ChangeAsync(id, caller, decide, null, cancel);

    /// <param name="id">The stream's subject.</param>
    /// <param name="caller">Who acts.</param>
    /// <param name="decide">Runs while the stream is locked, so it must be quick.</param>
    /// <param name="alongside">Writes what belongs with the events. It is not called when there are none.</param>
    /// <param name="cancel">Abandons the whole change.</param>
    public async Task<Changed<TState>> ChangeAsync<TState>(
        string id, Caller caller, Func<TState, Act, Decision> decide, Func<Commit, Changed<TState>, Task>? alongside,
        CancellationToken cancel)
        where TState : class, IStreamState<TState>
    {
        using var scope = OneTransaction();
        var (before, changed) = await WriteAsync(id, caller, decide, alongside, cancel);

        // The connection is closed by now, so Hangfire is handed the same one, still inside this transaction.
        followUps.Queue(before, changed);
        scope.Complete();
        return changed;
    }

    private async Task<(TState Before, Changed<TState> Changed)> WriteAsync<TState>(
        string id, Caller caller, Func<TState, Act, Decision> decide, Func<Commit, Changed<TState>, Task>? alongside,
        CancellationToken cancel)
        where TState : class, IStreamState<TState>
    {
        var stream = TState.StreamPrefix + id;
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await LockAsync(connection, stream, cancel);
        await using var session = store.LightweightSession(SessionOptions.ForConnection(connection).EnlistInAmbientTransactionScope());

        try
        {
            return await DecideAndAppendAsync();
        }
        catch (InvalidOperationException error) when (connection.State != System.Data.ConnectionState.Open)
        {
            // Marten hides a lost connection behind "the reader is closed" or "not open". Taken for our fault, that would end the run.
            throw new NpgsqlException("The connection was lost during a write.", error);
        }

        async Task<(TState, Changed<TState>)> DecideAndAppendAsync()
        {
            var before = Fold<TState>(id, await FetchAsync<TState>(session, id, null, cancel));
            if (caller.ExpectedVersion is { } expected && expected != before.Version)
                throw new RefusedException(new Refused(Refusal.ChangedSinceRead, $"{id} has changed since you read it. Look at it again."));

            var accounts = caller.Via is null
                ? AccountRegister.Blank(AccountRegister.Name)
                : Fold(AccountRegister.Name, await FetchAsync<AccountRegister>(session, AccountRegister.Name, null, cancel));
            if (caller.NeedsRole is { } roles && accounts.CommandLine.RefusalOf(accounts, caller.Name, roles) is { } lacksRole)
                throw new RefusedException(lacksRole);

            var act = ActOf(caller) with { Via = caller.Via is { } via ? accounts.Trace(caller.Name, via) : null };
            var commit = new Commit(connection, session, act, cancel);
            var decision = decide(before, commit.Act);
            if (decision is not Accepted accepted) throw new RefusedException((Refused)decision);
            if (accepted.Events.Count == 0) return (before, new Changed<TState>(before, []));
            if (accounts.CommandLine.RefusalOf(act, accepted.Events) is { } forbidden) throw new RefusedException(forbidden);

            var events = commit.Append(stream, before.Version, accepted.Events).Cast<RecordedEvent<TState>>().ToList();
            var changed = new Changed<TState>(events.Aggregate(before, (state, next) => state.After(next)), events);
            if (changed.State is StructureRecord structure)
            {
                await RefuseWithdrawnMethodsAsync(connection, session, structure, events, cancel);
                await PortfolioRows.WriteAsync(connection, structure, cancel);
            }

            if (changed.State is not IReplayedOnly) session.Store(changed.State);
            if (alongside is not null) await alongside(commit, changed);
            await NoticeQueue.AddAsync(commit, changed);
            await commit.FlushAsync();
            return (before, changed);
        }
    }

    // The shared lock orders this commit against a withdrawal: either it sees the withdrawal, or the withdrawal's sweep sees it.
    private static async Task RefuseWithdrawnMethodsAsync(
        NpgsqlConnection connection, IQuerySession session, StructureRecord state, IEnumerable<RecordedEvent> events,
        CancellationToken cancel)
    {
        if (MethodWithdrawal.RunAtStake(state, events) is not { } run) return;

        await connection.ExecuteAsync(
            "select pg_advisory_xact_lock_shared(hashtextextended($1, 0))", [MethodRegister.StreamPrefix + MethodRegister.Name], cancel);
        var register = Fold(MethodRegister.Name, await FetchAsync<MethodRegister>(session, MethodRegister.Name, null, cancel));
        if (register.UsedBy(run) is not { } method) return;

        throw new BadInputException(
            $"{state.Id}, run {run.Number}",
            $"The result cannot be used: {method.Because()}.",
            "Upgrade Integrity, or correct the structure to use another method, and run it again.");
    }

    private static async Task<IReadOnlyList<RecordedEvent<TState>>> FetchAsync<TState>(
        IQuerySession session, string id, long? version, CancellationToken cancel) where TState : IStreamState<TState>
    {
        if (version == 0) return [];
        var stored = await session.Events.FetchStreamAsync(TState.StreamPrefix + id, version ?? 0, token: cancel);
        return [.. stored.Select(envelope => (RecordedEvent<TState>)envelope.Data)];
    }
}

/// <param name="State">After the change.</param>
/// <param name="Events">None, where what was asked for was already so.</param>
internal sealed record Changed<TState>(TState State, IReadOnlyList<RecordedEvent> Events);
