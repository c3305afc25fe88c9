namespace Integrity.Engineering.Inspections;

/// <summary>Decides which defects of the other inspections still stand beside those of the last.</summary>
internal sealed class Carrying(ToolRuns runs, Sight sight, Traces traces, AssessmentCase input)
{
    private readonly HashSet<(string Inspection, string Defect)> ruledOut =
        [.. input.Rulings.Where(ruling => ruling.RuledOn <= input.AsOf).Select(ruling => (ruling.InspectionId, ruling.DefectId))];

    /// <summary>How many traces a later run no longer reports.</summary>
    public int TracesGone { get; private set; }

    /// <summary>The ids of the defects that a ruling or an empty dig has cleared.</summary>
    public List<string> Cleared { get; } = [];

    /// <summary>The run's defects that stand, by index, with their place in the last run's distances.</summary>
    public IEnumerable<(int Index, Defect Defect, KeptBecause Because)> Of(ToolRun run, IReadOnlyList<Defect> defects)
    {
        var others = runs.All.Where(other => other != run && other.Date >= run.Date).ToList();
        for (var index = 0; index < defects.Count; index++)
        {
            if (Fate(run, index, defects[index], others) is not var (defect, because)) continue;
            var isCleared = because != KeptBecause.SameDay
                && (defect.Dig?.DepthMm == 0 || (because == KeptBecause.Vanished && ruledOut.Contains((run.Run.Id, defect.Id))));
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
            if (isLater && mayList && !runs.Over(run, other).Unseen.Contains(index)) return null;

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

    private string? SleeveOver(Defect defect, ToolRun run, ToolRun other)
    {
        if (other.Run.RepairedStretches is not { Count: > 0 } sleeves || !defect.Traits.SleeveHolds(defect)) return null;
        if (runs.Over(run, other).SpanOf(defect) is not { } span) return null;
        return sleeves.FirstOrDefault(sleeve => sleeve.FromM <= span.FromM && span.ToM <= sleeve.ToM)?.Repair;
    }
}
