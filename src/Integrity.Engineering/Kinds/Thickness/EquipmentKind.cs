namespace Integrity.Engineering.Kinds;

/// <summary>
/// A vessel, a tank or piping: judged by its flaws as any structure is, and also by its thickness readings. Each monitoring location
/// is one more result after those of the flaws, so that ranking, planning and orders treat both alike.
/// </summary>
internal abstract class EquipmentKind(string name, InspectionCode code) : WholeStructureKind(name)
{
    public InspectionCode Code => code;

    public static Equipment EquipmentOf(Structure structure) => structure.Equipment ?? new(((EquipmentKind)structure.Traits).Code);

    public static bool Renews(Measure measure) => measure is Measure.Replace or Measure.CutOut or Measure.WeldRepair;

    public static Measure UsualRenewal(InspectionCode code) => code == InspectionCode.Api570 ? Measure.Replace : Measure.WeldRepair;

    public override Assessment Screen(AssessmentCase input, Work work)
    {
        var ofFlaws = base.Screen(WithoutLocations(input), work);
        return IsMonitored(input) ? ThicknessSteps.Screen(Of(input), input, ofFlaws, work) : ofFlaws;
    }

    public override Assessment Estimate(AssessmentCase input, Assessment screened, Work work)
    {
        if (screened.Components is null) return base.Estimate(input, screened, work);
        var isLocation = screened.Defects.ToLookup(defect => defect.Location is not null);
        var ofFlaws = base.Estimate(WithoutLocations(input), screened with { Defects = [.. isLocation[false]] }, work);
        return ThicknessSteps.Estimate(Of(input), input, ofFlaws, [.. isLocation[true]], work);
    }

    public override AssessmentCase WithWorkDone(AssessmentCase input) =>
        IsMonitored(input) ? MeasuredWall.ForFlaws(base.WithWorkDone(input)) : base.WithWorkDone(input);

    public override AssessmentCase WithGrowth(AssessmentCase input, double meanMmPerYear)
    {
        var grown = base.WithGrowth(input, meanMmPerYear);
        var equipment = EquipmentOf(Of(grown)) with { ImposedRateMmPerYear = meanMmPerYear };
        return grown with { Asset = Of(grown) with { Equipment = equipment } };
    }

    public override (DateOnly Date, string Why)? InspectBy(Assessment assessment) => ThicknessPlan.FirstDue(assessment, code);

    public override List<WorkSite> SitesOf(RiskModel model) => ThicknessPlan.ByComponent(model, base.SitesOf(model));

    public override void Price(RiskModel model, WorkSite site)
    {
        if (model.Defects[site.Flaws[0].Leader].Location is null)
        {
            base.Price(model, site);
            return;
        }

        var isDeclared = EquipmentOf(Of(model.Input)).Components.Count > 0;
        Remedy Priced(Measure measure) =>
            new(measure, CostOf(measure, model.Settings.Planning.Costs, null, null, site.Flaws.Count), model.Nothing);
        var (usual, whole) = (Priced(UsualRenewal(code)), Priced(Measure.Replace));
        site.Repair = isDeclared && whole.Cost < usual.Cost ? whole : usual;
    }

    public override Measure Cure(RiskModel model, int defect) =>
        model.Defects[defect].Location is null ? base.Cure(model, defect) : UsualRenewal(code);

    public override string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection) =>
        !Renews(taken) && order.Defects.Any(MonitoredLocation.IsNamedBy)
            ? ": it puts back no wall. Replace the component, cut the thin part out, or weld it up."
            : base.WhyNotInstead(order, taken, asset, inspection);

    public override Statement InspectionScope(RiskModel model) =>
        model.Assessment.Components is null ? base.InspectionScope(model) : ThicknessPlan.Scope(model, base.InspectionScope(model));

    public override IEnumerable<Statement> OperatingConditions(RiskModel model, IReadOnlyList<PlannedRepair> repairs) =>
        model.Assessment.Components is null
            ? base.OperatingConditions(model, repairs)
            : ThicknessPlan.Conditions(model, code, base.OperatingConditions(model, repairs));

    public override double? TemporaryPressureMPa(RiskModel model) =>
        new[] { base.TemporaryPressureMPa(model), HoldsLiquid ? null : ThinWallLimit.Of(model)?.Load }.Min();

    public override Statement? NoSafeLoad(RiskModel model) =>
        base.NoSafeLoad(model) ?? (ThinWallLimit.Of(model) is { Load: 0 } limit ? limit.Condition : null);

    private static bool IsMonitored(AssessmentCase input) =>
        Of(input).Equipment is { Components.Count: > 0 } || input.Inspections.Any(inspection => inspection.Survey is not null);

    private static AssessmentCase WithoutLocations(AssessmentCase input) => input.Latest.Defects is [.., { IsLocation: true }]
        ? input.WithDefects([.. input.Latest.Defects.Where(defect => defect.IsLocation != true)])
        : input;
}
