namespace Integrity.Engineering.Growth;

/// <summary>A line's inspections for metal loss, joint by joint: what its forecast and its backtest are made from.</summary>
internal sealed class LineHistory
{
    private static readonly int[] CountedPercent = [0, 40, 60, 80];

    private readonly Structure structure;
    private readonly List<RunInterval> intervals;
    private readonly DateOnly inspectedOn;
    private readonly List<string> elsewhere;

    /// <param name="runs">All the inspections of a pipeline.</param>
    /// <param name="last">The last of them for metal loss, with its repairs marked.</param>
    /// <param name="lineage">The runs up to that one; null where it is the only one.</param>
    public LineHistory(ToolRuns runs, ToolRun last, Lineage? lineage)
    {
        (structure, inspectedOn) = (runs.Structure, last.Date);
        intervals = [.. (lineage?.Matches ?? []).Where(match => ComparesMetalLoss(runs, match))
            .Select(match => new RunInterval(structure, match))];
        Forecaster = new Forecaster(structure, new LineState(structure, last.Run), intervals);
        elsewhere = [.. runs.All.Where(run => run != last && run.Flaws.Contains(Sought.MetalLoss) && run.LiesApartFrom(last))
            .Where(run => lineage?.Runs.Any(known => known.Id == run.Run.Id) != true).Select(run => run.Run.Name)];
    }

    public DateOnly InspectedOn => inspectedOn;

    public Forecaster Forecaster { get; }

    public static ToolRun? LastForMetalLoss(ToolRuns runs) => runs.All.LastOrDefault(run => run.Flaws.Contains(Sought.MetalLoss));

    /// <summary>The first whose last two runs both looked for metal loss.</summary>
    public static Lineage? OfMetalLoss(ToolRuns runs, IEnumerable<Lineage> lineages) =>
        lineages.FirstOrDefault(lineage => ComparesMetalLoss(runs, lineage.Matches[^1]));

    public Backtest? Backtest(Work work) => Backtesting.Of(structure, intervals, work);

    public LineForecast On(DateOnly day, Work work)
    {
        var (now, years) = (Forecaster.Now, new Timeline(inspectedOn).YearsAt(day));
        return new LineForecast
        {
            StructureId = structure.Id,
            InspectedOn = inspectedOn,
            On = day,
            Trend = Forecaster.Trend,
            Counts = [.. CountedPercent.Select(percent => Count(percent, years))],
            Backtest = Backtest(work),
            Methods = [.. intervals.Take(1).Select(_ => GrowthMethods.Comparison.Used()), GrowthMethods.Forecast.Used()],
            Findings = [.. Notes(now, years)],
            Joints = Forecaster.After(years, work),
        };
    }

    // Two stretches whose joints are alike can be laid over each other by mistake.
    private static bool ComparesMetalLoss(ToolRuns runs, RunMatch match)
    {
        ToolRun Of(Inspection run) => runs.All.First(each => ReferenceEquals(each.Run, run));
        return Of(match.Earlier).Flaws.Contains(Sought.MetalLoss) && Of(match.Later).Flaws.Contains(Sought.MetalLoss)
            && Overlay.IsBelievable(match, Of(match.Earlier));
    }

    private JointCount Count(int percent, double years)
    {
        var now = Forecaster.Now;
        var depth = Math.Max(percent / 100.0, now.Threshold);
        return new(
            percent,
            now.Readings.Count(joint => joint.Deepest > 0 && joint.Deepest * FlawSizes.Rounding >= percent / 100.0),
            Math.Round(Enumerable.Range(0, now.Joints.Count).Sum(joint => 1 - Forecaster.Outlook(joint, years).ChanceWithin(depth)), 1));
    }

    private IEnumerable<Statement> Notes(LineState now, double years)
    {
        if (Forecaster.Trend.Intervals == 0)
            yield return new(
                "forecast-from-prior", "No earlier inspection shows how this line corrodes, so the forecast rests on our prior.");

        foreach (var match in intervals.Select(interval => interval.Match).Where(match => !match.IsCredible))
        {
            yield return Statement.Of(
                "runs-do-not-pair",
                $"Few defects of {match.Later.Name} pair up with those of {match.Earlier.Name}, so nothing is learned from them.");
        }

        if (elsewhere.Count > 0 || intervals is [.., { JointsNotReached: > 1 }])
        {
            yield return Statement.Of(
                "forecast-of-part",
                $"The forecast covers only what {now.Run.Name} reached. Other inspections saw more of the line: forecast those by "
                + $"themselves.");
        }

        if (!now.Joints.AreReal)
        {
            yield return Statement.Of(
                "nominal-joints", $"{now.Run.Name} lists no girth welds, so the line is cut every {Quantity.M(JointMap.UsualLengthM):0}.");
        }

        var leftOut = now.Run.Defects
            .Where(defect => defect is { IsMetalLoss: true, RepairedBy: null })
            .Where(loss => now.Joints.Find(loss.DistanceM) is null || FlawSizes.PeakDepth(loss) is not > 0);
        const string Lacking = "no distance or no depth, and";
        foreach (var note in Phrases.Listing(
            "not-forecast", [.. leftOut.Select(loss => loss.Id)], "defect", $"has {Lacking} is not in the forecast",
            $"have {Lacking} are not in the forecast"))
            yield return note;

        foreach (var hole in now.Run.Cover?.Missing ?? [])
        {
            yield return Statement.Of(
                "forecast-without-data",
                $"{now.Run.Name} has no data from {Quantity.M(hole.FromM).Bare:0.#} to {Quantity.M(hole.ToM):0.#}. The forecast "
                + $"there is too low.");
        }

        if (years > 2 * Math.Max(intervals.Sum(interval => interval.Years), structure.Settings.HorizonYears / 2.0))
            yield return new(
                "far-forecast", "The day is far beyond the years that the inspections span. Conditions may change before then.");
    }
}
