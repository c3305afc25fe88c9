using System.ComponentModel;
using System.Text.Json;
using System.Transactions;
using Hangfire;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Portal;

/// <summary>A change tried on a run's inputs. Once finished, it has either both outcomes or a problem.</summary>
internal sealed record WhatIfTrial(Guid Id, string StructureId, int Run, string By, DateTimeOffset AskedAt, WhatIf Change)
{
    public bool Finished => After is not null || Problem is not null;

    public WhatIfOutcome? Before { get; init; }

    public WhatIfOutcome? After { get; init; }

    public string? Problem { get; init; }
}

/// <summary>Runs what-if trials as jobs. They change no record, and are forgotten after 30 days.</summary>
internal sealed partial class WhatIfs(
    Database database, CaseLoader cases, ResultAllowance allowance, IBackgroundJobClient jobs, TimeProvider clock, ILogger<WhatIfs> log)
{
    private const int Listed = 20;
    private static readonly TimeSpan Life = TimeSpan.FromDays(30);

    public async Task<WhatIfTrial> StartAsync(Caller caller, string structureId, WhatIf change, CancellationToken cancel)
    {
        if (change == new WhatIf())
            throw new BadInputException(
                "what-if", "Nothing is changed.", "Give a pressure, a date, an inspection date, a growth or a budget.");
        if (!double.IsFinite((change.PressureMPa ?? 0) + (change.GrowthMmPerYear ?? 0) + (change.Budget ?? 0)))
            throw new BadInputException("what-if", "A value is not a finite number.", "Correct the pressure, the growth or the budget.");
        if ((await cases.StructureAsync(structureId, cancel)).CurrentRun() is not { Result: not null, Stage: not Stage.Superseded } run)
            throw new RefusedException(
                new Refused(Refusal.NothingToDo, $"{structureId} has no current result to compare with. Assess it first."));

        var trial = new WhatIfTrial(Guid.NewGuid(), structureId, run.Number, caller.Name, clock.GetUtcNow(), change);
        await database.ExecuteAsync("delete from integrity.what_ifs where asked_at < $1", [trial.AskedAt - Life], cancel);

        var limits = new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted };
        using var scope = new TransactionScope(TransactionScopeOption.Required, limits, TransactionScopeAsyncFlowOption.Enabled);
        await database.ExecuteAsync(
            "insert into integrity.what_ifs values ($1, $2, $3, $4)", [trial.Id, structureId, trial.AskedAt, Json(trial)], cancel);
        jobs.Enqueue<WhatIfs>(job => job.RunAsync(structureId, trial.Id, CancellationToken.None));
        scope.Complete();
        return trial;
    }

    public async Task<WhatIfTrial> GetAsync(string structureId, Guid id, CancellationToken cancel) =>
        await FindAsync(structureId, id, cancel) ?? throw RefusedException.NotFound($"{structureId} has no such what-if. Run it again.");

    /// <summary>The last twenty, newest first.</summary>
    public async Task<IReadOnlyList<WhatIfTrial>> RecentAsync(string structureId, CancellationToken cancel) => await database.RowsAsync(
        "select trial from integrity.what_ifs where structure = $1 order by asked_at desc limit $2",
        [structureId, Listed],
        row => Parse(row.GetString(0)),
        cancel);

    /// <summary>Queued jobs name this method, so its signature is part of the stored format.</summary>
    [DisplayName("{0}: what-if")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public async Task RunAsync(string structureId, Guid id, CancellationToken cancel)
    {
        if (await FindAsync(structureId, id, cancel) is not { Finished: false } trial) return;
        try
        {
            var run = (await cases.StructureAsync(structureId, cancel)).Runs[trial.Run - 1];
            using var room = await allowance.ReserveAsync(run, cancel);
            var changed = trial.Change.Apply(await cases.OfRunAsync(structureId, run, cancel));
            var before = WhatIfOutcome.Of(await cases.ResultAsync(run, cancel));
            trial = trial with { Before = before, After = WhatIfOutcome.Of(Levels.Assess(changed, 3, new Work(null, cancel))) };
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && !Database.IsUnavailable(error))
        {
            if (error is not BadInputException) Failed(error, structureId);
            var problem = error is BadInputException ? error.Message : "Integrity failed. The server's log has the cause.";
            trial = trial with { Problem = problem };
        }

        await database.ExecuteAsync("update integrity.what_ifs set trial = $2 where id = $1", [id, Json(trial)], cancel);
    }

    private async Task<WhatIfTrial?> FindAsync(string structureId, Guid id, CancellationToken cancel)
    {
        var json = await database.ScalarAsync<string>(
            "select trial from integrity.what_ifs where (id, structure) = ($1, $2)", [id, structureId], cancel);
        return json is null ? null : Parse(json);
    }

    private static string Json(WhatIfTrial trial) => JsonSerializer.Serialize(trial, AssessmentJson.Options);

    private static WhatIfTrial Parse(string json) => JsonSerializer.Deserialize<WhatIfTrial>(json, AssessmentJson.Options)!;

    [LoggerMessage(LogLevel.Error, "A what-if of {Structure} failed")]
    private partial void Failed(Exception error, string structure);
}
