using Integrity.Engineering.Inspections;

namespace Integrity.Reports.LineView;

/// <summary>What is to be drawn of one stretch. However long the stretch, it holds a few thousand marks, and always the worst.</summary>
internal sealed record LineWindow
{
    /// <summary>Up to this many calls of a run are all sent.</summary>
    public const int Untouched = 2_500;

    private const int Columns = 400;
    private const int ClockColumns = 100;
    private const int ClockRows = 12;
    private const int WorstListed = 8;
    private const int MostWelds = 250;

    public required double FromM { get; init; }

    public required double ToM { get; init; }

    /// <summary>All the defects in the stretch, whether drawn or not.</summary>
    public required int Defects { get; init; }

    /// <summary>By standing, as on every page. One that is not assessable is counted under its standing too.</summary>
    public required IReadOnlyDictionary<Grade, int> Counts { get; init; }

    /// <summary>How many of them are due by the day that was asked for.</summary>
    public required int Due { get; init; }

    public required bool IsThinned { get; init; }

    public required IReadOnlyList<ShownCall> Calls { get; init; }

    /// <summary>The worst first, and a group only once.</summary>
    public required IReadOnlyList<ShownCall> Worst { get; init; }

    /// <summary>Empty where they are too many to tell apart.</summary>
    public required IReadOnlyList<GirthWeld> Welds { get; init; }

    public required IReadOnlyList<Landmark> Landmarks { get; init; }

    public required IReadOnlyList<Band> Bands { get; init; }

    /// <param name="line">The whole line.</param>
    /// <param name="fromM">The start of the stretch.</param>
    /// <param name="toM">Its end.</param>
    /// <param name="day">The day for which depths are shown.</param>
    /// <param name="years">From the inspection to that day.</param>
    public static LineWindow Of(Line line, double fromM, double toM, DateOnly day, double years)
    {
        var stretch = new Stretch(fromM, toM);
        var (first, end) = line.Defects.Between(fromM, toM);
        var (counts, due) = (new int[Enum.GetValues<Grade>().Length], 0);
        foreach (ref readonly var call in line.Defects.Calls.AsSpan(first..end))
        {
            counts[(int)(call.Grade == Grade.NotAssessable ? Grade.Scheduled : call.Grade)]++;
            if (call.IsUnassessed) counts[(int)Grade.NotAssessable]++;
            if (call.Due > 0 && call.Due <= day.DayNumber && call.Grade != Grade.Repaired) due++;
        }

        var kept = line.Runs.Select(run => Keep(run, stretch, years)).ToList();
        var welds = line.Facts.Welds;
        var weldsBefore = Sorted.CountBefore(welds, weld => weld.DistanceM < fromM);
        var weldsWithin = Sorted.CountBefore(welds, weld => weld.DistanceM <= toM) - weldsBefore;
        return new LineWindow
        {
            FromM = fromM,
            ToM = toM,
            Defects = end - first,
            Counts = Enum.GetValues<Grade>().Where(grade => grade != Grade.Earlier)
                .ToDictionary(grade => grade, grade => counts[(int)grade]),
            Due = due,
            IsThinned = kept[0].Count < end - first,
            Calls = [.. kept.SelectMany((places, run) => places.Select(place => ShownCall.Of(line, run, place, years)))],
            Worst = [.. WorstOf(line.Defects.Calls, first, end).Select(place => ShownCall.Of(line, 0, place, years))],
            Welds = weldsWithin > MostWelds ? [] : [.. welds.Skip(Math.Max(0, weldsBefore - 1)).Take(weldsWithin + 2)],
            Landmarks = Keep(line.Facts.Landmarks, stretch),
            Bands = Keep(line.Facts.Bands, stretch),
        };
    }

    /// <summary>
    /// In each column of the picture, the call that is worst by each strip's measure. On the clock, the worst in each cell.
    /// </summary>
    private static List<int> Keep(RunCalls run, Stretch stretch, double years)
    {
        var (first, end) = run.Between(stretch.FromM, stretch.ToM);
        if (end - first <= Untouched) return [.. Enumerable.Range(first, end - first)];

        Best gravest = new(Columns), deepest = new(Columns), weakest = new(Columns), fastest = new(Columns), likeliest = new(Columns);
        var onClock = new Best(ClockColumns * ClockRows);
        for (var place = first; place < end; place++)
        {
            ref readonly var call = ref run.Calls[place];
            var (column, severity) = (stretch.Column(call.AtM, Columns), call.Severity);
            gravest.Offer(column, place, severity);
            deepest.Offer(column, place, call.DepthAfter(years));
            weakest.Offer(column, place, -call.Reserve);
            fastest.Offer(column, place, call.GrowthMmPerYear);
            likeliest.Offer(column, place, call.Pf);
            if (float.IsNaN(call.AngleDeg) || call.Grade == Grade.Earlier) continue;
            var hour = Math.Clamp((int)(call.AngleDeg / 360 * ClockRows), 0, ClockRows - 1);
            onClock.Offer(column * ClockColumns / Columns * ClockRows + hour, place, severity);
        }

        return [.. new[] { gravest, deepest, weakest, fastest, likeliest, onClock }.SelectMany(best => best.Places).Distinct().Order()];
    }

    private static List<int> WorstOf(LineCall[] calls, int first, int end)
    {
        var worst = new List<(int Place, double Severity)>();
        for (var place = first; place < end; place++)
        {
            var (severity, group) = (calls[place].Severity, calls[place].Group);
            if (worst.Count == WorstListed && severity <= worst[^1].Severity) continue;
            Enter(place, severity, group);
        }

        return worst.ConvertAll(entry => entry.Place);

        void Enter(int place, double severity, int group)
        {
            var fellow = group == 0 ? -1 : worst.FindIndex(entry => calls[entry.Place].Group == group);
            if (fellow >= 0 && worst[fellow].Severity >= severity) return;
            if (fellow >= 0) worst.RemoveAt(fellow);
            worst.Insert(Sorted.CountBefore(worst, entry => entry.Severity >= severity), (place, severity));
            if (worst.Count > WorstListed) worst.RemoveAt(WorstListed);
        }
    }

    // Kinds are listed in the order of their use to a crew, so the first in a column is the one to show.
    private static List<Landmark> Keep(IReadOnlyList<Landmark> landmarks, Stretch stretch) =>
    [
        .. landmarks.Where(landmark => stretch.Meets(landmark.DistanceM, landmark.ToM ?? landmark.DistanceM))
            .OrderBy(landmark => landmark.Kind).DistinctBy(landmark => stretch.Column(landmark.DistanceM, Columns / 2))
            .OrderBy(landmark => landmark.DistanceM),
    ];

    private static List<Band> Keep(IReadOnlyList<Band> bands, Stretch stretch) =>
    [
        .. bands.Where(band => stretch.Meets(band.FromM, band.ToM))
            .OrderByDescending(band => band.IsAlarm).ThenByDescending(band => band.Lane == Lane.Wall ? -band.Value : band.Value)
            .DistinctBy(band => (band.Lane, stretch.Column(band.FromM, Columns), stretch.Column(band.ToM, Columns)))
            .OrderBy(band => band.IsAlarm).ThenBy(band => band.FromM),
    ];

    private readonly record struct Stretch(double FromM, double ToM)
    {
        public int Column(double atM, int columns) => Math.Clamp((int)((atM - FromM) / (ToM - FromM) * columns), 0, columns - 1);

        public bool Meets(double fromM, double toM) => toM >= FromM && fromM <= ToM;
    }

    /// <summary>The place with the highest score in each cell. NaN never wins.</summary>
    private sealed class Best(int cells)
    {
        private readonly int[] places = new int[cells];
        private readonly double[] scores = [.. Enumerable.Repeat(double.NegativeInfinity, cells)];

        public IEnumerable<int> Places => places.Where((_, cell) => !double.IsNegativeInfinity(scores[cell]));

        public void Offer(int cell, int place, double score)
        {
            if (score > scores[cell]) (places[cell], scores[cell]) = (place, score);
        }
    }
}
