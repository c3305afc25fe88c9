namespace Integrity.Engineering.Growth;

/// <summary>
/// Two successive runs, aligned and matched. Each way of aligning is tried, and the one that pairs the defects best is kept.
/// </summary>
internal sealed class RunMatch
{
    // Where a run gives no positions, an id that somebody chose is all there is to go by.
    private const double SameIdConfidence = 0.9;
    private const double ClearLead = 5;
    private const double VendorsReachM = 2;

    private readonly SpotMatcher matcher;

    /// <param name="structure">Only a pipeline's distances drift.</param>
    /// <param name="earlier">The previous run.</param>
    /// <param name="missed">Defects of older runs that the previous run lacks, placed as it would have; their indices follow its
    /// own.</param>
    /// <param name="later">The run whose defects look for partners.</param>
    /// <param name="overrides">Engineers' rulings, for any run.</param>
    /// <param name="work">Stops the matching.</param>
    public RunMatch(Structure structure, Inspection earlier, IReadOnlyList<Spot> missed, Inspection later,
        IEnumerable<MatchOverride> overrides, Work work)
    {
        (Earlier, Later) = (earlier, later);
        Partners = new Partner?[later.Defects.Count];
        var taken = Overrule(overrides.Where(ruling => ruling.InspectionId == later.Id));
        var (ruledEarlier, ruledLater) = (taken.ToHashSet(), Array.ConvertAll(Partners, partner => partner is not null));
        Spot[] Before() => [.. Spots(earlier, References.Earlier, index => !ruledEarlier.Contains(index)), .. missed];
        Spot[] After() => [.. Spots(later, References.Later, index => !ruledLater[index])];

        var before = Before();
        matcher = BestAlignment(structure, before, After(), work);
        var overlay = matcher.Overlay();
        References = overlay.BestReferences(Map.IsReversed);
        if (References != default)
        {
            before = Before();
            matcher = BestAlignment(structure, before, After(), work);
            overlay = matcher.Overlay();
        }

        foreach (var links in matcher.Links(overlay).GroupBy(link => link.Later))
            Partners[links.Key] = Continuing(links.Select(link => link.Earlier), links.Max(link => link.Confidence));
        TakeVendorsMatches();
        taken.UnionWith(Partners.SelectMany(partner => partner?.All ?? []));

        MatchById(taken);
        Unseen = [.. Enumerable.Range(0, earlier.Defects.Count).Where(index => !taken.Contains(index))];
        StillMissed = [.. before.Where(spot => !taken.Contains(spot.Index))];
    }

    public Inspection Earlier { get; }

    public Inspection Later { get; }

    /// <summary>For each later defect; null if it is new.</summary>
    public Partner?[] Partners { get; }

    /// <summary>The earlier defects that no later call continues.</summary>
    public IReadOnlyList<int> Unseen { get; }

    public IReadOnlyList<Spot> StillMissed { get; }

    public ReferencePoints References { get; }

    /// <summary>Set by the lineage, which knows the digs. Null where nothing tells it.</summary>
    public ToolBias? Bias { get; set; }

    public DistanceMap Map => matcher.Map;

    public ClockMap Clock => matcher.Clock;

    public (double AlongM, double AngleDeg) Scatter => matcher.Scatter;

    public double Years => (Later.Date!.Value.DayNumber - Earlier.Date!.Value.DayNumber) / 365.25;

    /// <summary>False where so few defects pair up that the runs are probably of different lines, or out of step.</summary>
    public bool IsCredible => Math.Min(Earlier.Defects.Count, Later.Defects.Count) is var fewer
        && (fewer < 20
            || Partners.Count(partner => partner is { Index: not null, Confidence: >= RunDifference.SureConfidence }) >= 0.15 * fewer);

    /// <summary>Where the later run would put the centre of an earlier defect that has a distance.</summary>
    public double CentreInLater(Defect earlier) =>
        Map.Map(Spot.Of(earlier, 0).ReportedAt(References.Earlier, isReversed: false).AlongM).LaterM;

    private static IEnumerable<Spot> Spots(Inspection run, ReferencePoint reference, Func<int, bool> isFree) =>
        Enumerable.Range(0, run.Defects.Count).Where(index => run.Defects[index].DistanceM is not null && isFree(index))
            .Select(index => Spot.Of(run.Defects[index], index).ReportedAt(reference, isReversed: false));

    private Partner Continuing(IEnumerable<int> earlier, double confidence)
    {
        double DepthOf(int index) => index < Earlier.Defects.Count ? Track.DepthOf(Earlier.Defects[index]) ?? 0 : double.MinValue;
        int[] all = [.. earlier.Distinct().OrderByDescending(DepthOf).ThenBy(index => index)];
        return new Partner(all[0], confidence) { All = all };
    }

    // The vendor has seen the signals. But its ids may be those of another run than ours, so the call that it names must lie near.
    private void TakeVendorsMatches()
    {
        if (Later.Defects.All(defect => defect.PreviousId is null)) return;
        var byId = Enumerable.Range(0, Earlier.Defects.Count).ToLookup(index => Earlier.Defects[index].Id);
        foreach (var (index, defect) in Later.Defects.Index().Where(call => Partners[call.Index] is not { IsOverruled: true }))
        {
            var named = (defect.PreviousId?.Split(';', StringSplitOptions.TrimEntries) ?? []).SelectMany(id => byId[id])
                .Where(other => MayBe(Earlier.Defects[other], defect)).ToList();
            if (named.Count == 0) continue;
            var ours = Partners[index]?.All ?? [];
            Partners[index] = Continuing(ours.Intersect(named).Any() ? named.Concat(ours) : named, 1);
        }

        bool MayBe(Defect before, Defect now) => Spot.FamilyOf(before.Type) == Spot.FamilyOf(now.Type)
            && (before.DistanceM is null || now.DistanceM is not { } at
                || Math.Abs(CentreInLater(before) - at) <= VendorsReachM + (before.LengthMm + now.LengthMm ?? 0) / 1000);
    }

    private SpotMatcher BestAlignment(Structure structure, Spot[] before, Spot[] after, Work work)
    {
        var tried = new List<SpotMatcher>();
        var isLine = ((Asset)structure).Traits.IsLine;
        var hasWelds = isLine && Earlier.Welds.Count > 0 && Later.Welds.Count > 0;
        if (hasWelds)
        {
            Try(WeldAlignment.ByLengths(Earlier.Welds, Later.Welds, reversed: false));
            Try(WeldAlignment.ByNumbers(Earlier.Welds, Later.Welds));
            if (IsPoor()) Try(WeldAlignment.ByLengths(Earlier.Welds, Later.Welds, reversed: true));
        }

        if (isLine) Try(VendorAlignment.Of(Later));
        if (IsPoor())
        {
            tried.Add(
                new SpotMatcher(
                    before, after, new DistanceMap(AlignmentBasis.Distances, []), structure.Geometry.OuterDiameter?.Millimetres).Try());
            if (isLine) Try(DefectAlignment.Of(before, after));
        }

        // They are tried in order of trust, so a later one must do clearly better.
        var chosen = tried.Aggregate((best, other) => other.Evidence > 1.02 * best.Evidence + (hasWelds ? ClearLead : 1) ? other : best);
        chosen.Refine();
        return chosen;

        bool IsPoor() => !tried.Exists(matched => matched.Pairs.Count >= 0.6 * Math.Min(before.Length, after.Length));

        void Try(DistanceMap? map)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (map is { Anchors.Count: > 0 } && !tried.Exists(known => map.AgreesWith(known.Map) && known.Map.AgreesWith(map)))
                tried.Add(new SpotMatcher(before, after, map, structure.Geometry.OuterDiameter?.Millimetres).Try());
        }
    }

    private HashSet<int> Overrule(IEnumerable<MatchOverride> rulings)
    {
        var taken = new HashSet<int>();
        foreach (var ruling in rulings.Reverse().DistinctBy(ruling => ruling.Row))
        {
            int? previous = ruling.PreviousRow is { } row ? IndexOf(Earlier, row) : null;
            if (previous is { } index && !taken.Add(index))
                throw new BadInputException(
                    Later.Name, $"Two defects are ruled to be row {ruling.PreviousRow} of {Earlier.Name}.", "Withdraw one ruling.");
            Partners[IndexOf(Later, ruling.Row)] = new Partner(previous, 1, IsOverruled: true);
        }

        return taken;
    }

    // Where sheets share row numbers, a row means the main sheet's, which comes first.
    private static int IndexOf(Inspection run, int row)
    {
        for (var index = 0; index < run.Defects.Count; index++)
        {
            if (run.Defects[index].Row == row) return index;
        }

        throw new BadInputException(
            $"{run.Name}, row {row}", "A ruling on a match names this row, which holds no defect.", "Correct or withdraw the ruling.");
    }

    private void MatchById(HashSet<int> taken)
    {
        if (Earlier.Defects.Concat(Later.Defects).All(defect => defect.DistanceM is not null)) return;
        var byId = Enumerable.Range(0, Earlier.Defects.Count).ToLookup(index => Earlier.Defects[index].Id);
        foreach (var (index, defect) in Later.Defects.Index()
            .Where(item => Partners[item.Index] is null && item.Item.Id != $"R{item.Item.Row}"))
        {
            foreach (var other in byId[defect.Id].Take(1))
            {
                var namesake = Earlier.Defects[other];
                if ((namesake.DistanceM is null || defect.DistanceM is null) && Spot.FamilyOf(namesake.Type) == Spot.FamilyOf(defect.Type)
                    && taken.Add(other))
                    Partners[index] = new Partner(other, SameIdConfidence);
            }
        }
    }
}

/// <param name="Index">Of the deepest earlier defect that it continues; null where an engineer ruled that there is none.</param>
/// <param name="Confidence">The probability that the pair is right.</param>
/// <param name="IsOverruled">An engineer decided it.</param>
internal readonly record struct Partner(int? Index, double Confidence, bool IsOverruled = false)
{
    /// <summary>Every earlier defect that it continues, deepest first; those that the previous run missed come last.</summary>
    public IReadOnlyList<int> All { get; init; } = Index is { } only ? [only] : [];
}
