namespace Integrity.Engineering.Planning;

/// <summary>The load to keep to until the immediate conditions are repaired.</summary>
/// <remarks>
/// Source: 49 CFR 192.933(a)(1) allows 80 % of the pressure at discovery, or the failure pressure times the design factor. We take the
/// lower. The second is found as the highest pressure at which each defect has the required reserve, with the other loads as they are.
/// Verified by: TemporaryLimitTests.
/// </remarks>
/// <param name="Share">Of the assessed load; 0 where no load is safe.</param>
/// <param name="Unsafe">The defects that lack the required reserve however low the load is.</param>
/// <param name="Unproven">The defects whose present strength is not known, so that the limit is not shown to be safe for them.</param>
internal sealed record TemporaryLimit(double Share, IReadOnlyList<string> Unsafe, IReadOnlyList<string> Unproven)
{
    private const double OfDiscovery = 0.8;

    /// <summary>Null when nothing is immediate.</summary>
    public static TemporaryLimit? Of(Structure structure, RiskModel model)
    {
        var immediate = model.Flaws.Where(flaw => flaw.Duty == Duty.Immediate).SelectMany(flaw => flaw.Members)
            .Where(index => model.Defects[index].Item is null).ToList();
        if (immediate.Count == 0) return null;

        // A lowered pressure is judged from the one before it, so that trying the limit gives the same limit.
        var loads = structure.Loads;
        var full = structure with { Loads = loads with { Pressure = loads.FullPressure ?? loads.Pressure } };
        double ShareOfFull(Stress? pressure) => pressure?.Megapascals / full.Loads.Pressure?.Megapascals is > 0 and var part ? part : 1;
        var present = ShareOfFull(loads.Pressure);
        var atDiscovery = ShareOfFull(loads.PressureAtDiscovery);
        var share = Math.Min(present, OfDiscovery * Math.Min(1, atDiscovery));
        if (WallFindings.Failed(model.Assessment).Count > 0) share = Math.Min(share, present * new SoundWall(model.Input).HighestShare());

        var classes = new LocationClasses(full);
        var groups = new HashSet<string?>();
        List<string> unsafeAtAnyLoad = [], unproven = [];
        foreach (var index in immediate)
        {
            var result = model.Defects[index];
            var reported = model.Input.Latest.Defects[index];
            List<Defect> flaws = [reported with { Growth = result.Growth ?? reported.Growth }];
            if (result.Interaction is { } group && groups.Add(result.Group)) flaws.Add(group.AsDefect());

            var local = classes.At(result.DistanceM, result.LengthMm);
            var today = flaws.ConvertAll(flaw => PresentFlaw.Of(local, flaw, model.YearsGrown(result)));
            bool Holds(Structure loaded) => today.TrueForAll(flaw => flaw.HasRequiredReserve(loaded));
            var own = Throttle.Highest(local, Math.Max(share, Throttle.Least), Holds);
            if (own == 0) unsafeAtAnyLoad.Add(result.Id);
            if (today.Exists(flaw => !flaw.IsKnown)) unproven.Add(result.Id);
            share = Math.Min(share, own);
        }

        return new(share / present, unsafeAtAnyLoad, unproven);
    }

    /// <summary>Null for a structure without pressure.</summary>
    public double? PressureMPa(Structure structure) =>
        structure.Loads.Pressure is { Megapascals: > 0 and var pressure } ? Rounding.Down(Share * pressure) : null;
}
