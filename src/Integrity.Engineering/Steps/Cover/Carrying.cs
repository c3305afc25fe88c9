namespace Integrity.Engineering.Inspections;

/// <summary>Decides which defects of the other inspections still stand beside those of the last.</summary>
internal sealed class Carrying(
    ToolRuns runs, Func<ToolRun, IReadOnlyList<Defect>> defectsOf, Sight sight, Traces traces, AssessmentCase input)
{
    // Shares of the wall. Two tools' sizing explains such a fall in depth about once in 300 pairs.
    private const double Deep = MissingDefect.DeepShare;
    private const double BeyondSizing = 0.3;

    private readonly HashSet<(string Inspection, string Defect)> ruledOut =
        [.. input.Rulings.Where(ruling => ruling.RuledOn <= input.AsOf).Select(ruling => (ruling.InspectionId, ruling.DefectId))];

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
                if (!HasShrunk(defect, runs.Over(run, other), index, other)) return null;
                because = KeptBecause.Shrunk;
                continue;
            }

            if (defect.RepairedBy is null && SleeveOver(defect, run, other) is { } sleeve) defect = defect with { RepairedBy = sleeve };
            if (!isLater || (!finds && other.Flaws.Count > 0)) continue;

            // A list of defects that stops before this one may have stopped short, or have lost it.
            var hasLooked = sight.HasLooked(other, runs.Over(run, runs.Last).SpanOf(defect));
            var mayHaveLooked = hasLooked || (finds && !other.HasEnds && other.Missing.Count == 0 && !other.SharesCampaignWith(run));
            if (hasLooked && defect.RepairedBy is not null) return null;
            if (hasLooked && !(defect.Dig?.On >= other.Date) && traces.IsTrace(defect, other))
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

    /// <summary>Metal does not grow back. A call of less than half the depth does not account for a deep defect, unless it was dug.</summary>
    private bool HasShrunk(Defect defect, Overlay overlay, int index, ToolRun later)
    {
        var wall = FlawSizes.Wall(runs.Structure, defect);
        if (defect is not { RepairedBy: null, IsDent: false, DepthMm: { } depth } || depth < Deep * wall) return false;
        if (defect.Traits.IsThroughWall || input.MatchOverrides.Any(ruling => (ruling.InspectionId, ruling.PreviousRow) == (later.Run.Id, defect.Row)))
            return false;

        var calls = defectsOf(later);
        return overlay.Continuing(index).Select(call => calls[call]).All(call =>
            call is { Dig: null, Traits.IsThroughWall: false } && !(call.RepairedBy is not null && defect.Traits.SleeveHolds(defect))
            && call.DepthMm < Math.Min(depth / 2, depth - BeyondSizing * wall));
    }

    private string? SleeveOver(Defect defect, ToolRun run, ToolRun other)
    {
        if (other.Run.RepairedStretches is not { Count: > 0 } sleeves || !defect.Traits.SleeveHolds(defect)) return null;
        if (runs.Over(run, other).SpanOf(defect) is not { } span) return null;
        return sleeves.FirstOrDefault(sleeve => sleeve.FromM <= span.FromM && span.ToM <= sleeve.ToM)?.Repair;
    }
}
