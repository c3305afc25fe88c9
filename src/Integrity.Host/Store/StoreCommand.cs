using System.CommandLine;
using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Security;
using Integrity.Host.Structures;
using Integrity.Host.Withdrawals;
using MediatR;

namespace Integrity.Host.Store;

/// <summary>A command that uses the store: it adds the shared options, opens the store and closes it again.</summary>
internal sealed class StoreCommand : Command
{
    /// <summary>After this many tries of a step, the command ends and leaves the step in the queue.</summary>
    private const int MostDelays = 3;

    private readonly Option<string> data = DataOption();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string> by = CommandRoles.ByOption();
    private readonly Option<bool> noWait = new("--no-wait") { Description = "Leave the steps that follow to a running server or worker." };

    public StoreCommand(string name, string description) : base(name, description)
    {
        Add(data);
        Add(json);
    }

    /// <summary>True for a command that may be the first in a new data folder.</summary>
    public bool CreatesStore { get; init; }

    /// <summary>False for a command that must add no event, even to a store that seems to have none.</summary>
    public bool MakesKey { get; set; } = true;

    public static Option<string> DataOption() => new("--data")
    {
        Description = $"The data folder. Default: ${StoreConnection.FolderVariable}, or ./integrity-data.",
        HelpName = "DIR",
    };

    public static Argument<string> Structure() => new("STRUCTURE") { Description = "The structure's id." };

    public static Option<string> Reason(string description = "Why. It stays in the history.") =>
        new("--reason") { Description = description, HelpName = "TEXT", Required = true };

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public bool Waits(ParseResult parsed) => !parsed.GetValue(noWait);

    /// <summary>Prints the value as JSON, or else for a person.</summary>
    public void Print<T>(ParseResult parsed, T value, Action<T> forPeople)
    {
        if (WantsJson(parsed)) CommonOptions.PrintJson(value);
        else forPeople(value);
    }

    /// <summary>The action gives the exit status.</summary>
    public StoreCommand Does(Func<ParseResult, StoreSession, Task<int>> action)
    {
        SetAction(async (parsed, cancel) =>
        {
            using var connection = StoreConnection.Open(parsed.GetValue(data), CreatesStore);
            await using var session = await StoreSession.OpenAsync(connection.Settings, null, MakesKey, cancel);
            return await action(parsed, session);
        });
        return this;
    }

    public StoreCommand Reads(Func<ParseResult, StoreSession, Task> action) => Does(async (parsed, session) =>
    {
        await action(parsed, session);
        return 0;
    });

    /// <summary>For a command that a named person gives.</summary>
    public StoreCommand Acts(Func<ParseResult, StoreSession, Caller, Task<int>> action)
    {
        Add(by);
        Add(noWait);
        return Does((parsed, session) => action(parsed, session, CommandRoles.CallerOf(parsed, by)));
    }

    public StoreCommand Changes(Func<ParseResult, Caller, IRequest<Changed<StructureRecord>>> request) =>
        Changes((parsed, _, caller) => Task.FromResult(request(parsed, caller)));

    public StoreCommand Changes(Func<ParseResult, StoreSession, Caller, Task<IRequest<Changed<StructureRecord>>>> request) =>
        Acts(Changing(request));

    /// <summary>Sends the request, sees through the steps that it sets off, and prints where the structure then stands.</summary>
    public Func<ParseResult, StoreSession, Caller, Task<int>> Changing(
        Func<ParseResult, StoreSession, Caller, Task<IRequest<Changed<StructureRecord>>>> request) =>
        async (parsed, session, caller) =>
        {
            var changed = await session.SendAsync(await request(parsed, session, caller));
            var state = Waits(parsed) ? await SettleAsync(session, changed.State.Id) : changed.State;

            var status = StructureStatus.Of(state, session.Portfolio.Today);
            var relied = await session.Get<Reliances>().OnChangeAsync(changed, session.Cancel);
            var document = JsonSerializer.SerializeToNode(status, AssessmentJson.Options)!;
            if (relied.Count > 0) document["reliedOnBy"] = JsonSerializer.SerializeToNode(relied, AssessmentJson.Options);

            Print(parsed, document, _ =>
            {
                StatusPrinter.PrintEvents(changed.Events, DisplayUnits.Named(status.ShownIn));
                ReliancePrinter.Print(relied);
                StatusPrinter.Print(status, DataArgument(parsed));
            });

            var wasWorking = session.Get<WorkflowCatalogue>().PendingStep(changed.State.CurrentRun()) is not null;
            if (!wasWorking || state.CurrentRun() is not { Stage: Stage.Failed } failed) return 0;
            Console.Error.WriteLine($"error: Run {failed.Number} failed. {failed.EndedBecause}");
            return failed.FailedOnInput ? Cli.BadInput : Cli.Failed;
        };

    /// <summary>What a suggested command needs in order to find the same store.</summary>
    public string DataArgument(ParseResult parsed) => parsed.GetValue(data) is { } folder ? $" --data {Shell.Quote(folder)}" : "";

    public static async Task<StructureRecord> SettleAsync(StoreSession session, string id)
    {
        using var line = new ProgressLine();
        var (show, isOurs) = (line.Work(session.Cancel).Progress, false);
        void Advance(string structure, string stage, double share)
        {
            if (structure != id) return;
            isOurs = true;
            show?.Invoke(stage, share);
        }

        // A server or a worker may have taken the job.
        async Task WatchAsync(Run run)
        {
            if (!isOurs && await session.Get<StepProgress>().FindAsync(new(id, run.Number, run.Stage), session.Cancel) is { } told)
                show?.Invoke(told.Stage, told.Share);
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(session.Cancel);
        var (delays, lastDelay) = (0, "");
        void Delay(string structure, string why)
        {
            if (structure != id) return;
            lastDelay = why;
            if (Interlocked.Increment(ref delays) == MostDelays) patience.Cancel();
        }

        var progress = session.Get<StepProgress>();
        progress.Advanced += Advance;
        progress.Delayed += Delay;
        try
        {
            return await session.SettleAsync(id, WatchAsync, patience.Token);
        }
        catch (OperationCanceledException) when (delays >= MostDelays)
        {
            throw new StepDelayedException(
                $"The run of {id} cannot go on now. {lastDelay} All that was recorded is kept, an approval too. "
                + $"When this is mended, a server or worker finishes the run, and so does: {Shell.Program} run {id}");
        }
        finally
        {
            progress.Advanced -= Advance;
            progress.Delayed -= Delay;
        }
    }
}
