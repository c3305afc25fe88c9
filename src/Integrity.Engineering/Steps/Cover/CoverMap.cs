namespace Integrity.Engineering.Inspections;

/// <summary>Says, for each kind of flaw and each stretch, which inspection last looked, and what is left uncovered.</summary>
internal sealed class CoverMap(ToolRuns runs, Sight sight, AssessmentCase input)
{
    /// <summary>In walls. Longer metal loss is hardly weaker.</summary>
    private const double LongLossWalls = 200;

    /// <summary>Thickness surveys watch metal loss by their own locations and dates.</summary>
    private bool IsGauged => input.Inspections.Any(run => run.Survey is not null);

    public Assessment AddTo(Assessment screened)
    {
        var needed = Needed(screened);
        List<CoveredStretch> coverage = [];
        List<CoverGap> gaps = [];
        SortedSet<DateOnly> failures = [];
        (InspectionDeadline Deadline, ToolRun Run, Sought Kind)? first = null;
        var deadlines = new Dictionary<ToolRun, InspectionDeadline>();
        foreach (var kind in Kinds().Union(needed).Order())
        {
            foreach (var (stretch, run) in LastLooks(kind))
            {
                var (from, to) = (Shown(stretch.FromM), Shown(stretch.ToM));
                // A copy has replaced the older sizes and hidden their growth, so the older inspection cannot stand in for it.
                if (run is null or { CopyOf: not null })
                {
                    gaps.Add(new(kind, from, to, BlocksCertificate: needed.Contains(kind)));
                    continue;
                }

                coverage.Add(new(kind, from, to, run.Date, run.Run.Name));
                if (FailedSince(run, kind, stretch) is { } failure)
                {
                    gaps.Add(new(kind, from, to, BlocksCertificate: true, run.Date));
                    failures.Add(failure.On);
                    continue;
                }

                if (run.Date == runs.Last.Date) continue;

                if (!deadlines.TryGetValue(run, out var deadline)) deadlines[run] = deadline = DeadlineAfter(run, screened);
                var isCurrent = run.SharesCampaignWith(runs.Last);
                var blocks = needed.Contains(kind) && !isCurrent && deadline.Date < input.AsOf;
                if (!isCurrent) gaps.Add(new(kind, from, to, blocks, run.Date));
                if (needed.Contains(kind) && !blocks && !(first?.Deadline.Date <= deadline.Date)) first = (deadline, run, kind);
            }
        }

        var refuted = failures.Select(day => Statement.Of(
            "failed-since-inspection",
            $"The line failed on {day:O}, after it was last inspected there for that kind of flaw. "
            + $"That inspection no longer shows it to be fit."));
        return screened.Noting([.. refuted, .. Inferences(coverage)]) with
        {
            Coverage = coverage,
            Gaps = [.. gaps.Where(gap => gap.Flaws != Sought.MetalLoss || !IsGauged).OrderByDescending(gap => gap.BlocksCertificate)],
            CoverRunsOut = first is var (due, oldest, sought)
                ? new(due.Date, $"{due.GovernedBy}, counted from the inspection for {sought.Noun()} of {oldest.Date:O}")
                : null,
        };
    }

    // The tool missed that flaw or it grew faster than was thought, and either may hold for the others.
    private Incident? FailedSince(ToolRun run, Sought kind, Extent stretch) => runs.Incidents.FirstOrDefault(incident =>
        FlawOf(incident) == kind && incident.On > run.Date && !(incident.DistanceM < stretch.FromM || incident.DistanceM > stretch.ToM));

    /// <summary>The kind of flaw that a line's failure shows it to have. Damage from outside says nothing of the rest of it.</summary>
    private Sought? FlawOf(Incident incident) => !runs.IsLine ? null
        : incident.Threat is Threat.ExternalCorrosion or Threat.InternalCorrosion ? Sought.MetalLoss
        : incident.Threat == Threat.DesignAndMaterial ? Sought.Cracks
        : null;

    private IEnumerable<Sought> Kinds() =>
        Enum.GetValues<Sought>().Where(kind => kind != Sought.Geometry || runs.Structure.Geometry.Shape != Shape.Plate);

    private static double? Shown(double distance) => double.IsFinite(distance) ? Math.Round(distance, 3) : null;

    /// <summary>The kinds of flaw that a certificate must cover everywhere: those known or declared, and what was mainly looked for.</summary>
    private HashSet<Sought> Needed(Assessment screened)
    {
        var cleared = input.Ruled(againstFile: false);
        var open = input.Latest.Defects.Zip(screened.Defects).Where(each => each.Second.Status != DefectStatus.Repaired);
        HashSet<Sought> needed =
        [
            runs.All.SelectMany(run => run.Flaws).DefaultIfEmpty(Sought.MetalLoss).Min(),
            .. runs.Structure.Settings.KnownFlaws,
            .. runs.Incidents.Where(incident => incident.On > runs.All[0].Date).Select(FlawOf).OfType<Sought>(),
            .. open.Select(each => each.First.Traits.FoundAs).OfType<Sought>().Distinct(),
        ];

        // A steel that has cracked once can crack again, so a repair does not end the need to look.
        var hasCracked = runs.All.Any(run => run.Lists.Contains(Sought.Cracks)
            && run.Run.Defects.Any(defect => defect.Traits.FoundAs == Sought.Cracks && !cleared.Contains((run.Run.Id, defect.Id))));
        if (hasCracked || runs.Structure.Seam?.HadCrackIncident == true) needed.Add(Sought.Cracks);
        return needed;
    }

    /// <summary>The structure from end to end, cut wherever the inspection that last looked changes. Null is none.</summary>
    private List<(Extent Stretch, ToolRun? Run)> LastLooks(Sought kind)
    {
        List<(Extent Stretch, ToolRun? Run)> seen = [];
        List<Extent> open = [sight.Whole ?? new(double.NegativeInfinity, double.PositiveInfinity)];
        foreach (var run in runs.All.Reverse().Where(run => run.Finds(kind) && !(kind == Sought.MetalLoss && IsTooCoarse(run))))
        {
            foreach (var data in sight.DataOf(run))
            {
                seen.AddRange(Real(open.Select(part => new Extent(Math.Max(part.FromM, data.FromM), Math.Min(part.ToM, data.ToM))))
                    .Select(part => (part, (ToolRun?)run)));
                open = Real(open.SelectMany(part => new Extent[]
                {
                    new(part.FromM, Math.Min(part.ToM, data.FromM)), new(Math.Max(part.FromM, data.ToM), part.ToM),
                }));
            }
        }

        return [.. seen.Concat(open.Select(part => (part, (ToolRun?)null))).OrderBy(look => look.Item1.FromM)];

        static List<Extent> Real(IEnumerable<Extent> parts) => [.. parts.Where(part => part.ToM > part.FromM)];
    }

    /// <summary>Whether long metal loss that needs action could lie below the run's reporting threshold.</summary>
    private bool IsTooCoarse(ToolRun run)
    {
        if (run.Threshold <= ToolRun.UsualThreshold + ToolRun.UsualTolerance) return false;
        var wall = runs.Structure.Geometry.Wall.Millimetres;
        var unreported = Flaw.MetalLoss(new(run.Threshold * wall), new(LongLossWalls * wall), new(LongLossWalls * wall));
        return new DefectScreening(runs.Structure, inspectedOn: null).Screen(unreported).Zone >= Zone.Action;
    }

    // As if that run were the last. A booking is for the next inspection, whatever it repeats.
    private InspectionDeadline DeadlineAfter(ToolRun run, Assessment screened)
    {
        var risk = input.Asset.Risk;
        var unbooked = input.Asset with { Risk = risk with { Planning = risk.Planning with { InspectOn = null } } };
        var then = input with { Asset = unbooked, Inspections = [input.Latest with { Date = run.Date }] };
        return InspectionDeadline.Of(then, screened with { InspectedOn = run.Date });
    }

    private IEnumerable<Statement> Inferences(List<CoveredStretch> coverage)
    {
        if (runs.Last is { Flaws.Count: 0, Run.Survey: null })
        {
            yield return Statement.Of(
                "file-shows-nothing",
                $"{runs.Last.Run.Name} holds no rows, so nothing shows that anything was inspected. If the inspection found no defects, "
                + $"say what it looked for{(runs.IsLine ? " and where" : "")}.");
        }

        foreach (var run in runs.All.Where(run => run.Doubt is not null))
            yield return Statement.Of(run.Doubt!.Code, $"{run.Run.Name} {run.Doubt} If it is one, say what its tool finds.");

        if (runs is { IsLine: true, IsDeclared: false } && sight.Whole is { } whole)
        {
            yield return Statement.Of(
                "length-not-given", $"The line's length is not given, so nothing outside {CoverWords.Stretch(whole.FromM, whole.ToM)} is covered.");
        }

        foreach (var run in runs.All.Where(run => run.Threshold > ToolRun.UsualThreshold + ToolRun.UsualTolerance))
        {
            var effect = IsTooCoarse(run) ? "Shallower metal loss could need action, so it does not count as cover" : "Shallower metal loss is not known";
            yield return Statement.Of(
                "coarse-threshold", $"{run.Run.Name} reports metal loss only from {100 * run.Threshold:0} % of the wall. {effect}.");
        }

        foreach (var run in runs.All.Where(run => run.Missing.Count > (run.Run.Cover?.Missing?.Count ?? 0)))
        {
            yield return Statement.Of(
                "tally-has-holes",
                $"{run.Run.Name} lists every weld, except in stretches where it has no rows at all. They are taken as missing data. "
                + $"If they were inspected, say what stretch the run covers.");
        }

        foreach (var run in runs.All.Where(run => coverage.Exists(cover => (cover.Inspection, cover.InspectedOn) == (run.Run.Name, run.Date))))
        {
            var flaws = run.Run.Cover?.Flaws is null ? Statement.Of("flaws", $" for {CoverWords.Of(run.Flaws.Where(run.Finds))} only") : null;
            var place = run.Run.Cover?.Range is not null ? null
                : runs.IsLine && sight.Whole is not null && sight.ReachOf(run) is { } reach
                    ? Statement.Of("place", $" from {CoverWords.Stretch(reach.FromM, reach.ToM)}")
                    : new("place", " everywhere");
            if (flaws is null && place is null) continue;
            yield return Statement.Of("cover-inferred", $"{run.Run.Name} does not state its cover. By its rows, it is taken to have looked{place}{flaws}.");
        }
    }
}
