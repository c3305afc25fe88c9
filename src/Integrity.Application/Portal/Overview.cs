using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Portal;

/// <summary>One structure in the portfolio. Its verdict and risk are those of the current run, and absent once that has lapsed.</summary>
internal sealed record StructureLine(
    string Id, string Kind, string? Name, bool Synthetic, long Version, DateOnly? InspectedOn, int? Run, Stage? Stage, Verdict? Verdict,
    string? Cell, double? Risk, string? Currency, int? Defects, int OpenOrders, int OverdueOrders, DateOnly? NextInspection,
    DocumentStatus? Certificate)
{
    public static StructureLine Of(StructureRecord state, DateOnly today)
    {
        var run = state.CurrentRun();
        var standing = run?.Stage is Domain.Runs.Stage.Superseded ? null : run;
        return new StructureLine(
            state.Id, state.Definition!.Kind, state.Definition.Name, state.Definition.Synthetic, state.Version,
            state.Inspections.LastOrDefault()?.Date, run?.Number, run?.Stage, standing?.Risk?.Verdict, standing?.Risk?.Worst?.Cell,
            standing?.Risk?.Risk, standing?.Result?.Plan.Currency, standing?.Screening?.Defects,
            state.Orders.Count(order => order.IsOpen()), state.Orders.Count(order => order.IsOverdue(today)),
            Deadline.PendingInspection(state)?.Date,
            state.Documents.FindLast(document => document.IsCertificate()) is { } last ? Certification.StatusOf(last, state, today) : null);
    }
}

/// <summary>A filter that is null lets everything through. <c>Search</c> is part of the id or the name.</summary>
internal sealed record StructureFilter(
    string? Search = null, string? Kind = null, string? Cell = null, Verdict? Verdict = null, Stage? Stage = null)
{
    public bool Admits(StructureLine line) =>
        (string.IsNullOrWhiteSpace(Search) || $"{line.Id}\n{line.Name}".Contains(Search.Trim(), StringComparison.OrdinalIgnoreCase))
        && (Kind ?? line.Kind) == line.Kind && (Cell?.ToUpperInvariant() ?? line.Cell) == line.Cell
        && (Verdict ?? line.Verdict) == line.Verdict && (Stage ?? line.Stage) == line.Stage;
}

/// <summary>Views across all structures.</summary>
internal static class Overview
{
    /// <summary>Highest risk first, and those without a result last.</summary>
    public static IReadOnlyList<StructureLine> Lines(IEnumerable<StructureRecord> structures, DateOnly today) =>
        [.. structures.Select(state => StructureLine.Of(state, today)).OrderByDescending(line => line.Risk)];

    /// <summary>Counts each structure once, in the cell of its worst segment.</summary>
    public static RiskMatrix Matrix(RiskMatrix empty, IEnumerable<StructureLine> lines)
    {
        var counts = lines.Select(line => line.Cell).OfType<string>().CountBy(cell => cell).ToDictionary();
        return empty with { Cells = [.. empty.Cells.Select(cell => cell with { Segments = counts.GetValueOrDefault(cell.Cell) })] };
    }

    /// <summary>Certificates and reports, newest first.</summary>
    public static IReadOnlyList<DocumentView> Documents(IEnumerable<StructureRecord> structures, DateOnly today) =>
    [
        .. structures.SelectMany(state => state.Documents.Select(document => DocumentView.Of(document, state, today)))
            .OrderByDescending(document => document.IssuedAt).ThenByDescending(document => document.Run),
    ];

    /// <summary>Those that had a certificate or a report by the end of a day, each as it was known then.</summary>
    public static async Task<IReadOnlyList<StructureRecord>> CertifiedByAsync(
        Portfolio portfolio, IEnumerable<StructureRecord> structures, DateOnly day, CancellationToken cancel)
    {
        var known = new List<StructureRecord>();
        foreach (var state in structures.Where(
            state => state.Documents is [var first, ..] && DateOnly.FromDateTime(first.IssuedAt.UtcDateTime) <= day))
            known.Add(await portfolio.AsOfAsync(state.Id, day, cancel));
        return known;
    }

    /// <summary>Earliest due first.</summary>
    public static IReadOnlyList<OrderView> Orders(IEnumerable<StructureRecord> structures, DateOnly today) =>
        [.. structures.SelectMany(state => state.Orders.Select(order => OrderView.Of(order, state.Id, today))).OrderBy(order => order.Due)];
}
