namespace Integrity.Engineering.Screening;

/// <summary>Worsens, in place, the results of defects that lie in a dent or close to one another.</summary>
internal sealed class Interactions(Structure structure, IReadOnlyList<Defect> rows, DefectScreening screening, DefectResult[] results)
{
    // A flaw that no formula takes still weakens its neighbours, at least as much as the best that it could be.
    private readonly IReadOnlyList<Defect> defects = results.Any(result => result.Status == DefectStatus.NotAssessable)
        ? [.. rows.Select((row, index) => StandIn(structure, row, results[index]) ?? row)]
        : rows;

    public void Apply(Work work)
    {
        var neighbours = new Neighbours(structure, defects);
        var clusters = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var index in Enumerable.Range(0, defects.Count).Where(index => defects[index].IsCluster == true))
            clusters[defects[index].Id] = index;
        int? ClusterOf(int index) => defects[index].ClusterId is { } id && clusters.TryGetValue(id, out var at) && at != index ? at : null;

        // A vendor's cluster already holds its members, so they take part only where the cluster itself cannot.
        bool HasLength(int index) => defects[index] is { LengthMm: > 0 } or { Traits.Form: CrackForm.Edge };
        bool IsLive(int index) => results[index].Status == DefectStatus.Assessed && HasLength(index);
        bool StandsIn(int index) => StandIn(structure, rows[index], results[index]) is not null && HasLength(index);
        bool TakesPart(int index) => (IsLive(index) || StandsIn(index)) && !(ClusterOf(index) is { } cluster && IsLive(cluster));

        var sets = neighbours.OfMetalLoss(TakesPart).Concat(neighbours.OfCracks(TakesPart))
            .Concat(neighbours.InOneSection(TakesPart)).ToList();
        var judged = new (CombinedFlaw Flaw, DefectResult Result)[sets.Count];
        Parallel.For(
            0, sets.Count, new ParallelOptions { CancellationToken = work.Cancellation }, index => judged[index] = Judge(sets[index]));
        foreach (var (set, (flaw, combined)) in sets.Zip(judged))
        {
            var name = GroupOf(set.Members.MinBy(member => results[member].ReserveFactor ?? 0));
            foreach (var member in set.Members) results[member] = Worsened(results[member], flaw, combined, name);
        }

        for (var index = 0; index < results.Length; index++)
        {
            if (ClusterOf(index) is not { } cluster || !IsLive(cluster) || results[index].Status != DefectStatus.Assessed) continue;
            if (results[cluster].Group is null) results[cluster] = results[cluster] with { Group = GroupOf(cluster) };
            results[index] = results[index] with { Group = results[cluster].Group };
        }

        foreach (var set in neighbours.InDents()) ApplyDents(set);
    }

    private static Defect? StandIn(Structure structure, Defect row, DefectResult result) =>
        result.Status == DefectStatus.NotAssessable && BestCase.Of(structure, row) is var (steel, best)
            && DefectCheck.Refusal(steel, best) is null ? best : null;

    /// <summary>A result that is not assessable shows a zone or a response only where that calls for action.</summary>
    private static DefectResult ClaimingNothing(DefectResult result) => result.Status != DefectStatus.NotAssessable ? result : result with
    {
        Zone = result.Zone >= Zone.Action ? result.Zone : null,
        Response = result.Response?.Class > ResponseClass.Monitored ? result.Response : null,
    };

    // Row numbers repeat from sheet to sheet and from file to file; ids do not.
    private string GroupOf(int leader) =>
        defects[leader] is { From: null, Sheet: null } ? $"group-{defects[leader].Row}" : $"group-of-{defects[leader].Id}";

    private (CombinedFlaw, DefectResult) Judge(Neighbourhood set)
    {
        var governing = set.Members.MinBy(member => results[member].ReserveFactor ?? 0);
        List<Defect> members = [.. set.Members.Select(member => defects[member])];
        var flaw = Combination.Of(structure, members, set.Orientation, defects[governing].Row);
        if (set.SharesSection) flaw = Combination.InOneSection(structure, members, flaw);
        screening.Log.Ran(flaw.AsDefect().IsMetalLoss ? ScreeningMethods.MetalLossInteraction : ScreeningMethods.CrackInteraction);
        var result = screening.Screen(flaw.AsDefect());
        return (flaw with
        {
            FailurePressureMPa = result.FailurePressureMPa,
            Erf = result.Erf,
            ReserveFactor = result.ReserveFactor,
            Zone = result.Zone,
            Reason = result.Reason,
        }, result);
    }

    private static DefectResult Worsened(DefectResult own, CombinedFlaw flaw, DefectResult combined, string group)
    {
        // A crack may be in two sets, and shows the worse.
        var shown = own.Interaction is not { } other || (flaw.ReserveFactor ?? 0) < (other.ReserveFactor ?? 0);
        var result = own with
        {
            Group = shown ? group : own.Group,
            Interaction = shown ? flaw : own.Interaction,
            Zone = Worse(own.Zone, combined.Zone),
            Response = Responder.Worse(own.Response, combined.Response),
            YearsToRecheck = own.YearsToRecheck is null ? null : Sooner(own.YearsToRecheck, combined.YearsToRecheck),
            Limits = (own.Limits ?? new()) with
            {
                Breach = combined.Limits?.Breach > own.Limits?.Breach ? combined.Limits?.Breach : own.Limits?.Breach,
                YearsToAction = Sooner(own.Limits?.YearsToAction, combined.Limits?.YearsToAction),
                YearsToFailure = Sooner(own.Limits?.YearsToFailure, combined.Limits?.YearsToFailure),
            },
        };
        if (combined.Status == DefectStatus.NotAssessable && own.Status != DefectStatus.NotAssessable)
        {
            var why = $"Together with its neighbours it is not assessable. {combined.Reason}";
            result = result.NotAssessable(new("group-not-assessable", why));
        }

        return ClaimingNothing(result);
    }

    private void ApplyDents(int[] set)
    {
        var (zone, response) = ((Zone?)null, (Response?)null);

        // A repair that holds the dent but not a crack in it leaves that crack in a dent.
        var isCracked = set.Any(member => results[member] is { Status: DefectStatus.Assessed, KDeepestMPaSqrtM: not null });
        foreach (var dent in set.Where(member => defects[member].IsDent))
        {
            var damaged = rows[dent] with { FlawInDent = WorstFlaw(set, defects[dent].FlawInDent) };
            results[dent] = screening.Screen(damaged, withStressRaiser: true);
            if (results[dent].Status == DefectStatus.Repaired && !isCracked) continue;
            var bare = screening.Screen(damaged with { RepairedBy = null }, withStressRaiser: true);
            (zone, response) = (Worse(zone, bare.Zone), Responder.Worse(response, bare.Response));
        }

        if (response is null) return;
        foreach (var flaw in set.Where(member => !defects[member].IsDent && results[member].Status != DefectStatus.Repaired))
        {
            var own = results[flaw];
            results[flaw] = ClaimingNothing(own.Assuming([Assumptions.InDent]) with
            {
                Zone = Worse(own.Zone, zone),
                Response = Responder.Worse(own.Response, response),
            });
        }
    }

    /// <summary>The deepest gouge or crack, or else the deepest metal loss, each at the depth that was judged.</summary>
    private FlawInDent? WorstFlaw(int[] set, FlawInDent? own) => set
        .Where(member => defects[member] is { IsCrackLike: true } or { IsMetalLoss: true })
        .Select(member => SizingTolerances.Apply(structure, defects[member]))
        .Select(flaw => new FlawInDent(
            flaw.Traits.IsThroughWall ? FlawSizes.Wall(structure, flaw) : FlawSizes.PeakDepth(flaw) ?? 0,
            flaw.LengthMm is > 0 and < double.PositiveInfinity ? flaw.LengthMm : null,
            flaw.IsCrackLike))
        .Append(own).Where(flaw => flaw?.DepthMm is > 0 and < double.PositiveInfinity).MaxBy(flaw => (flaw!.IsSharp, flaw.DepthMm));

    private static Zone? Worse(Zone? one, Zone? other) => one is null || other > one ? other : one;

    private static double? Sooner(double? one, double? other) => one is null || other < one ? other : one;
}
