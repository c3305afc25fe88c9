using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json;
using Integrity.Application.Auditing;
using Integrity.Application.Chunks;
using Integrity.Application.Inspections;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Faults;

internal enum Activity
{
    Import,
    Steps,
    Approval,
}

internal enum Fault
{
    Kill,
    Crash,
    Memory,
    Freeze,
    FullDisk,
}

/// <summary>
/// Gives the real program one command after another, and brings a fault on it or on PostgreSQL in the middle of each. The user then
/// repeats the command. In the end, every structure must have the history of one that was left in peace.
/// </summary>
[SupportedOSPlatform("linux")]
internal sealed class FaultDrill : IAsyncDisposable
{
    /// <summary>Enough for several batches in one transaction.</summary>
    private const int LargeImport = 5 * Chunk.MostAsJson + 1;

    /// <summary>A heap in which the program starts, and does little more.</summary>
    private const int LeastMegabytes = 10;

    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource limit = new(TimeSpan.FromHours(3));
    private readonly Random random;
    private readonly Action<string> report;
    private readonly OwnCluster server = new();
    private readonly List<Checkpoint> kept = [];
    private readonly List<(string Id, Activity Activity)> subjects = [];
    private StoreSession session;

    public FaultDrill(int seed, Action<string> report)
    {
        (random, this.report) = (new Random(seed), report);
        folder.Write(TestLine.FileName, TestLine.Header + string.Concat(
            Enumerable.Range(1, LargeImport).Select(row => $"M{row},metal-loss,{row * 3},3:00,external,,1.0,30,20\n")));
        report($"Seed {seed}.");
    }

    public bool CanFillDisk => server.HasOwnDisk;

    /// <param name="wanted">How many faults of each kind must hit.</param>
    public async Task RunAsync(IReadOnlyDictionary<Fault, int> wanted)
    {
        await ReopenAsync();
        var expected = await HistoryInPeaceAsync();

        // Each kind of fault goes round the activities. A miss is tried again.
        var faults = wanted.SelectMany(kind => Enumerable.Range(0, kind.Value)
            .Select(index => (Fault: kind.Key, Activity: (Activity)((index + (int)kind.Key) % 3)))).ToArray();
        random.Shuffle(faults);
        foreach (var (fault, activity) in faults)
        {
            for (var misses = 0; !await StrikeAsync(activity, fault, misses); misses++)
                Assert.True(misses < 10, $"The program keeps finishing before {fault} comes.");
        }

        foreach (var (id, activity) in subjects)
        {
            if (activity == Activity.Import) await AssertImportedOnceAsync(id);
            else Assert.Equal(expected, await FinishAsync(id));
        }

        var audit = await session.Get<Auditor>().AuditAsync(kept, null, limit.Token);
        Assert.Empty(audit.Checks.SelectMany(check => check.Problems));
        report($"{string.Join(", ", wanted.Select(kind => $"{kind.Value} × {kind.Key}"))} in {subjects.Count} commands. "
            + $"The audit passes: {audit.Events} events, against {kept.Count} checkpoints.");
    }

    public async ValueTask DisposeAsync()
    {
        if (session is not null) await session.DisposeAsync();
        server.Dispose();
        folder.Dispose();
        limit.Dispose();
    }

    /// <summary>False where the program had finished before the fault came.</summary>
    private async Task<bool> StrikeAsync(Activity activity, Fault fault, int misses)
    {
        var id = $"s{subjects.Count}";
        subjects.Add((id, activity));
        var before = await PrepareAsync(id, activity);
        string[] command = activity switch
        {
            Activity.Import => ["import", id, folder[TestLine.FileName], "--by", Ann.Name],
            Activity.Steps => ["run", id, "--by", Ann.Name],
            _ => ["approve", id, "--result", before.CurrentRun().Result.Digest, "--by", Bob.Name],
        };

        // Whatever has been seen to be committed must outlive the fault, and the audit holds the log to that.
        kept.Add(await session.Get<Checkpoints>().SignAsync(earlier: null, limit.Token));
        var moment = new Moment(
            Commits: random.Next(activity switch { Activity.Import => 1, Activity.Steps => 5, _ => 3 }),
            Statements: random.Next(activity == Activity.Import ? 14 : 8));
        var megabytes = random.Next(LeastMegabytes, Math.Max(LeastMegabytes, MostMegabytes(activity) - 3 * misses) + 1);

        using var program = IntegrityProgram.Start([.. command, "--data", server.DataFolder, "--json"], EnvironmentFor(fault, megabytes));
        using var stop = limit.Token.Register(() => program.Kill());
        var (output, error) = (program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
        var seen = fault == Fault.Memory
            ? before.Version
            : await moment.AwaitAsync(server.Settings.ConnectionString, StructureRecord.StreamPrefix + id, before.Version, program);
        var hit = await InflictAsync(fault, program, error);
        await program.WaitForExitAsync(limit.Token);
        await server.AnswersAsync(limit.Token);
        session.Get<Database>().Source.Clear();

        var after = await session.Portfolio.GetAsync(id, limit.Token);
        report($"{fault} during {activity} of {id} at {(fault == Fault.Memory ? $"{megabytes} MB" : moment)}: "
            + $"{(hit ? "hit" : "missed")}, exit {program.ExitCode}, +{after.Version - before.Version} events.");
        Assert.True(after.Version >= seen, $"{id} lost committed events.");
        Assert.True(after.CurrentRun()?.Stage != Stage.Failed, $"{id} failed: {after.CurrentRun()?.EndedBecause}\n{await error}");
        if (program.ExitCode == 0)
            Assert.Equal(JsonElement.Parse(await output).GetProperty("version").GetInt64(), after.Version);
        else
            Assert.True(Explains(fault, program.ExitCode, await error), await error);

        await RepeatAsync(after, activity);
        return hit;
    }

    /// <summary>Above this heap, the activity has all that it needs.</summary>
    private static int MostMegabytes(Activity activity) => activity == Activity.Import ? 36 : 18;

    // A program that is short of memory may be unable even to say so.
    private static bool Explains(Fault fault, int status, string error) => fault switch
    {
        Fault.Kill => status == 137,
        Fault.Memory => true,
        _ => error.Contains("out of reach", StringComparison.Ordinal),
    };

    private Dictionary<string, string> EnvironmentFor(Fault fault, int megabytes) => fault switch
    {
        Fault.Memory => new() { ["DOTNET_GCHeapHardLimit"] = $"0x{megabytes << 20:X}" },

        // The freeze outlasts these limits, so the program gives up on statements that the server may still carry out.
        Fault.Freeze =>
            new() { ["INTEGRITY_DB"] = $"{server.Settings.ConnectionString};CommandTimeout=2;Timeout=2;CancellationTimeout=500" },
        _ => null,
    };

    private async Task<bool> InflictAsync(Fault fault, Process program, Task<string> error)
    {
        Task EndOrAsync(int seconds) => Task.WhenAny(program.WaitForExitAsync(limit.Token), Task.Delay(TimeSpan.FromSeconds(seconds)));

        var wasRunning = !program.HasExited;
        switch (fault)
        {
            case Fault.Kill:
                program.Kill();
                await program.WaitForExitAsync(limit.Token);
                return program.ExitCode != 0;
            case Fault.Crash:
                server.Crash();
                return wasRunning;
            case Fault.Freeze:
                await server.FreezeWhileAsync(() => EndOrAsync(3));
                return wasRunning;
            case Fault.FullDisk:
                var refused = server.WritesRefused;
                await server.FillDiskWhileAsync(() => EndOrAsync(3));
                return server.WritesRefused > refused;
            case Fault.Memory:
                // One that only collects garbage is ended, as its user would end it.
                await EndOrAsync(60);
                program.Kill();
                await program.WaitForExitAsync(limit.Token);
                return program.ExitCode != 0 || (await error).Contains("memory", StringComparison.OrdinalIgnoreCase);
            default:
                throw new ArgumentOutOfRangeException(nameof(fault));
        }
    }

    private async Task<StructureRecord> PrepareAsync(string id, Activity activity)
    {
        await session.SendAsync(new RegisterStructure(Ann, File("structure.json", TestLine.Structure(id)), Attachments.None));
        if (activity != Activity.Import) await ImportAsync(id, File(TestLine.FileName, TestLine.Corroded));
        if (activity == Activity.Approval)
        {
            // By hand, because a worker in this process would take the jobs that the program is meant to die in.
            await session.SendAsync(new StartRun(id, Ann));
            while ((await session.Portfolio.GetAsync(id, limit.Token)).CurrentRun() is { Result: null, EndedBecause: null } run)
                await session.SendAsync(new RunStep(new StepKey(id, run.Number, run.Stage)));
        }

        return await session.Portfolio.GetAsync(id, limit.Token);
    }

    private async Task RepeatAsync(StructureRecord state, Activity activity)
    {
        if (activity == Activity.Import) await ImportAsync(state.Id, SourceFile.Open(folder[TestLine.FileName]));
        if (activity == Activity.Steps) await session.SendAsync(new StartRun(state.Id, Ann));
        if (activity != Activity.Approval) return;

        var refusal = await Record.ExceptionAsync(
            () => session.SendAsync(new ApproveAssessment(state.Id, Bob, state.CurrentRun().Result.Digest)));
        Assert.True(
            state.CurrentRun().Approval is null ? refusal is null : refusal is Application.RefusedException, $"{state.Id}: {refusal}");
    }

    private async Task ImportAsync(string id, SourceFile file) =>
        await session.SendAsync(new ImportInspections(id, Ann, [new Upload(file, new ImportOptions())]));

    private async Task<List<string>> HistoryInPeaceAsync()
    {
        await PrepareAsync("peace", Activity.Approval);
        var history = await FinishAsync("peace");
        Assert.Contains("repair-ordered", history);
        Assert.Equal("report-issued", history[^1]);
        await ReopenAsync();
        return history;
    }

    /// <summary>Only the queue brings an interrupted step back, so a lost job shows as a wait without end.</summary>
    private async Task<List<string>> FinishAsync(string id)
    {
        if ((await SettleAsync()).CurrentRun() is { Stage: Stage.AwaitingApproval } run)
            await session.SendAsync(new ApproveAssessment(id, Bob, run.Result.Digest));
        Assert.Null((await SettleAsync()).CurrentRun().EndedBecause);
        return [.. (await session.Portfolio.HistoryAsync(id, null, limit.Token)).Select(line => line.Event)];

        Task<StructureRecord> SettleAsync() => session.SettleAsync(id).WaitAsync(TimeSpan.FromMinutes(5));
    }

    private async Task AssertImportedOnceAsync(string id)
    {
        var recorded = Assert.Single(
            (await session.Get<Journal>().EventsAsync<StructureRecord>(id, null, limit.Token)).OfType<InspectionRecorded>());
        var defects = (await session.Get<Readings>().ReadAsync(id, recorded, limit.Token)).Defects;
        Assert.Equal(Enumerable.Range(1, LargeImport).Select(row => $"M{row}"), defects.Select(defect => defect.Id));
    }

    private async Task ReopenAsync()
    {
        if (session is not null) await session.DisposeAsync();
        session = await StoreSession.OpenAsync(server.Settings, null, limit.Token);
    }
}
