using System.Security.Cryptography;
using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Libraries;
using Integrity.Application.Portfolios;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Reports.Content;
using Integrity.Reports.Exports;
using Integrity.Reports.Pdf;
using Integrity.Reports.Periods;
using Marten;

namespace Integrity.Application.Periods;

/// <summary>Both days are included. Without a structure or a label, it covers every structure. Labels are today's.</summary>
internal sealed record PeriodQuery(DateOnly? From, DateOnly? To, string? Structure, IReadOnlyDictionary<LabelKind, string> Labels);

/// <summary>Draws a period's figures from the histories, and signs them as a PDF or a workbook. It records nothing.</summary>
internal sealed class PeriodReports(
    IDocumentStore store, Portfolio portfolio, PortfolioReader reader, Journal journal, Keyring keyring, Library library,
    ResultAllowance allowance, TimeProvider clock)
{
    public const string PdfType = "application/pdf";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int StreamsAtOnce = 100;

    public async Task<PeriodFigures> FiguresAsync(PeriodQuery query, CancellationToken cancel)
    {
        var today = portfolio.Today;
        var (from, to) = DaysOf(query, today);
        var (ids, scope) = await ChooseAsync(query, cancel);
        var figures = new PeriodFigures(from, to, scope);
        var ledger = new PeriodLedger(figures, await journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel), today);
        foreach (var some in ids.Chunk(StreamsAtOnce))
        {
            await using var session = store.QuerySession();
            var batch = session.CreateBatchQuery();
            var streams = Array.ConvertAll(some, id => batch.Events.FetchStream(StructureRecord.StreamPrefix + id));
            await batch.Execute(cancel);
            foreach (var (id, stream) in some.Zip(streams))
                ledger.Enter(Journal.Fold(id, (await stream).Select(envelope => (RecordedEvent<StructureRecord>)envelope.Data)));
        }

        return figures;
    }

    /// <summary>For a reader who has not chosen.</summary>
    public async Task<string?> UsualUnitsAsync(PeriodQuery query, CancellationToken cancel) => query.Structure is { } id
        ? (await portfolio.GetAsync(id, cancel)).Definition!.ShownIn()
        : await portfolio.UsualUnitsAsync(cancel);

    public async Task<SourceFile> PdfAsync(PeriodFigures figures, DisplayUnits units, string askedBy, CancellationToken cancel)
    {
        using var signer = await SignerAsync(cancel);
        var document = PeriodDocument.Compose(figures, await ImprintAsync(figures, signer, askedBy, cancel), units);
        var sealable = document with { Properties = SignedReport.PdfProperties(signer) };
        var pdf = PdfRenderer.Render(sealable, signer.Key.Certificate, signer.Key.Chain);
        return new SourceFile($"{PeriodDocument.NameOf(figures)}.pdf", pdf);
    }

    public async Task<SourceFile> WorkbookAsync(PeriodFigures figures, DisplayUnits units, string askedBy, CancellationToken cancel)
    {
        // A row of a workbook in memory takes about as much as 200 bytes of an inspection file.
        var rows = figures.Inspections.Count + figures.Ordered.Count + figures.Done.Count + figures.Open.Count + figures.Structures.Count;
        using var room = await allowance.ReserveForFilesAsync(200L * rows, cancel);
        using var signer = await SignerAsync(cancel);
        using var workbook = new MemoryStream();
        XlsxExport.Write(workbook, PeriodSheets.Of(figures, await ImprintAsync(figures, signer, askedBy, cancel), units));
        return new SourceFile($"{PeriodDocument.NameOf(figures)}.xlsx", SignedReport.SignWorkbook(workbook.ToArray(), signer));
    }

    // A report never speaks of days to come.
    private static (DateOnly From, DateOnly To) DaysOf(PeriodQuery query, DateOnly today)
    {
        var to = query.To < today ? query.To.Value : today;
        var from = query.From ?? new DateOnly(to.Year, 1, 1);
        if (from > today) throw new BadInputException("from", $"{from:O} has not come yet.", $"Give a day up to {today:O}.");
        return from <= to
            ? (from, to)
            : throw new BadInputException("from", $"{from:O} is after the last day, {to:O}.", "Give the earlier day first.");
    }

    private async Task<(IReadOnlyList<string> Ids, string Scope)> ChooseAsync(PeriodQuery query, CancellationToken cancel)
    {
        var labels = string.Join(" and ", query.Labels.OrderBy(label => label.Key).Select(label => $"{label.Key.Word()} {label.Value}"));
        if (query.Structure is { } id)
        {
            return labels.Length == 0
                ? ([(await portfolio.GetAsync(id, cancel)).Id], $"The structure {id}")
                : throw new BadInputException("structure", "A structure and a label are both given.", "Give one or the other.");
        }

        // A signed report of nothing overdue must not come from a mistyped label.
        var ids = await reader.IdsAsync(new StructureFilter { Labels = query.Labels }, cancel);
        if (labels.Length == 0) return (ids, "All structures");
        return ids.Count > 0
            ? (ids, $"Structures with {labels}")
            : throw RefusedException.NotFound($"No structure has {labels}. The portfolio lists the labels in use.");
    }

    private async Task<Signer> SignerAsync(CancellationToken cancel)
    {
        var signer = await keyring.SignerAsync(cancel);
        if (signer.Key.WhyCannotSignDocuments() is not { } expired) return signer;
        signer.Dispose();
        throw new BadInputException("signing key", "The report cannot be signed.", expired);
    }

    private async Task<Imprint> ImprintAsync(PeriodFigures figures, Signer signer, string askedBy, CancellationToken cancel) => new(
        await library.IssuerAsync(cancel), clock.GetUtcNow(), askedBy, signer.Key.Public.Fingerprint,
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(figures, AssessmentJson.Options))));
}
