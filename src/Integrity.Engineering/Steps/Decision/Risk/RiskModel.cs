namespace Integrity.Engineering.Risk;

/// <summary>The unrepaired flaws in their places, with risk against time. The verdict and the plan share it, so they agree.</summary>
internal sealed class RiskModel
{
    /// <summary>Stands in for a defect that needs immediate repair but is outside every formula, so that its segment ranks high.</summary>
    public const double UnquantifiedImmediatePf = 0.1;

    private const int Huge = 500_000;

    public RiskModel(AssessmentCase input, Assessment assessment, Work work) : this(input, assessment)
    {
        // The step before leaves as much old garbage as this model takes, and the collector would sooner grow the heap than clear it.
        if (assessment.Defects.Count >= Huge) GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        Layout = Kind.LayOut(input, assessment, Years);
        Deadline = Deadline.BeforeUnseenDefects(Layout, Timeline);
        GatherFlaws(work);
        Batches.For(Flaws.Count, index => Flaws[index].Place(this));
        foreach (var flaw in Flaws) flaw.Reach.DefectRisk.Add(flaw.AsRuptures, flaw.Segment.Consequence);

        var joints = SharedJoint.Gather(Flaws, Layout);
        foreach (var (joint, overcount) in joints.Zip(joints.Map(joint => joint.Overcount(_ => true), size: 64)))
            joint.Reach.DefectRisk.Add(overcount, -1);
        Loads = SegmentLoad.Of(this, _ => 1, (flaw, part) => flaw.Now = part);
    }

    private RiskModel(AssessmentCase input, Assessment assessment)
    {
        Input = input;
        Assessment = assessment;
        Timeline = new Timeline(input.InspectedOn);
        Now = Timeline.YearsAt(input.AsOf);
        Deadline = InspectionDeadline.Of(input, assessment);
        Years = Math.Max(1, Deadline.HorizonYears ?? 1);
        Nothing = new double[Years];
    }

    public AssessmentCase Input { get; private set; }

    public Assessment Assessment { get; private set; }

    public AssetKind Kind => Input.Kind;

    /// <summary>The curve of no risk. Nobody may change it.</summary>
    public double[] Nothing { get; }

    public RiskSettings Settings => Input.Asset.Risk;

    public IReadOnlyList<DefectResult> Defects => Assessment.Defects;

    public Timeline Timeline { get; }

    /// <summary>The as-of date, in years after the inspection.</summary>
    public double Now { get; }

    /// <summary>How much of its year, counted from the inspection, has passed by the as-of date.</summary>
    public double ShareOfYear => Math.Max(0, Now) % 1;

    /// <summary>The length of every curve.</summary>
    public int Years { get; }

    public InspectionDeadline Deadline { get; }

    public ProbabilityTargets Targets => field ??= new(this);

    public RiskLayout Layout { get; } = null!;

    public List<RankedFlaw> Flaws { get; } = [];

    /// <summary>Each segment's, at the as-of date.</summary>
    public SegmentLoad[] Loads { get; } = [];

    /// <summary>The flaws and their duties alone, with no layout and no risk, for a result that stops before level 3.</summary>
    public static RiskModel OfDuties(AssessmentCase input, Assessment assessment)
    {
        var model = new RiskModel(input, assessment);
        model.GatherFlaws(Work.Quiet);
        return model;
    }

    /// <summary>This model, for the plan of the result that it ranked. Null where the defects are no longer the same.</summary>
    public RiskModel? For(AssessmentCase input, Assessment ranked)
    {
        if (!ReferenceEquals(ranked.Defects, Defects)) return null;
        var copy = (RiskModel)MemberwiseClone();
        (copy.Input, copy.Assessment) = (input, ranked);
        return copy;
    }

    public double RiskOf(Segment segment) => Loads[segment.Index].Risk;

    public double TotalRisk() => Layout.Segments.Sum(RiskOf);

    public Duty DutyOf(DefectResult defect)
    {
        var duty = HasGrownUnacceptable(defect) ? Duty.Immediate : Duties.Of(defect, Assessment, Deadline.Date);
        if (duty < Duty.Overdue && LifeByGrowth(defect) < Now) return Duty.Overdue;
        return duty < Duty.MissesTarget && Targets.IsMissed(defect) ? Duty.MissesTarget : duty;
    }

    /// <summary>The safe life, in years after the inspection. It also ends where a target of the owner's is missed.</summary>
    public double LifeOf(DefectResult defect) => Duties.IsWasting(defect) ? 0 : Math.Min(LifeByGrowth(defect), Targets.LifeYears(defect));

    /// <summary>Whether mean growth has taken it into the unacceptable zone since the inspection.</summary>
    public bool HasGrownUnacceptable(DefectResult defect) =>
        defect is { Status: not DefectStatus.Repaired, Limits.YearsToFailure: > 0 and var years } && years < YearsGrown(defect);

    /// <summary>For how long it has grown between the inspection and the as-of date.</summary>
    public double YearsGrown(DefectResult defect) => Math.Min(Now, GrowsUntil(defect));

    private void GatherFlaws(Work work)
    {
        var found = Kind.Found(Input);
        var groups = new Groups(Defects, found);
        var byGroup = new Dictionary<int, RankedFlaw>();
        Flaws.Capacity = Defects.Count;
        for (var index = 0; index < Defects.Count; index++)
        {
            if (index % 50_000 == 0) work.Report("Risk", (double)index / Defects.Count);
            var defect = Defects[index];
            if (defect is { Status: DefectStatus.Repaired, Item: null, Disputed: null }) continue;

            var duty = DutyOf(defect);
            var curve = CurveOf(defect, duty);
            var group = groups.Of(index);
            if (group is { } key && byGroup.TryGetValue(key, out var flaw))
            {
                flaw.Join(index);
                if ((duty, curve.At(Now)).CompareTo((flaw.Duty, flaw.AsRuptures.At(Now))) > 0) flaw.Leader = index;
                flaw.AsRuptures.RaiseTo(curve);
            }
            else
            {
                Flaws.Add(flaw = new RankedFlaw(index, group is null ? curve : [.. curve]));
                if (group is not null) byGroup[group.Value] = flaw;
            }

            if (found is not null && flaw.Leader == index) flaw.Threat = found[index].Traits.Threat(found[index]);
            flaw.ChanceThere = Math.Max(flaw.ChanceThere, defect.Probability?.ChanceThere ?? 1);
            if (duty > flaw.Duty) flaw.Duty = duty;
            if (duty != Duty.None && Duties.RuleDue(defect, Assessment) is { } due) flaw.RuleDue = Timeline.Earlier(due, flaw.RuleDue);
            if (Duties.IsUnknown(defect)) flaw.Unknown++;
            flaw.LifeYears = Math.Min(flaw.LifeYears, LifeOf(defect));
            if (defect.DistanceM is not { } start) continue;
            flaw.FromM = Math.Min(start, flaw.FromM ?? start);
            flaw.ToM = Math.Max(start + (defect.LengthMm ?? 0) / 1000, flaw.ToM ?? start);
        }
    }

    public double GrowsUntil(DefectResult defect) =>
        defect.RecoatedOn is { } recoated ? Math.Max(0, Timeline.YearsAt(recoated)) : double.PositiveInfinity;

    private double LifeByGrowth(DefectResult defect) =>
        Duties.LifeYears(defect) is var years && years < GrowsUntil(defect) ? years : double.PositiveInfinity;

    private double[] CurveOf(DefectResult defect, Duty duty)
    {
        var curve = defect switch
        {
            { Status: DefectStatus.Repaired, Item: null } => Nothing,
            { Item.AnnualPf: { } annual } => Curve.Level(annual, Years),
            { PfByYear.Count: > 0 } => Curve.Annual(defect.PfIfThere()!, Years),
            _ => duty == Duty.Immediate ? Curve.Level(UnquantifiedImmediatePf, Years) : Nothing,
        };
        if (curve[^1] is not (>= 0 and <= 1)) throw new InvalidOperationException($"The probability of {defect.Id} is {curve[^1]}.");
        return defect.RecoatedOn is null ? curve : curve.HeldFrom(GrowsUntil(defect));
    }
}
