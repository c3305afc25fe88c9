namespace Integrity.Engineering.Kinds;

/// <summary>A kind that is judged by its flaws.</summary>
internal abstract class StructureKind(string name) : AssetKind(name)
{
    /// <summary>A groove this shallow passes B31G at any length, so grinding leaves nothing to assess.</summary>
    private const double DeepestGrind = 0.1;

    private static readonly Measure[] Repairs = [Measure.Grind, Measure.WeldRepair, Measure.Sleeve, Measure.CutOut];

    /// <summary>The shapes that structure.json may give it, the usual one first.</summary>
    public abstract IReadOnlyList<Shape> Shapes { get; }

    /// <summary>True where a head of liquid is its load, and a distance is a height above the floor.</summary>
    public abstract bool HoldsLiquid { get; }

    public override (string Flaw, string Part) Nouns => ("defect", "segment");

    /// <summary>Whether the measure leaves nothing of the defect to assess.</summary>
    public abstract bool Cures(Measure measure, Defect defect, Structure structure);

    /// <summary>The stretches that differ in wall or surroundings; none where the structure is one piece.</summary>
    public virtual IReadOnlyList<Stretch> Stretches(AssessmentCase input) => [];

    public override Assessment Screen(AssessmentCase input, Work work)
    {
        var screened = StructureState.Screen(Of(input), input, work);
        screened = screened.Using([DecisionMethods.SoundWall.Used()]) with { SoundWall = new SoundWall(Union.Of(input, screened)).Judge() };
        return screened.Noting(WallFindings.Faults(screened));
    }

    public override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) =>
        StructureProbability.Estimate(Of(input), input, screened, work);

    public override AssessmentCase WithWorkDone(AssessmentCase input) => StructureRepairs.Apply(
        Of(input), CompletedRepairs.UpToDate(SizingTolerances.Spread(Of(input), VendorPressures.Adopt(Of(input), input))));

    public override Assessment MarkWork(AssessmentCase input, Assessment assessment) =>
        StructureRepairs.MarkRecoats(Of(input), input, assessment);

    /// <summary>Of the wall. With the tool's usual tolerance a deeper call may be over 80 % deep, which needs a repair.</summary>
    private const double DeepestRecoated = 0.7;

    public override IReadOnlyList<Defect> Found(AssessmentCase input) => input.Latest.Defects;

    public override int? HorizonYears(Asset asset) => ((Structure)asset).Settings.HorizonYears;

    public override IEnumerable<Statement> RiskNotes(RiskModel model) => StructureRiskNotes.On(Of(model.Input), model);

    public override void Price(RiskModel model, WorkSite site)
    {
        var members = site.Flaws.SelectMany(flaw => flaw.Members).ToList();
        var found = Found(model.Input);
        double Cost(Measure measure) => CostOf(measure, model.Settings.Planning.Costs, site.FromM, site.ToM, members.Count);
        site.Repair = Repairs
            .Where(measure => members.TrueForAll(member => Cures(measure, found[member], Of(model.Input))))
            .Select(measure => new Remedy(measure, Cost(measure), model.Nothing))
            .MinBy(remedy => remedy.Cost)!;

        var doneAt = model.Timeline.YearsAt(Orders.Soon(model));
        bool RecoatHelps(int member) => found[member].Traits.RecoatStops(found[member]) && model.Defects[member].RecoatedOn is null
            && !(model.Defects[member].DepthMm > DeepestRecoated * model.Defects[member].WallMm);
        if (!site.Mandatory && site.LifeYears >= doneAt && members.TrueForAll(RecoatHelps))
            site.Recoat = new Remedy(Measure.Recoat, Cost(Measure.Recoat), site.Risk.HeldFrom(doneAt));
    }

    public override double CostOf(Measure measure, Costs costs, double? fromM, double? toM, int defects)
    {
        var (start, end) = Sites.Span(fromM, toM);
        var metres = Math.Max(1, end - start ?? 0);
        return Math.Round(AccessCost(costs) + measure switch
        {
            Measure.Sleeve => costs.SleevePerM * metres,
            Measure.Recoat => costs.RecoatPerM * metres,
            Measure.Grind => costs.Grind * defects,
            Measure.WeldRepair => costs.WeldRepair * defects,
            Measure.Examine => costs.Examine * defects,
            _ => costs.CutOut,
        });
    }

    public override Measure Cure(RiskModel model, int defect) =>
        Repairs.First(measure => measure != Measure.Grind && Cures(measure, Found(model.Input)[defect], Of(model.Input)));

    public override string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection)
    {
        const string Remedy = "Do as ordered, or cut the defect out.";
        if (taken is Measure.CutOut or Measure.Replace) return null;
        if (taken == Measure.Recoat) return ": a recoat stops external corrosion, but restores no strength. Repair the defect.";
        if (!Repairs.Contains(taken)) return $": it repairs nothing. {Remedy}";
        if (inspection is null) return $" without the inspection that shows the defects. {Remedy}";

        var ids = order.Defects.ToHashSet();
        var left = inspection.Defects.FirstOrDefault(defect => ids.Contains(defect.Id) && !Cures(taken, defect, (Structure)asset));
        return left is null ? null : $": it does not cure {left.Id} ({left.Type.Word()}) on this {asset.Kind}. {Remedy}";
    }

    public override IEnumerable<Statement> OperatingConditions(RiskModel model, IReadOnlyList<PlannedRepair> repairs) =>
        StructureConditions.Of(Of(model.Input), model, repairs);

    public override double? TemporaryPressureMPa(RiskModel model) =>
        TemporaryLimit.Of(Of(model.Input), model)?.PressureMPa(Of(model.Input));

    public override Statement? NoSafeLoad(RiskModel model) =>
        TemporaryLimit.Of(Of(model.Input), model) is { Share: 0 } limit ? StructureConditions.NoSafeLoad(Of(model.Input), limit) : null;

    public override (double? PressureMPa, Statement Advice)? WallRemedy(RiskModel model) =>
        WallFindings.Failed(model.Assessment).Count > 0 ? StructureConditions.WallRemedy(Of(model.Input), model) : null;

    public override Stress? Pressure(Asset asset) => ((Structure)asset).Loads.Pressure;

    public override Asset AtPressure(Asset asset, Stress pressure) => ((Structure)asset).TurnedTo(pressure);

    public override AssessmentCase WithGrowth(AssessmentCase input, double meanMmPerYear)
    {
        var structure = Of(input);
        var before = structure.Uncertainty.GrowthMmPerYear;
        var growth = meanMmPerYear == 0 || before.Mean <= 0
            ? Distribution.Fixed(meanMmPerYear)
            : Distribution.Lognormal(meanMmPerYear, meanMmPerYear * before.Sd / before.Mean);

        // A rate that is set on a defect is not learned again from the runs.
        var rate = input.Inspections.Count > 1 ? new GrowthRate(growth.Mean, growth.Sd) : null;
        Defect AtThatRate(Defect defect) => defect.IsMetalLoss ? defect with { Growth = rate } : defect;
        return input with
        {
            Asset = structure with { Uncertainty = structure.Uncertainty with { GrowthMmPerYear = growth } },
            Inspections = [.. input.Inspections.Select(run => run with { Defects = [.. run.Defects.Select(AtThatRate)] })],
        };
    }

    protected static Structure Of(AssessmentCase input) => (Structure)input.Asset;

    protected static bool GrindsOut(Defect defect, Structure structure) =>
        defect is { Traits.CanBeGroundOut: true, Problem: null } && defect.DepthMm <= DeepestGrind * FlawSizes.Wall(structure, defect);

    /// <summary>Of reaching one site.</summary>
    protected abstract double AccessCost(Costs costs);
}
