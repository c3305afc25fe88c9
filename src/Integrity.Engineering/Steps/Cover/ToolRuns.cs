namespace Integrity.Engineering.Inspections;

/// <summary>A structure's inspections, and how they relate: which are of one stretch, and which give each other's growth.</summary>
internal sealed class ToolRuns
{
    /// <summary>Runs closer than this differ by their tools, not by growth.</summary>
    public const int FewestDaysForGrowth = 30;

    /// <summary>A run carries on the history of an older one if it repeats this share of its length.</summary>
    private const double MostOfIt = 0.8;

    /// <summary>So many defects in a list show where its run was.</summary>
    public const int ManyDefects = 10;

    private readonly AssessmentCase input;
    private readonly Work work;
    private readonly Dictionary<(int Earlier, int Later), Overlay> overlays = [];
    private readonly Dictionary<(int Earlier, int Later), RunMatch> matches = [];

    public ToolRuns(Structure structure, AssessmentCase input, Work work)
    {
        (Structure, this.input, this.work) = (structure, input, work);
        if (input.Inspections.Count > 1) Lineage.CheckDates(input.Inspections, mayShareDay: true);
        All = [.. input.Inspections.Select((run, index) => new ToolRun(run, index, run.Date ?? input.AsOf, IsLine))];

        var workedOn = input.Repairs.SelectMany(repair => repair.Work.Defects, (repair, id) => (repair.InspectionId, id)).ToHashSet();
        foreach (var run in All.Where(run => run.Run.Cover?.Flaws?.From != CoverSource.User))
        {
            run.CopyOf = All.FirstOrDefault(other => InferredCover.IsCopy(run, other));
            run.Doubted = run.IsOfDigs || run.Reservation is not null ? run.Flaws
                : run.Run.Cover?.Flaws is null ? [.. InferredCover.Doubted(run, All, workedOn)] : [];
        }
    }

    public Structure Structure { get; }

    public bool IsLine => input.Kind.IsLine;

    public IEnumerable<Incident> Incidents => input.Incidents.Concat(Structure.Risk.Incidents).Where(incident => incident.On <= input.AsOf);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<ToolRun> All { get; }

    public ToolRun Last => All[^1];

    /// <summary>Whether the owner has said where the line begins and ends.</summary>
    public bool IsDeclared => IsLine && (Structure.Geometry.LengthM is not null || Structure.Risk.Stretches.Count > 0);

    public Overlay Over(ToolRun earlier, ToolRun later)
    {
        var key = (earlier.Index, later.Index);
        if (!overlays.TryGetValue(key, out var overlay)) overlays[key] = overlay = new(earlier, Believed(earlier, later));
        return overlay;
    }

    /// <summary>
    /// The run against those before it. There is one comparison as a rule, and one more for each older inspection whose stretch or
    /// tool the next did not repeat. The one with the newest runs comes first.
    /// </summary>
    public List<RunComparison> Compare(ToolRun run)
    {
        List<RunComparison> comparisons = [];
        foreach (var chain in run.Flaws.Count > 0 ? ChainsBefore(run) : [])
        {
            List<ToolRun> runs = [.. chain, run];
            var steps = runs.Zip(runs.Skip(1)).ToList();
            var comparison = new RunComparison(Structure, input with
            {
                Inspections = [.. runs.Select(each => each.Run)],
                MatchOverrides = [.. steps.SelectMany(step => Overrides(step.First, step.Second))],
            }, work);
            foreach (var ((earlier, later), match) in steps.Zip(comparison.Lineage.Matches)) matches.TryAdd((earlier.Index, later.Index), match);
            comparisons.Add(comparison);
        }

        return comparisons;
    }

    /// <summary>The run whose rows are this one's previous rows.</summary>
    public ToolRun? PreviousOf(ToolRun run) => Before(run).FirstOrDefault();

    /// <summary>The earlier runs of the same stretch and kind of flaw, newest first; or else of the same stretch alone.</summary>
    private List<ToolRun> Before(ToolRun run)
    {
        var earlier = All.Take(run.Index).Reverse()
            .Where(other => run.Date.DayNumber - other.Date.DayNumber >= FewestDaysForGrowth && other.Flaws.Count > 0)
            .Where(other => !other.LiesApartFrom(run) || Over(other, run).IsMatched)
            .ToList();
        return earlier.FindAll(run.SharesFlawsWith) is [_, ..] alike ? alike : [.. earlier.Take(1)];
    }

    private List<List<ToolRun>> ChainsBefore(ToolRun run)
    {
        List<List<ToolRun>> chains = [];
        foreach (var older in Before(run))
        {
            if (chains.Find(chain => Repeats(chain[0], older)) is { } continued) continued.Insert(0, older);
            else chains.Add([older]);
        }

        return chains;
    }

    private static bool Repeats(ToolRun later, ToolRun older)
    {
        if (later.Date.DayNumber - older.Date.DayNumber < FewestDaysForGrowth || !later.Flaws.Contains(older.Flaws.Min())) return false;
        if (!later.HasEnds) return !later.SharesCampaignWith(older) || !later.LiesApartFrom(older);
        if ((later.Range, older.Range) is not ({ } own, { } its)) return true;
        return Math.Min(own.ToM, its.ToM) - Math.Max(own.FromM, its.FromM) >= MostOfIt * (its.ToM - its.FromM);
    }

    private List<MatchOverride> Overrides(ToolRun earlier, ToolRun later)
    {
        var rulings = input.MatchOverrides.Where(ruling => ruling.InspectionId == later.Run.Id).ToList();
        return rulings.Count > 0 && !earlier.LiesApartFrom(later) && PreviousOf(later) != earlier ? [] : rulings;
    }

    private RunMatch? Believed(ToolRun earlier, ToolRun later)
    {
        if (earlier == later || earlier.Flaws.Count == 0 || later.Flaws.Count == 0) return null;
        var isApart = earlier.LiesApartFrom(later);
        var showTheirPlace = new[] { earlier, later }.All(run => run.HasEnds || run.Run.Defects.Count >= ManyDefects);
        if (isApart && showTheirPlace && (IsDeclared || earlier.SharesCampaignWith(later))) return null;

        var match = matches.GetValueOrDefault((earlier.Index, later.Index)) ?? Match(earlier.Run, later.Run);
        if (!Overlay.IsBelievable(match, earlier)) match = Match(earlier.Run with { Welds = [] }, later.Run with { Welds = [] });
        if (!Overlay.IsBelievable(match, earlier)) return null;

        var overlay = new Overlay(earlier, match);
        var staysApart = isApart && showTheirPlace && overlay.Map(earlier.Range!.Value) is var moved
            && (moved.ToM < later.Range!.Value.FromM + ToolRun.JointM || moved.FromM > later.Range.Value.ToM - ToolRun.JointM);
        return staysApart ? null : match;

        RunMatch Match(Inspection one, Inspection other) => new(Structure, one, [], other, Overrides(earlier, later), work);
    }
}
