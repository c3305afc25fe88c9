using Integrity.Application.Forecast;
using Integrity.Application.Portal;
using Integrity.Application.ResultViews;
using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Kinds;
using Integrity.Reports.LineView;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.LineView;

/// <summary>Serves the line view of a pipeline's latest result from memory, where it stays while someone is looking.</summary>
internal sealed class LineReader(PartReaders readers, ResultReader results, Portfolio portfolio, StoredForecasts forecasts) : IDisposable
{
    private const double DaysPerYear = 365.25;

    // A longer line takes too long to forecast while a slider moves. Its own page forecasts it.
    private const int MostForecast = 100_000;

    // The limit counts calls, of about 100 bytes each with their ids.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = 4_000_000 });

    // A page asks for its outline, its window and its joint at once, and they must not each load a million defects.
    private readonly SemaphoreSlim loading = new(1);

    public static bool IsLine(string kind) => AssetKinds.All.Any(each => each.Name == kind && each.IsLine);

    public async Task<LineOutline> OutlineAsync(string id, CancellationToken cancel)
    {
        var (heading, line) = await LineAsync(id, cancel);
        var planned = await results.RepairsAsync(id, new Window(0, Window.LargestLimit), cancel);
        return LineOutline.Of(line, heading, await portfolio.GetAsync(id, cancel), planned.Items);
    }

    public async Task<LineWindow> WindowAsync(string id, double? fromM, double? toM, DateOnly? on, CancellationToken cancel)
    {
        var (heading, line) = await LineAsync(id, cancel);
        var (from, to) = (fromM ?? line.Facts.FromM, toM ?? line.Facts.ToM);
        return double.IsFinite(to - from) && from < to
            ? LineWindow.Of(line, from, to, on ?? heading.Result.AsOf, YearsTo(on, heading))
            : throw new BadInputException("toM", "The stretch does not end after it starts.",
                "Give two distances in metres, the lesser first.");
    }

    public async Task<JointView> JointAsync(string id, double atM, DateOnly? on, CancellationToken cancel)
    {
        if (!double.IsFinite(atM)) throw new BadInputException("atM", "It is not a number.", "Give a distance in metres.");
        var (heading, line) = await LineAsync(id, cancel);
        return JointView.Of(line, atM, YearsTo(on, heading));
    }

    /// <summary>The joints of a stretch on a day. Of those that share a column of the picture, the deepest is kept.</summary>
    public async Task<IReadOnlyList<JointForecast>> ForecastAsync(string id, double fromM, double toM, DateOnly on,
        CancellationToken cancel)
    {
        const int columns = 400;
        var heading = await results.HeadingAsync(id, cancel);
        if (heading.Defects > MostForecast) return [];
        var joints = await RememberAsync(
            (id, heading.Run, $"forecast {on:O}"), all => all.Count, async () => (await forecasts.OnAsync(id, on, cancel)).Joints, cancel);
        return [.. joints.Where(joint => joint.ToM >= fromM && joint.FromM <= toM && joint.DeepestPercent.P50 > 0)
            .OrderByDescending(joint => joint.DeepestPercent.P95)
                .DistinctBy(joint => Math.Floor((joint.FromM - fromM) / (toM - fromM) * columns))
            .OrderBy(joint => joint.FromM)];
    }

    /// <summary>The ids of the other rows in a defect's group, and of the nearest defects outside it.</summary>
    public async Task<(IReadOnlyList<string> Group, IReadOnlyList<string> Nearest)> NeighboursAsync(
        string id, string defectId, double atM, CancellationToken cancel)
    {
        const double reachM = 12;
        const int mostNearest = 10;
        var defects = (await LineAsync(id, cancel)).Line.Defects;
        var near = defects.Touching(atM - reachM, atM + reachM);
        var group = near.Where(place => defects.Ids[place] == defectId).Select(place => defects.Calls[place].Group).FirstOrDefault();
        var byGroup = near.Where(place => defects.Ids[place] != defectId).OrderBy(place => Math.Abs(defects.Calls[place].AtM - atM))
            .ToLookup(place => group != 0 && defects.Calls[place].Group == group, place => defects.Ids[place]);
        return ([.. byGroup[true]], [.. byGroup[false].Take(mostNearest)]);
    }

    public async Task<DiagramView> DiagramAsync(string id, CancellationToken cancel)
    {
        var heading = await results.HeadingAsync(id, cancel);
        return await RememberAsync((id, heading.Run, "diagram"), view => view.Marks.Count, MakeAsync, cancel);

        async Task<DiagramView> MakeAsync() =>
            await StoredAsync(id, heading, parts => parts.FindAsync(LineParts.Diagram), cancel) is { } stored
            ? Parts.Unpack<DiagramView>(stored)(0)
            : DiagramView.Of((await results.WholeAsync(id, heading.Run, cancel)).Result);
    }

    public void Dispose()
    {
        recent.Dispose();
        loading.Dispose();
    }

    private static double YearsTo(DateOnly? day, ResultHeading heading) =>
        day is { } on ? Math.Max(0, on.DayNumber - heading.Result.InspectedOn.DayNumber) / DaysPerYear : 0;

    public async Task<(ResultHeading Heading, Line Line)> LineAsync(string id, CancellationToken cancel)
    {
        var heading = await results.HeadingAsync(id, cancel);
        if (!IsLine(heading.Result.Kind)) throw RefusedException.NotFound($"{id} is not a pipeline, so it has no line view.");
        return (heading, await RememberAsync((id, heading.Run, "line"), line => line.Runs.Sum(run => run.Calls.Length), MakeAsync, cancel));

        async Task<Line> MakeAsync()
        {
            if (await StoredAsync(id, heading, LineParts.FindAsync, cancel) is { } stored) return stored;
            var (input, result) = await results.WholeAsync(id, heading.Run, cancel);
            return Line.Of(input, result);
        }
    }

    /// <summary>Null where nothing is stored, or where a later run has taken the place of this one meanwhile.</summary>
    private async Task<T?> StoredAsync<T>(string id, ResultHeading heading, Func<PartReader, Task<T?>> read, CancellationToken cancel)
        where T : class
    {
        if (heading.IsSmall) return null;
        await using var parts = await readers.OpenAsync(id, cancel);
        return parts.Heading?.Run == heading.Run ? await read(parts) : null;
    }

    private async Task<T> RememberAsync<T>(
        (string Id, int Run, string What) key, Func<T, int> size, Func<Task<T>> make, CancellationToken cancel)
        where T : class
    {
        if (recent.Get<T>(key) is { } known) return known;
        await loading.WaitAsync(cancel);
        try
        {
            if (recent.Get<T>(key) is { } justMade) return justMade;
            var made = await make();
            return recent.Set(key, made,
                new MemoryCacheEntryOptions { Size = size(made) + 1_000, SlidingExpiration = TimeSpan.FromMinutes(20) });
        }
        finally
        {
            loading.Release();
        }
    }
}
