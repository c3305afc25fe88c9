namespace Integrity.Engineering.Inspections;

/// <summary>What an inspection's rows show to be missing from it, where nobody has stated its cover.</summary>
internal static class InferredCover
{
    // A tally of welds is taken as complete if it has so many, and nearly all a joint apart.
    private const int FewestWelds = 20;
    private const double NearlyAll = 0.9;
    private const double LongestJointM = 25;

    // A run does not repeat an earlier one if it lists none of so many defects, or less than this share of ten and more.
    private const int FewestLost = 5;
    private const double LeastShare = 1.0 / 8;

    private const int FewestToShowCopy = 30;

    /// <summary>Whether it is an older file under a new date.</summary>
    public static bool IsCopy(ToolRun run, ToolRun older)
    {
        static (DefectType, double?, double?, double?) Call(Defect defect) =>
            (defect.Type, defect.DistanceM, defect.Dig is { } dig ? dig.ReportedDepthMm : defect.DepthMm,
                defect.Dig is { } dug ? dug.ReportedLengthMm : defect.LengthMm);

        var (calls, olderCalls) = (run.Run.Defects, older.Run.Defects);
        return run.Date.DayNumber - older.Date.DayNumber >= ToolRuns.FewestDaysForGrowth && run.Run.ReadBy is not null
            && calls.Count >= FewestToShowCopy && calls.Count == olderCalls.Count && calls.Select(Call).SequenceEqual(olderCalls.Select(Call));
    }

    /// <summary>The stretches of more than two joints where a complete tally has no row at all.</summary>
    public static IEnumerable<MissingData> Holes(Inspection run)
    {
        var welds = run.Welds.Select(weld => weld.DistanceM).Order().ToList();
        var steps = welds.Zip(welds.Skip(1), (one, next) => new Extent(one, next)).ToList();
        var usual = steps.Count(step => step.ToM - step.FromM <= LongestJointM);
        if (welds.Count < FewestWelds || usual < NearlyAll * steps.Count) return [];

        List<Extent> tooLong = [new(run.FromM ?? welds[0], welds[0]), .. steps, new(welds[^1], run.ToM ?? welds[^1])];
        tooLong.RemoveAll(step => step.ToM - step.FromM <= 2 * LongestJointM);
        if (tooLong.Count == 0) return [];

        // A file that lists only the joints with defects has holes wherever the line is sound.
        var defects = run.Defects.Select(defect => defect.DistanceM).OfType<double>().Order().ToArray();
        bool HasDefect(Extent step) => Robust.FirstFrom(defects, step.FromM) < Robust.FirstFrom(defects, step.ToM);
        if (steps.Count(HasDefect) >= NearlyAll * usual) return [];

        return tooLong.Where(step => !defects.Any(at => at > step.FromM + LongestJointM && at < step.ToM - LongestJointM))
            .Select(step => new MissingData(step.FromM, step.ToM, "no rows"));
    }

    /// <summary>
    /// The kinds of flaw of which it lists far fewer than the last run that looked there. It may be a spot check, a few finds from digs,
    /// or one sheet of a report.
    /// </summary>
    public static IEnumerable<Sought> Doubted(ToolRun run, IReadOnlyList<ToolRun> before, IReadOnlySet<(string Run, string Defect)> workedOn)
    {
        foreach (var kind in run.Flaws)
        {
            var earlier = before.LastOrDefault(other => other.Date < run.Date && other.Finds(kind) && !other.LiesApartFrom(run));
            if (earlier is null) continue;

            var known = earlier.Run.Defects.Count(defect =>
                defect.Traits.FoundAs == kind && defect.RepairedBy is null && !workedOn.Contains((earlier.Run.Id, defect.Id))
                && !(run.HasEnds && (defect.DistanceM < run.Range!.Value.FromM || defect.DistanceM > run.Range!.Value.ToM)));
            var listed = run.Run.Defects.Count(defect => defect.Traits.FoundAs == kind);
            if (known >= (listed == 0 ? FewestLost : ToolRuns.ManyDefects) && listed < LeastShare * known) yield return kind;
        }
    }
}
