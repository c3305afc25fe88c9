namespace Integrity.Engineering.Screening;

/// <summary>A flaw at the size that mean growth has given it since the inspection, to be judged under other loads.</summary>
/// <param name="Defect">At that size.</param>
/// <param name="Material">The structure's, or the best that it could be where its toughness is not given.</param>
/// <param name="IsKnown">False where the formulas give only the most that it could carry, or nothing.</param>
internal sealed record PresentFlaw(Defect Defect, Material Material, bool IsKnown)
{
    public static PresentFlaw Of(Structure structure, Defect reported, double years)
    {
        var judged = SizingTolerances.Apply(structure, FlawCauses.AsJudged(structure, reported));
        var standIn = BestCase.Of(structure, judged);
        var (best, defect) = standIn ?? (structure, judged);
        var isKnown = standIn is null;
        return LimitStates.Governing(best, defect) switch
        {
            null => new(defect, best.Material, IsKnown: false),
            Crack crack when defect.IsCrackLike => OfCrack(crack, defect, years, isKnown),
            _ => OfMetalLoss(best, defect, years, isKnown),
        };
    }

    /// <summary>True also where no formula says anything.</summary>
    public bool HasRequiredReserve(Structure loaded)
    {
        var required = Math.Max(loaded.Settings.SafetyFactor, 1 / loaded.Settings.DesignFactor);
        return LimitStates.All(loaded with { Material = Material }, Defect).All(state => state.ReserveFactor(state.Nominal) >= required);
    }

    // Metal loss too deep for any formula is no stronger than the deepest that one covers.
    private static PresentFlaw OfMetalLoss(Structure structure, Defect loss, double years, bool isKnown)
    {
        var growth = years * Math.Max(0, loss.Growth?.MeanMmPerYear ?? structure.Uncertainty.MeanGrowthMmPerYear);
        var (wall, depth) = (FlawSizes.Wall(structure, loss), FlawSizes.PeakDepth(loss) ?? 0);
        double Grown(double found) => Math.Min(found + growth, LimitState.DeepestShare * wall);
        var grown = loss with
        {
            DepthMm = Grown(depth),
            LengthMm = loss.LengthMm + years * (loss.Growth?.Lengthening?.MeanMmPerYear ?? 0),
            DepthProfileMm = loss.DepthProfileMm?.Select(Grown).ToArray(),
        };
        return new(grown, structure.Material, isKnown && !LimitState.IsTooDeep(depth + growth, wall));
    }

    // Growth is followed until the crack leaks or outgrows the formulas. What it has become since is not known.
    private static PresentFlaw OfCrack(Crack crack, Defect defect, double years, bool isKnown)
    {
        var (growth, size) = (new CrackGrowth(crack), crack.Nominal);
        bool CanGrow() => double.IsFinite(growth.Rates(size).Depth);
        for (var step = 0; years > 0 && step < CrackGrowth.MostSteps && CanGrow(); step++) years -= growth.Advance(ref size, years);

        var longer = size.LengthMm - crack.Nominal.LengthMm;
        var deeper = crack.IsPartWall ? size.DepthMm - crack.Nominal.DepthMm : 0;
        var grown = defect with
        {
            DepthMm = defect.DepthMm + deeper,
            LigamentMm = defect.LigamentMm is { } ligament ? Math.Max(0, ligament - deeper / 2) : null,
            LengthMm = crack.Form == CrackForm.Edge ? size.LengthMm : defect.LengthMm + longer,
            WidthMm = defect.WidthMm + longer,
        };
        var within = BestCase.Of(crack.Structure, grown)?.Defect ?? grown;
        return new(within, crack.Structure.Material, isKnown && !(years > 0 && !crack.Leaks(crack.Nominal)));
    }
}
