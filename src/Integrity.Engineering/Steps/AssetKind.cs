namespace Integrity.Engineering.Assessments;

/// <summary>
/// What the shared steps need from one kind of asset. They ask here and never test the kind, so the compiler tells a new kind what it
/// has left to answer.
/// </summary>
/// <param name="name">As written in structure.json.</param>
internal abstract class AssetKind(string name)
{
    public string Name => name;

    /// <summary>True where positions are distances along a route, and work is done in digs.</summary>
    public abstract bool IsLine { get; }

    /// <summary>What sentences call the things that are judged, and the parts that are ranked.</summary>
    public abstract (string Flaw, string Part) Nouns { get; }

    /// <summary>Level 1.</summary>
    public abstract Assessment Screen(AssessmentCase input, Work work);

    /// <summary>Level 2.</summary>
    public abstract Assessment Estimate(AssessmentCase input, Assessment screened, Work work);

    /// <summary>The case as recorded work leaves it. Work done after the as-of date is left out.</summary>
    public abstract AssessmentCase WithWorkDone(AssessmentCase input);

    /// <summary>Marks on the results the work that levels 1 and 2 do not see.</summary>
    public abstract Assessment MarkWork(AssessmentCase input, Assessment assessment);

    /// <summary>The reported defects behind the results, in their order; null where the results are not of defects.</summary>
    public abstract IReadOnlyList<Defect>? Found(AssessmentCase input);

    /// <summary>How far level 2 looks, where no result has a curve to say so.</summary>
    public abstract int? HorizonYears(Asset asset);

    public abstract RiskLayout LayOut(AssessmentCase input, Assessment assessment, int years);

    /// <summary>The acceptable risk, and what it is counted by.</summary>
    public abstract (double? Limit, string Per) Acceptable(RiskSettings settings);

    public abstract IEnumerable<Statement> RiskNotes(RiskModel model);

    /// <summary>Groups the flaws that matter into the sites that a plan chooses among.</summary>
    public abstract List<WorkSite> SitesOf(RiskModel model);

    /// <summary>Gives the site its remedies.</summary>
    public abstract void Price(RiskModel model, WorkSite site);

    /// <summary>Of work on some defects between two distances, with the cost of reaching them.</summary>
    public abstract double CostOf(Measure measure, Costs costs, double? fromM, double? toM, int defects);

    /// <summary>The repair for a defect that an examination has left unexplained.</summary>
    public abstract Measure Cure(RiskModel model, int defect);

    /// <summary>Ends the sentence "this measure cannot stand in for that one", with the remedy; null where it can.</summary>
    public abstract string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection);

    public abstract double InspectionCost(RiskModel model);

    /// <summary>What the next inspection must cover.</summary>
    public abstract Statement InspectionScope(RiskModel model);

    /// <summary>The conditions on how the asset is run, which stand before those on work.</summary>
    public abstract IEnumerable<Statement> OperatingConditions(RiskModel model, IReadOnlyList<PlannedRepair> repairs);

    /// <summary>The longest interval that is usual for the kind, where neither the rules nor the owner give one.</summary>
    public virtual (double Years, string For) UsualInterval(AssessmentCase input, Assessment assessment) => (10, "this kind of asset");

    /// <summary>A day by which the kind's own methods want it inspected.</summary>
    public virtual (DateOnly Date, string Why)? InspectBy(Assessment assessment) => null;

    /// <summary>For a sound wall that is overstressed: the pressure that it may carry, if there is one, and what to do.</summary>
    public virtual (double? PressureMPa, Statement Advice)? WallRemedy(RiskModel model) => null;

    /// <summary>Says so where the immediate conditions leave no load at which it may run.</summary>
    public virtual Statement? NoSafeLoad(RiskModel model) => null;

    /// <summary>The pressure to keep to until the immediate conditions are repaired; 0 where none is safe.</summary>
    public abstract double? TemporaryPressureMPa(RiskModel model);

    /// <summary>Null where it carries none.</summary>
    public abstract Stress? Pressure(Asset asset);

    /// <summary>Asked only where there is a <see cref="Pressure"/>.</summary>
    public abstract Asset AtPressure(Asset asset, Stress pressure);

    /// <summary>The case with all metal loss growing at this mean rate; null where there is none to grow.</summary>
    public abstract AssessmentCase? WithGrowth(AssessmentCase input, double meanMmPerYear);
}

public abstract partial record Asset
{
    internal abstract AssetKind Traits { get; }
}

public sealed partial record AssessmentCase
{
    internal AssetKind Kind => Asset.Traits;
}
