using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Csv;
using Integrity.Reports.Documents;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.ResultViews;

/// <summary>One page of a list of this run's result.</summary>
internal sealed record ResultPage<T>(int Run, IReadOnlyList<T> Items, int Total, int Offset, int Limit);

/// <summary>One defect in full. Parts, frames, machines and fleets have no <c>Reported</c> and no <c>Working</c>.</summary>
internal sealed record DefectDetail(
    int Run, DateOnly InspectedOn, DefectResult Result, Defect? Reported, IReadOnlyList<WorkingStep> Working)
{
    /// <summary>Of a thickness location, which has no <c>Reported</c>.</summary>
    public MonitoredLocation? History { get; init; }
}

/// <summary>Serves a structure's latest result, which may be that of a run since superseded: every answer names its run.</summary>
internal sealed class ResultReader(PartReaders readers, Portfolio portfolio, CaseLoader cases, Journal journal) : IDisposable
{
    private const int ExportBatch = 50_000;

    // Keyed by a structure and a run, whose inputs and result never change.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = 128 });

    /// <summary>Null where no run has come to a result.</summary>
    public async Task<ResultHeading?> FindAsync(string id, CancellationToken cancel)
    {
        await using var parts = await readers.OpenAsync(id, cancel);
        return parts.Heading;
    }

    public Task<ResultHeading> HeadingAsync(string id, CancellationToken cancel) =>
        ReadAsync(id, (_, heading) => Task.FromResult(heading), cancel);

    public Task<ResultPage<DefectResult>> DefectsAsync(string id, DefectQuery query, Window window, CancellationToken cancel) => ReadAsync(
        id,
        async (parts, heading) =>
            await PageAsync<DefectResult>(
                parts, heading, Parts.Defects, window.Of(await DefectSelection.PlacesAsync(parts, heading, query))),
        cancel);

    /// <summary>The worst assessed defects, with each group once.</summary>
    public Task<List<DefectResult>> WorstAsync(string id, int count, CancellationToken cancel) => ReadAsync(
        id,
        async (parts, heading) =>
        {
            List<DefectResult> worst = [];
            var places = await DefectSelection.PlacesAsync(parts, heading, new DefectQuery { Status = DefectStatus.Assessed });
            foreach (var batch in places.Chunk(4 * count).TakeWhile(_ => worst.Count < count))
                worst = [.. Findings.OncePerGroup([.. worst, .. await parts.ItemsAsync<DefectResult>(Parts.Defects, batch)]).Take(count)];
            return worst;
        },
        cancel);

    /// <summary>Highest risk first; only those of one cell, such as "3C", where it is given.</summary>
    public Task<ResultPage<SegmentRisk>> SegmentsAsync(string id, string? cell, Window window, CancellationToken cancel) => ReadAsync(
        id,
        async (parts, heading) => await PageAsync<SegmentRisk>(parts, heading, Parts.Segments, window.Of(string.IsNullOrEmpty(cell)
            ? Enumerable.Range(0, heading.Segments)
            : DefectSelection.Equal(await parts.GetAsync(Parts.Cells), cell.ToUpperInvariant()))),
        cancel);

    /// <summary>The plan's measures, earliest first.</summary>
    public Task<ResultPage<PlannedRepair>> RepairsAsync(string id, Window window, CancellationToken cancel) => ReadAsync(
        id,
        (parts, heading) => PageAsync<PlannedRepair>(parts, heading, Parts.Repairs, window.Of(Enumerable.Range(0, heading.Repairs))),
        cancel);

    /// <summary>All of them, with the run that they belong to.</summary>
    public Task<(int Run, PlannedRepair[] Measures)> PlanAsync(string id, CancellationToken cancel) => ReadAsync(
        id,
        async (parts, heading) =>
            (heading.Run, await parts.ItemsAsync<PlannedRepair>(Parts.Repairs, [.. Enumerable.Range(0, heading.Repairs)])),
        cancel);

    public async Task<DefectDetail> DefectAsync(string id, string defectId, CancellationToken cancel)
    {
        var (heading, result, reported) = await ReadAsync(id, FindDefectAsync, cancel);
        var detail = new DefectDetail(heading.Run, heading.Result.InspectedOn, result, reported, []);
        if (result.Location is not null)
        {
            var run = (await portfolio.GetAsync(id, cancel)).Runs[heading.Run - 1];
            var (history, steps) = ThicknessSteps.Explain(await cases.OfRunAsync(id, run, cancel), result.Id);
            return detail with { Reported = null, History = history, Working = steps };
        }

        if (reported is null || await RememberAsync((id, heading.Run, "asset"), AssetAsync) is not Structure structure) return detail;

        var alone = new Inspection { Name = "", Id = "", Date = detail.InspectedOn, Rows = new RowTally(1, 1, 0, 0), Defects = [reported] };
        var input = new AssessmentCase(structure, [alone], heading.Result.AsOf, heading.Result.Seed) { Repairs = heading.Deratings };
        return detail with { Working = Explanation.Of(input, result, 0).Steps };

        async Task<(ResultHeading, DefectResult, Defect?)> FindDefectAsync(PartReader parts, ResultHeading heading)
        {
            // The stored ids are in lower case, and two defects' ids may differ only in case.
            var places = DefectSelection.Equal(await parts.GetAsync(Parts.Ids), defectId.ToLowerInvariant());
            var candidates = await parts.ItemsAsync<DefectResult>(Parts.Defects, places);
            var at = Array.FindIndex(candidates, candidate => candidate.Id == defectId);
            if (at < 0) throw RefusedException.NotFound($"Run {heading.Run} of {id} has no defect \"{defectId}\". See its defect table.");
            var isFlaw = heading.Result.Records is null;
            return (heading, candidates[at], isFlaw ? (await parts.ItemsAsync<Defect>(Parts.Reported, [places[at]]))[0] : null);
        }

        async Task<Asset> AssetAsync()
        {
            var run = (await portfolio.GetAsync(id, cancel)).Runs[heading.Run - 1];
            return await cases.AssetAsync(await journal.LoadAsync<StructureRecord>(id, run.InputsVersion, cancel), cancel);
        }
    }

    /// <summary>In the report's order.</summary>
    public async Task<IReadOnlyList<PlotImage>> PlotsAsync(string id, CancellationToken cancel)
    {
        var (latest, stored) = await ReadAsync(id, async (parts, heading) => (heading, await parts.FindAsync(Parts.Plots)), cancel);
        var what = latest.Result.Plan?.LeftOut is null ? "plots" : "plots of the mandatory work";
        return stored is not null ? Parts.Unpack<List<PlotImage>>(stored)(0) : await RememberAsync((id, latest.Run, what), async () =>
        {
            var (input, result) = await WholeAsync(id, latest.Run, cancel);
            return PlotImage.Of(input, result);
        });
    }

    /// <summary>A run's whole case and result. It is quick only where <see cref="ResultHeading.IsSmall"/>.</summary>
    public async Task<(AssessmentCase Input, Assessment Result)> WholeAsync(string id, int number, CancellationToken cancel)
    {
        var run = (await portfolio.GetAsync(id, cancel)).FindRun(number) ?? throw RefusedException.NotFound($"{id} has no run {number}.");
        return (await cases.OfRunAsync(id, run, cancel), await cases.ResultAsync(run, cancel));
    }

    /// <summary>
    /// Hands <paramref name="write"/> every defect of the query as a table whose rows are fetched, blocking, as it reads them.
    /// </summary>
    public Task ExportAsync(string id, DefectQuery query, Func<CsvTable, Task> write, CancellationToken cancel) => ReadAsync(
        id,
        async (parts, heading) =>
        {
            var places = await DefectSelection.PlacesAsync(parts, heading, query);
            await write(AssessmentTables.Defects(heading.Result, DefectsAt(parts, places).ToBlockingEnumerable(cancel), heading.Years));
            return places.Count;
        },
        cancel);

    public void Dispose() => recent.Dispose();

    private static async IAsyncEnumerable<DefectResult> DefectsAt(PartReader parts, List<int> places)
    {
        foreach (var batch in places.Chunk(ExportBatch))
        {
            foreach (var defect in await parts.ItemsAsync<DefectResult>(Parts.Defects, batch)) yield return defect;
        }
    }

    private static async Task<ResultPage<T>> PageAsync<T>(PartReader parts, ResultHeading heading, string list, Paged<int> places) =>
        new(heading.Run, await parts.ItemsAsync<T>(list, places.Items), places.Total, places.Offset, places.Limit);

    private async Task<T> ReadAsync<T>(string id, Func<PartReader, ResultHeading, Task<T>> read, CancellationToken cancel)
    {
        await using (var parts = await readers.OpenAsync(id, cancel))
        {
            if (parts.Heading is { } heading) return await read(parts, heading);
        }

        var hasResult = (await portfolio.GetAsync(id, cancel)).Runs.Exists(run => run.Result is not null);
        throw RefusedException.NotFound(hasResult
            ? $"The result of {id} is not in the read model. Ask again; if it stays so, run: integrity rebuild"
            : $"{id} has no result yet. Import an inspection, and run the assessment.");
    }

    private async Task<T> RememberAsync<T>((string Id, int Run, string What) key, Func<Task<T>> make) where T : class =>
        recent.Get<T>(key)
            ?? recent.Set(key, await make(), new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(20) });
}
