using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Host.Registers;

internal enum RowEffect
{
    New,

    /// <summary>An input changes, so its result lapses and it is assessed again.</summary>
    Corrected,
    Labelled,
    Unchanged,
}

/// <summary><c>Supersedes</c> names the certificates, reports and approvals that the correction ends.</summary>
internal sealed record RowPreview(
    string Id, string? Sheet, int Row, RowEffect Effect, IReadOnlyList<KeyChange> Changes, IReadOnlyList<string> Supersedes);

/// <summary>What a sheet does to the register. With any problem, it does nothing.</summary>
internal sealed record RegisterPreview(IReadOnlyList<RowPreview> Rows, IReadOnlyList<Question> Problems, IReadOnlyList<string> Notes)
{
    public bool Stored { get; init; }

    public int New => Count(RowEffect.New);

    public int Corrected => Count(RowEffect.Corrected);

    public int Labelled => Count(RowEffect.Labelled);

    public int Unchanged => Count(RowEffect.Unchanged);

    /// <summary>Names these changes, so that nothing else is stored in their place.</summary>
    public string Digest => new SourceFile("", JsonSerializer.SerializeToUtf8Bytes(Rows, AssessmentJson.Options)).Sha256;

    public string Describe() => $"{New:N0} new, {Corrected:N0} corrected, {Labelled:N0} with new labels only, {Unchanged:N0} unchanged";

    private int Count(RowEffect effect) => Rows.Count(row => row.Effect == effect);
}

/// <summary>A spreadsheet of structures. <c>Attached</c> finds the files that its rows name.</summary>
internal sealed record RegisterRequest(Caller Caller, SourceFile File, Func<string, byte[]?> Attached, string? Reason)
{
    public TableOptions Options { get; init; } = new();
}

/// <summary>Tries every row of a sheet against the store, and then stores all of them or none.</summary>
internal sealed class RegisterPlan
{
    private readonly List<PreparedChange> changes = [];
    private readonly RegisterRequest request;
    private readonly IServiceProvider services;

    private RegisterPlan(RegisterRequest request, IServiceProvider services) => (this.request, this.services) = (request, services);

    public RegisterPreview Preview { get; private set; } = null!;

    private Journal Journal => services.GetRequiredService<Journal>();

    public static async Task<RegisterPlan> MakeAsync(RegisterRequest request, IServiceProvider services, CancellationToken cancel)
    {
        var (plan, sheet) = (new RegisterPlan(request, services), RegisterSheet.Read(request.File, request.Options));
        var portfolio = services.GetRequiredService<Portfolio>();
        var ids = (await portfolio.IdsAsync(cancel)).ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        var known = await portfolio.ByIdAsync(sheet.Rows.Select(row => row.Id), cancel);

        var (rows, problems) = (new List<RowPreview>(), sheet.Problems);
        foreach (var row in sheet.Rows)
        {
            try
            {
                if (!known.ContainsKey(row.Id) && ids[row.Id].FirstOrDefault() is { } twin)
                    throw row.Row.Error(
                        null, $"{row.Id} differs only in case from {twin}, which is registered.", "Write the id as it is registered.");
                rows.Add(await plan.TryAsync(row, known.GetValueOrDefault(row.Id), cancel));
            }
            catch (BadInputException error)
            {
                problems.AddRange(Question.In(error));
            }
        }

        plan.Preview = new RegisterPreview(rows, [.. problems.OrderBy(problem => RowOf(problem.Place))], sheet.Notes);
        return plan;
    }

    /// <param name="previewed">The digest of the preview that the caller saw, if there was one.</param>
    /// <param name="cancel">Abandons it all.</param>
    public async Task<RegisterPreview> StoreAsync(string? previewed, CancellationToken cancel)
    {
        if (Preview.Problems.Count > 0) throw Question.Refusal(Preview.Problems);
        if (previewed is not null && previewed != Preview.Digest)
            throw new RefusedException(
                new Refused(Refusal.ChangedSinceRead, "The register has changed since the preview. Check the new one."));
        if (string.IsNullOrWhiteSpace(request.Reason) && Preview.Rows.FirstOrDefault(row => row.Supersedes.Count > 0) is { } first)
        {
            throw new RefusedException(new Refused(
                Refusal.ReasonRequired,
                    $"Correcting {first.Id} supersedes {first.Supersedes[0]}, so the record must say why. Give a reason."));
        }

        await Journal.MakeAllAsync(changes, cancel);
        return Preview with { Stored = true };
    }

    private async Task<RowPreview> TryAsync(RegisterRow row, StructureRecord? state, CancellationToken cancel)
    {
        var stored = state is null ? null : await services.GetRequiredService<FileStore>().GetAsync(state.Definition!.File, cancel);
        var merge = new RegisterMerge(row, stored);
        var preview = new RowPreview(row.Id, row.Sheet, row.Row.Number, RowEffect.Unchanged, merge.Changes, []);
        if (state is not null && merge.Changes.Count == 0) return preview;

        try
        {
            var change = await PrepareAsync(row, merge.ToFile(), state?.Definition, cancel);
            var events = await Journal.TryAsync(change, cancel);
            changes.Add(change);
            return events.OfType<StructureCorrected>().FirstOrDefault() is not { } corrected
                ? preview with { Effect = state is null ? RowEffect.New : RowEffect.Labelled }
                : preview with
                {
                    Effect = RowEffect.Corrected,
                    Changes = [.. merge.Changes, .. NewEditions(state!.Definition!, corrected.Definition)],
                    Supersedes = [.. Superseded(events)],
                };
        }
        catch (BadInputException error)
        {
            throw merge.Blame(error);
        }
        catch (RefusedException refused)
        {
            throw row.Row.Error(null, refused.Message, "");
        }
    }

    private async Task<PreparedChange> PrepareAsync(RegisterRow row, SourceFile file, Definition? known, CancellationToken cancel)
    {
        var handlers = services.GetRequiredService<RegistrationHandlers>();
        if (known is null) return await handlers.PrepareAsync(new RegisterStructure(request.Caller, file, new(request.Attached)), cancel);

        // Many structures have a "segments.csv" of their own. One that lies beside the sheet must not replace them.
        var attachments = new Attachments(name => known.Attachments.Any(held => held.Name == name) ? null : request.Attached(name));
        var reason = string.IsNullOrWhiteSpace(request.Reason) ? $"As in {request.File.Name}, row {row.Row.Number}." : request.Reason;
        var correction = new CorrectStructure(request.Caller, file, attachments, reason) { StructureId = row.Id };
        var change = await handlers.PrepareAsync(correction, cancel);
        return change with
        {
            Decide = (state, act) => state.Definition!.SameFilesAs(known)
                ? change.Decide(state, act)
                : new Refused(Refusal.ChangedSinceRead, $"{state.Id} was corrected meanwhile. Nothing was stored: try again."),
        };
    }

    private static (string Sheet, int Row) RowOf(string place) =>
        place.Split(", row ") is [var sheet, var rest, ..] && int.TryParse(rest.Split(',')[0], out var row) ? (sheet, row) : (place, 0);

    /// <summary>Any correction takes the library's rule set and risk policy as they now are.</summary>
    private static IEnumerable<KeyChange> NewEditions(Definition before, Definition after) =>
        from file in after.Attachments.Except(before.Attachments)
        where before.Attachments.Any(held => held.Name == file.Name)
        select new KeyChange(file.Name, "an earlier edition", "the library's present one");

    private static IEnumerable<string> Superseded(IReadOnlyList<RecordedEvent> events) =>
    [
        .. events.OfType<DocumentSuperseded>().Select(document => document.Number),
        .. events.OfType<RunSuperseded>().Where(run => run.WasApproved).Select(run => $"the approval of run {run.Run}"),
    ];
}
