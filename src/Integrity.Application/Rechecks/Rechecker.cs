using System.Collections.Concurrent;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Rechecks;

/// <param name="Standing">How many certificates are valid or suspended today.</param>
/// <param name="Checked">How many of them have been assessed again so far.</param>
/// <param name="Certificates">Those that today's methods would not issue, the ones no longer found fit first.</param>
internal sealed record RecheckReport(int Standing, int Checked, IReadOnlyList<RecheckedCertificate> Certificates)
{
    public bool Finished => Checked == Standing;
}

internal sealed record RecheckedCertificate(
    string Number, string StructureId, int Run, SecondOpinion Comparison, IReadOnlyList<MethodChange> ChangedMethods)
{
    /// <summary>A later run that is being calculated or awaits approval, if there is one.</summary>
    public int? OpenRun { get; init; }
}

/// <summary>Assesses each standing certificate's inputs again with today's readers and methods. It records nothing.</summary>
internal sealed partial class Rechecker(
    Portfolio portfolio, Journal journal, Rereader rereader, FileStore files, ResultAllowance allowance, WorkflowCatalogue workflows,
    ILogger<Rechecker> log) : IDisposable
{
    /// <summary>How long a web request waits. The work goes on after it, and the next request finds it further on.</summary>
    public static readonly TimeSpan RequestPatience = TimeSpan.FromSeconds(3);

    // One program always gives the same answer for a run, so each is worked out once. One at a time leaves room for real runs.
    private readonly ConcurrentDictionary<string, Lazy<Task<Redone>>> byResult = new();
    private readonly SemaphoreSlim turn = new(1);
    private readonly CancellationTokenSource stopping = new();

    public async Task<RecheckReport> ReportAsync(TimeSpan patience, CancellationToken cancel)
    {
        var standing = (
            from state in await portfolio.AllAsync(cancel)
            from document in state.Documents
            where Certification.StatusOf(document, state, portfolio.Today) is DocumentStatus.Valid or DocumentStatus.Suspended
            select (State: state, Document: document, Work: Begin(state.Id, state.FindRun(document.Run)!))).ToList();

        await Task.WhenAny(Task.WhenAll(standing.Select(certificate => certificate.Work)), Task.Delay(patience, cancel));
        cancel.ThrowIfCancellationRequested();

        var register = await journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel);
        var rechecked = new List<RecheckedCertificate>();
        foreach (var (state, document, work) in standing.Where(certificate => certificate.Work.IsCompleted))
            rechecked.Add(Compare(state, document, await work, register));

        var differing = rechecked.Where(certificate => certificate.Comparison is not { SameVerdict: true, SameDates: true });
        return new RecheckReport(
            standing.Count, rechecked.Count, [.. differing.OrderBy(certificate => certificate.Comparison.Today?.Verdict == Verdict.Fit)]);
    }

    public void Dispose()
    {
        stopping.Cancel();
        stopping.Dispose();
        turn.Dispose();
    }

    private RecheckedCertificate Compare(StructureRecord state, IssuedDocument document, Redone redone, MethodRegister register)
    {
        var barred = redone.Methods.Select(used => register.Find(used.Id, used.Version)).FirstOrDefault(found => found is not null);
        var opinion = barred is null ? redone.Opinion : redone.Opinion with { Today = null, Refusal = barred.Describe() };
        var changes = MethodChange.Since(state.FindRun(document.Run)!.Result!.Methods, redone.Methods);
        var latest = state.CurrentRun()!;
        return new RecheckedCertificate(document.Number, state.Id, document.Run, opinion, changes)
        {
            OpenRun = latest.Number > document.Run && RunStart.IsOpen(latest, workflows) ? latest.Number : null,
        };
    }

    private Task<Redone> Begin(string structureId, Run run)
    {
        var key = run.Result!.Digest;
        if (byResult.TryGetValue(key, out var earlier) && earlier.Value.IsFaulted) byResult.TryRemove(key, out _);
        var cancel = stopping.Token;
        return byResult.GetOrAdd(key, _ => new(() => Task.Run(() => InTurnAsync(structureId, run, cancel), cancel))).Value;
    }

    private async Task<Redone> InTurnAsync(string structureId, Run run, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            using var room = await allowance.ReserveAsync(run, cancel);
            return await RedoAsync(structureId, run, cancel);
        }
        finally
        {
            if (!cancel.IsCancellationRequested) turn.Release();
        }
    }

    private async Task<Redone> RedoAsync(string structureId, Run run, CancellationToken cancel)
    {
        var issued = (await files.GetJsonAsync<StoredConclusion>(run.Result!.File, cancel)).ToConclusion();
        try
        {
            var result = Levels.Assess(await rereader.TodaysCaseAsync(structureId, run, cancel), work: new Work(null, cancel));
            return new Redone(new SecondOpinion(issued, Conclusion.Of(result)), result.Methods);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && !MachineFault.Is(error))
        {
            // One structure that cannot be assessed must not hide the others.
            if (error is not BadInputException) Failed(error, structureId);
            var refusal = error is BadInputException ? error.Message : $"Integrity failed: {error.Message}";
            return new Redone(new SecondOpinion(issued, null, refusal), []);
        }
    }

    [LoggerMessage(LogLevel.Error, "The recheck of {Structure} failed")]
    private partial void Failed(Exception error, string structure);

    private sealed record Redone(SecondOpinion Opinion, IReadOnlyList<MethodUsed> Methods);
}
