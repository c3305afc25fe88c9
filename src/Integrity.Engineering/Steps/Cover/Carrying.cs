namespace Integrity.Engineering.Inspections;

/// <summary>Decides which defects of the other inspections still stand beside those of the last.</summary>
internal sealed class Carrying(
    ToolRuns runs, Func<ToolRun, IReadOnlyList<Defect>> defectsOf, Sight sight, Traces traces, AssessmentCase input)
{
    // Shares of the wall. Two tools' sizing explains such a fall in depth about once in 300 pairs.
    private const double Deep = MissingDefect.DeepShare;
    private const double BeyondSizing = 0.3;

    /// <summary>Of the diameter. The limit is our choice.</summary>
    private const double BeyondDentSizing = 0.01;

    private const double ShortShare = 1.0 / 8;

    /// <summary>Of the length, for calls that also have less than half the depth, or lack more of it than both tools' tolerances.</summary>
    private const double ShortAndShallowShare = 1.0 / 4;

    /// <summary>One hour of the clock.</summary>
    private const double NearDeg = 30;

    private readonly Dictionary<ToolRun, List<Defect>> dents = [];
    private readonly HashSet<(string Inspection, string Defect)> ruledOut = input.Ruled(againstFile: false);

    /// <summary>How many traces a later run no longer reports.</summary>
    public int TracesGone { get; private set; }

    /// <summary>The ids of the defects that a ruling or an empty dig has cleared.</summary>
    public List<string> Cleared { get; } = [];

    /// <summary>The run's defects that stand, by index, with their place in the last run's distances.</summary>
    public IEnumerable<(int Index, Defect Defect, KeptBecause Because)> Of(ToolRun run)
    {
        var defects = defectsOf(run);
        var others = runs.All.Where(other => other != run && other.Date >= run.Date).ToList();
        for (var index = 0; index < defects.Count; index++)
        {
            if (Fate(run, index, defects[index], others) is not var (defect, because)) continue;
            var isCleared = because != KeptBecause.SameDay
                && (defect.Dig?.DepthMm == 0 || (because >= KeptBecause.Vanished && ruledOut.Contains((run.Run.Id, defect.Id))));
            if (isCleared) Cleared.Add(defect.Id);
            else yield return (index, runs.Over(run, runs.Last).Placed(defect), because);
        }
    }

    /// <summary>Null once a later run has taken the defect over, or has rightly lost it.</summary>
    private (Defect Defect, KeptBecause Because)? Fate(ToolRun run, int index, Defect defect, List<ToolRun> others)
    {
        var because = run.Date == runs.Last.Date ? KeptBecause.SameDay : KeptBecause.NotSought;
        foreach (var other in others)
        {
            var (isLater, finds) = (other.Date > run.Date, other.Finds(defect, run));
            var mayList = finds || defect.Traits.FoundAs is not { } kind || other.Lists.Contains(kind);
            if (isLater && mayList && !runs.Over(run, other).Unseen.Contains(index))
            {
                var calls = runs.Over(run, other).Continuing(index).Select(call => defectsOf(other)[call]).ToList();
                if (Dispute(defect, calls, other) is not { } dispute)
                    return HasFaded(run, index, defect) ? (defect, KeptBecause.Shrunk) : null;
                because = dispute;
                continue;
            }

            if (defect.RepairedBy is null && SleeveOver(defect, run, other) is { } sleeve) defect = defect with { RepairedBy = sleeve };
            if (!isLater || (!finds && other.Flaws.Count > 0)) continue;

            // A list of defects that stops before this one may have stopped short, or have lost it.
            var hasLooked = sight.HasLooked(other, runs.Over(run, runs.Last).SpanOf(defect));
            var mayHaveLooked = hasLooked || (finds && !other.HasEnds && other.Missing.Count == 0 && !other.SharesCampaignWith(run));
            if (hasLooked && defect.RepairedBy is not null) return null;
            if (hasLooked && !(defect.Dig?.On >= other.Date) && traces.IsTrace(defect, other) && !LiesInDent(defect, run))
            {
                TracesGone++;
                return null;
            }

            var isTooShallow = defect.IsMetalLoss && defect.DepthMm < other.Threshold * FlawSizes.Wall(runs.Structure, defect);
            var says = !mayHaveLooked ? KeptBecause.NotReached : isTooShallow ? KeptBecause.BelowThreshold : KeptBecause.Vanished;
            if (says > because) because = says;
        }

        return (defect, because);
    }

    /// <summary>Why the later calls that continue a defect do not account for it, or null where they do.</summary>
    private KeptBecause? Dispute(Defect defect, List<Defect> calls, ToolRun later)
    {
        if (IsSettled(defect, calls, later)) return null;
        if (IsToldMilder(defect, calls)) return KeptBecause.Milder;
        return (defect.IsDent ? HasFlattened(defect, calls) : HasShrunk(defect, calls)) ? KeptBecause.Shrunk : null;
    }

    /// <summary>A repair, a dig or an engineer's own match outweighs the tools. No listed sleeve is known to hold a leak.</summary>
    private bool IsSettled(Defect defect, List<Defect> calls, ToolRun later) => defect.RepairedBy is not null
        || input.MatchOverrides.Any(ruling => (ruling.InspectionId, ruling.PreviousRow) == (later.Run.Id, defect.Row))
        || calls.Exists(call => call.Dig is not null
            || (call.RepairedBy is { } repair && RepairedStretch.Holds(repair, defect)
                && (call.IsRepairedSince || !defect.IsReportedLeak)));

    /// <summary>A leak or a crack does not heal, and a call that is silent on it does not deny it.</summary>
    private static bool IsToldMilder(Defect defect, List<Defect> calls) =>
        !calls.Exists(call => call.IsReportedLeak || call.Traits.IsThroughWall)
        && (defect.IsReportedLeak || (defect.HasSecondFlaw && !calls.Exists(call => call.HasSecondFlaw || call.IsCrackLike)));

    /// <summary>Pressure pushes a dent out somewhat, so a fall counts only beyond that and sizing, and if it hides a repair.</summary>
    private bool HasFlattened(Defect dent, List<Defect> calls)
    {
        var sizing = BeyondDentSizing * runs.Structure.Geometry.OuterDiameter?.Millimetres;
        return calls.TrueForAll(call => call.DepthMm < dent.DepthMm / 2 && call.DepthMm < dent.DepthMm - sizing)
            && traces.ZoneOf(dent) is { } zone and >= Zone.Action && !calls.Exists(call => traces.ZoneOf(call) >= zone);
    }

    /// <summary>Small falls may add up to one that sizing cannot explain. Only the last call that deep is kept.</summary>
    private bool HasFaded(ToolRun run, int index, Defect defect)
    {
        if (!IsDeep(defect)) return false;
        List<int> indices = [index];
        List<Defect> calls = [defect], between = [];
        foreach (var later in runs.All)
        {
            if (later.Date <= run.Date) continue;
            if (indices.SelectMany(runs.Over(run, later).Continuing).Distinct().ToList() is not [_, ..] next) continue;
            var nextCalls = next.ConvertAll(call => defectsOf(later)[call]);
            if (calls.Exists(call => IsSettled(call, nextCalls, later))) return false;
            between.AddRange(nextCalls);
            (run, indices, calls) = (later, next, nextCalls);
        }

        return HasLostDepth(defect, calls) && !between.Exists(call => HasLostDepth(call, calls));
    }

    private bool IsDeep(Defect defect) => !defect.IsDent && defect.DepthMm >= Deep * FlawSizes.Wall(runs.Structure, defect);

    private bool HasLostDepth(Defect defect, List<Defect> calls) => IsDeep(defect)
        && AreShallowerThan(defect.DepthMm / 2, defect, calls)
        && AreShallowerThan(defect.DepthMm - BeyondSizing * FlawSizes.Wall(runs.Structure, defect), defect, calls);

    private static bool AreShallowerThan(double? depth, Defect defect, List<Defect> calls) =>
        !defect.Traits.IsThroughWall && calls.TrueForAll(call => !call.Traits.IsThroughWall && call.DepthMm < depth);

    /// <summary>Metal does not grow back, so far smaller calls do not account for a serious defect.</summary>
    private bool HasShrunk(Defect defect, List<Defect> calls)
    {
        if (HasLostDepth(defect, calls)) return true;

        // One vendor draws a long box where another lists the pits in it, so length counts only where the defect lacked its margin.
        var reach = (calls.Max(call => call.DistanceM + call.LengthMm / 1000) - calls.Min(call => call.DistanceM)) * 1000;
        var withinTolerances = defect.DepthMm - 2 * ToolRun.UsualTolerance * FlawSizes.Wall(runs.Structure, defect);
        var isShallow = AreShallowerThan(defect.DepthMm / 2, defect, calls) || AreShallowerThan(withinTolerances, defect, calls);
        var shortShare = isShallow ? ShortAndShallowShare : ShortShare;
        var isShort = calls.TrueForAll(call => call.LengthMm > 0) && (reach ?? calls.Sum(call => call.LengthMm)) < shortShare * defect.LengthMm;
        var isOpposite = defect.Surface is { } side && calls.TrueForAll(call => call.Surface is { } other && other != side && call.DepthMm < defect.DepthMm);
        return (isShort || isOpposite) && traces.LacksMargin(defect);
    }

    // In a dent even a trace counts, and is where a tool most easily loses it.
    private bool LiesInDent(Defect defect, ToolRun run)
    {
        if (defect.IsDent || !run.Lists.Contains(Sought.Geometry)) return false;
        if (!dents.TryGetValue(run, out var known)) dents[run] = known = [.. run.Run.Defects.Where(other => other.IsDent)];
        return known.Exists(dent => dent.DistanceM <= End(defect) && defect.DistanceM <= End(dent)
            && !(Math.Abs(Robust.Turn(dent.AngleDeg - defect.AngleDeg ?? 0)) > NearDeg));

        static double? End(Defect flaw) => flaw.DistanceM + (flaw.LengthMm ?? 0) / 1000;
    }

    private string? SleeveOver(Defect defect, ToolRun run, ToolRun other)
    {
        if (other.Run.RepairedStretches is not { Count: > 0 } sleeves || defect.IsReportedLeak) return null;
        if (runs.Over(run, other).SpanOf(defect) is not { } span) return null;
        return sleeves.FirstOrDefault(
            sleeve => sleeve.FromM <= span.FromM && span.ToM <= sleeve.ToM && RepairedStretch.Holds(sleeve.Repair, defect))?.Repair;
    }
}
