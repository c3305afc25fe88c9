namespace Integrity.Engineering.Inspections;

/// <summary>Where each inspection looked, in the distances of the last one.</summary>
internal sealed class Sight
{
    // An odometer and the length in the owner's books differ by this share, and no end is ever taken as reached from further away.
    private const double OdometerShare = 0.0025;
    private const double MostShare = 0.05;

    /// <summary>One list in twenty ends further than this many mean spacings before the end of its run.</summary>
    private const double Spacings = 3;

    private const double RoundingM = 1;

    private static readonly Extent Everywhere = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly ToolRuns runs;
    private readonly Extent?[] ranges;
    private readonly Extent?[] reaches;
    private readonly List<Extent>[] missing;

    /// <param name="runs">The inspections.</param>
    /// <param name="defectsOf">An inspection's defects, with its recorded repairs.</param>
    /// <param name="traces">Tells what a later run need not report.</param>
    public Sight(ToolRuns runs, Func<ToolRun, IReadOnlyList<Defect>> defectsOf, Traces traces)
    {
        this.runs = runs;
        ranges = [.. runs.All.Select(run => run.Range is { } range ? Moved(run, range) : (Extent?)null)];
        missing = [.. runs.All.Select(run => run.Missing.Select(hole => Moved(run, new(hole.FromM, hole.ToM))).ToList())];
        var seen = Hull([.. ranges, .. missing.SelectMany(holes => holes)]);

        // A failure shows that the line goes on to its place.
        Whole = runs.IsLine
            ? Hull([seen, .. Declared(seen), .. runs.All.Any(run => run.HasEnds) ? Points(runs.Incidents.Select(each => each.DistanceM)) : []])
            : Hull([seen, .. seen is null ? [] : Spread()]);
        if (Whole is not { } whole || whole.ToM <= whole.FromM) Whole = null;
        reaches = [.. runs.All.Select(run => run.Flaws.Count == 0 ? null : Whole is null ? Everywhere : ReachOf(run, defectsOf, traces))];
    }

    /// <summary>All of the structure; null where it has no extent to divide.</summary>
    public Extent? Whole { get; }

    /// <summary>Null where it looked nowhere that is known.</summary>
    public Extent? ReachOf(ToolRun run) => reaches[run.Index];

    /// <summary>The stretches where it has data.</summary>
    public IEnumerable<Extent> DataOf(ToolRun run)
    {
        if (reaches[run.Index] is not (var from, var to)) yield break;
        foreach (var hole in missing[run.Index].Where(hole => hole.FromM < to).OrderBy(hole => hole.FromM))
        {
            if (hole.FromM > from) yield return new(from, hole.FromM);
            from = Math.Max(from, hole.ToM);
        }

        if (from < to) yield return new(from, to);
    }

    /// <summary>A defect without a distance could lie anywhere, so only a run of the whole structure has looked at it.</summary>
    public bool HasLooked(ToolRun run, Extent? span)
    {
        var (from, to) = span ?? Whole ?? Everywhere;
        return reaches[run.Index] is { } reach && reach.FromM - RoundingM <= from && to <= reach.ToM + RoundingM
            && !missing[run.Index].Exists(hole => hole.FromM <= to && from <= hole.ToM);
    }

    private static Extent? Hull(List<Extent?> parts) =>
        parts.OfType<Extent>().ToList() is [_, ..] known ? new(known.Min(part => part.FromM), known.Max(part => part.ToM)) : null;

    private Extent Moved(ToolRun run, Extent stretch) => runs.Over(run, runs.Last).Map(stretch);

    private static IEnumerable<Extent?> Points(IEnumerable<double?> distances) =>
        distances.OfType<double>().Select(at => (Extent?)new Extent(at, at));

    private IEnumerable<Extent?> Spread() => Points(runs.All.SelectMany(run => run.Run.Defects).Select(defect => defect.DistanceM));

    // A line begins at zero, unless its data do not fit between zero and its length.
    private IEnumerable<Extent?> Declared(Extent? seen)
    {
        var (geometry, table) = (runs.Structure.Geometry, runs.Structure.Risk.Stretches);
        var segments = Hull([.. table.Select(stretch => new Extent(stretch.FromM, stretch.ToM))]);
        yield return segments;
        if ((geometry.LengthM ?? (segments is null ? LengthInTitles(seen) : null)) is not { } length) yield break;

        var known = Hull([seen, segments]) ?? default;
        var fits = known.FromM >= -MostShare * length && known.ToM <= (1 + MostShare) * length;
        var start = geometry.StartM ?? (fits ? 0 : known.FromM);
        yield return new Extent(start, start + length);
    }

    // Only a list that shows its own ends can be seen to stop short of what its title says.
    private double? LengthInTitles(Extent? seen) =>
        runs.All.Where(run => run.HasEnds).Max(run => run.Run.Report?.LengthM) is { } length
        && (1 - MostShare) * length > seen?.ToM - seen?.FromM ? length : null;

    private Extent? ReachOf(ToolRun run, Func<ToolRun, IReadOnlyList<Defect>> defectsOf, Traces traces)
    {
        if (!runs.IsLine) return ranges[run.Index] ?? Whole;
        if (run.HasEnds) return Snapped(run, ranges[run.Index]!.Value);

        // A list of defects is taken to come from the stretch of the runs made with it, or of other such lists where nothing else shows
        // the line's ends, unless their defects speak against it.
        bool Lends(ToolRun other) => other.HasEnds ? other.SharesCampaignWith(run) : !runs.IsDeclared;
        var others = Hull([.. runs.All.Where(Lends).Select(other => ranges[other.Index])]);
        if (ranges[run.Index] is not { } rows) return (others ?? (runs.IsDeclared ? null : Whole)) is { } all ? Snapped(run, all) : null;

        var widest = Hull([rows, others])!.Value;
        bool StopsShort(Func<Extent, bool> isBeyond) => runs.All
            .Where(other => other != run && other.Date <= run.Date)
            .Any(other => defectsOf(other)
                    .Where(defect => defect.RepairedBy is null && run.Finds(defect, other))
                    .Where(defect => runs.Over(other, runs.Last).SpanOf(defect) is { } span && isBeyond(span))
                    .Take(ToolRuns.ManyDefects).ToList() is [_, ..] beyond
                && (beyond.Count == ToolRuns.ManyDefects || run.SharesCampaignWith(other) || !beyond.TrueForAll(defect => traces.IsTrace(defect, run))));

        return Snapped(run, new(
            widest.FromM < rows.FromM && StopsShort(span => span.FromM < rows.FromM - ToolRun.JointM) ? rows.FromM : widest.FromM,
            widest.ToM > rows.ToM && StopsShort(span => span.FromM > rows.ToM + ToolRun.JointM) ? rows.ToM : widest.ToM));
    }

    /// <summary>An end that all but meets an end of the line, or of another run, meets it.</summary>
    private Extent Snapped(ToolRun run, Extent range)
    {
        var whole = Whole!.Value;
        var length = whole.ToM - whole.FromM;
        var rows = run.Run.Defects.Count + run.Run.Welds.Count;
        var unseen = run.HasEnds ? 0 : Spacings * (range.ToM - range.FromM) / Math.Max(rows - 1, 1);
        var alongside = Math.Min(Math.Max(ToolRun.JointM + OdometerShare * length, unseen), MostShare * length);
        var facing = run.Run.Cover?.Range is null ? Math.Min(Math.Max(ToolRun.JointM, unseen), MostShare * length) : RoundingM;

        var ends = ranges.OfType<Extent>().Append(whole).ToList();
        return new(
            ends.SelectMany(other => new[] { Near(range.FromM, other.FromM, alongside), Near(range.FromM, other.ToM, facing) }).Min(),
            ends.SelectMany(other => new[] { Near(range.ToM, other.ToM, alongside), Near(range.ToM, other.FromM, facing) }).Max());

        static double Near(double own, double other, double within) => Math.Abs(other - own) <= within ? other : own;
    }
}
