namespace Integrity.Engineering.Kinds;

/// <summary>A pipeline is ranked by segment, and held to the acceptable risk by the kilometre.</summary>
internal sealed class LineLayout : StructureLayout
{
    private readonly Structure line;
    private readonly DefectJoints joints;
    private readonly double? impactRadiusM;
    private double[] segmentStarts = [];
    private double[] reachStarts = [];

    public LineLayout(Structure line, AssessmentCase input, Assessment assessment, int years) : base(line.Risk)
    {
        this.line = line;
        joints = new DefectJoints(input.Latest);
        InspectedFor.UnionWith(assessment.Coverage?.Select(cover => cover.Flaws) ?? []);
        if (line is { Risk.Fluid: Fluid.Gas, Geometry.OuterDiameter: { } diameter, Loads.Pressure: { } pressure })
            impactRadiusM = ConsequenceModel.ImpactRadiusM(diameter, pressure);
        Cut(input, years);
        AddBaseRisk(input);
        if (Settings.Target is { } target) HoldTo(target);
        if (assessment.Forecast is { Trend: { } trend, Since: { } since }) AddNewCorrosion(input, trend, since, years);
    }

    public override int? JointOf(int defect) => joints.Of(defect);

    public override (Segment Segment, Reach Reach) Locate(int defect, double? distance) => distance is { } at
        ? (Segments[Segmentation.Find(segmentStarts, at)], Reaches[Segmentation.Find(reachStarts, at)])
        : (Segments[^1], Reaches[^1]);

    public override IEnumerable<(Segment Segment, Reach Reach, double Share)> Overlaps()
    {
        foreach (var segment in Segments)
        {
            if (segment is not { FromM: { } from, ToM: { } to })
            {
                yield return (segment, Reaches[^1], 1);
                continue;
            }

            for (var at = Segmentation.Find(reachStarts, from); at < reachStarts.Length && reachStarts[at] < to; at++)
                yield return (segment, Reaches[at], (Math.Min(to, Reaches[at].ToM) - Math.Max(from, Reaches[at].FromM)) / (to - from));
        }
    }

    public override SegmentRisk Detail(SegmentRisk ranked, Segment segment, RiskModel model, List<RankedFlaw> flaws) =>
        base.Detail(ranked, segment, model, flaws) with { ImpactRadiusM = impactRadiusM, LocationClass = segment.Place.LocationClass };

    protected override Losses LossesAt(Surroundings place)
    {
        var costs = Settings.Consequences;
        var radiusKm = (impactRadiusM ?? costs.SpillRadiusM) / 1000;
        var exposed = Math.PI * radiusKm * radiusKm * (place.PeoplePerKm2 ?? costs.PeoplePerKm2[place.LocationClass - 1]);
        var fixedPart = Settings.Fluid == Fluid.Gas ? costs.Gas : costs.Liquid;
        var losses = fixedPart with { People = fixedPart.People + exposed * costs.Lethality * costs.ValueOfLife };
        return place.Crossing is { } crossing ? losses.Times(costs.Crossings[crossing]) : losses;
    }

    protected override LeakCosts LeaksAt(Surroundings place, Losses? rupture)
    {
        var costs = Settings.Consequences;
        if (rupture?.Times(costs.Weights) is not { Sum: > 0 } weighed) return LeakCosts.AsRuptures;
        var leaks = new LeakCosts(weighed.Times(costs.SmallLeak).Sum / weighed.Sum, weighed.Times(costs.LargeLeak).Sum / weighed.Sum);
        return Settings.Target?.Counting(leaks, TargetPlaceOf(place)) ?? leaks;
    }

    private TargetPlace TargetPlaceOf(Surroundings place) => new(
        line.Loads.Pressure!.Value.Megapascals, line.Geometry.OuterDiameter!.Value.Millimetres,
        place.PeoplePerKm2 ?? Settings.Consequences.PeoplePerKm2[place.LocationClass - 1], place.LocationClass);

    // A rate becomes a loss by what failures at that rate would cost there, so that one limit serves the verdict and the plan.
    private void HoldTo(FailureTarget target)
    {
        foreach (var pieces in Overlaps().GroupBy(piece => piece.Reach))
        {
            var lengths = pieces.Select(piece => (piece.Segment, Km: piece.Share * (piece.Segment.LengthKm ?? 1))).ToList();
            var limit = lengths.Sum(piece => piece.Km * LossAtTarget(piece.Segment)) / lengths.Sum(piece => piece.Km);
            if (limit > 0 && limit < pieces.Key.Limit) (pieces.Key.Limit, Target) = (limit, target);
        }

        double LossAtTarget(Segment segment) => target.PerKmYear(TargetPlaceOf(segment.Place))
            * segment.Leaks.OfIncident(FailureTarget.RecordedRuptureShare) * segment.Consequence;
    }

    private void AddNewCorrosion(AssessmentCase input, CorrosionTrend trend, DateOnly since, int years)
    {
        var corrosion = input.Latest.Defects.Where(defect => defect is { IsMetalLoss: true, IsManufacturing: not true });
        UnseenThreat = corrosion.CountBy(loss => loss.Traits.Threat(loss)).DefaultIfEmpty().MaxBy(threat => threat.Value).Key;
        var elapsed = new Timeline(since).YearsAt(input.InspectedOn);
        foreach (var (at, leaks) in NewCorrosion.Leaks(line, input.Latest, trend, elapsed, years))
        {
            var (segment, reach) = Locate(0, at);
            (segment.UnseenPf ??= new double[years]).Add(leaks);
            reach.UnseenRisk.Add(leaks, segment.Leaks.Small * segment.Consequence);
        }

        foreach (var reach in Reaches) UnseenCorrosion.Charge(reach, elapsed);
    }

    private void Cut(AssessmentCase input, int years)
    {
        var (from, to) = Segmentation.Extent(input);
        foreach (var (start, end, place) in Segmentation.Cut(Settings, from, to, input.Latest.Name))
        {
            var span = Segmentation.Name(start, end);
            AddSegment(place.Name is null ? span : $"{place.Name}, {span}", start, end, place);
        }

        var cuts = Segmentation.Grid(from, to, 1000, input.Latest.Name);
        foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
            Reaches.Add(
                new Reach(Reaches.Count, Segmentation.Name(start, end), Settings.AcceptablePerKmYear, years) { FromM = start, ToM = end });
        segmentStarts = [.. Segments.Select(segment => segment.FromM!.Value)];
        reachStarts = [.. cuts.SkipLast(1)];

        // Defects that could lie anywhere are taken to lie together, at the worst place.
        if (input.Latest.Defects.All(defect => defect.DistanceM is not null)) return;
        const string Unplaced = "defects without a distance";
        var worst = Segments.MaxBy(segment => segment.Consequence)!;
        var noBaseRates = new double[worst.BaseRates.Length];
        Segments.Add(worst with { Index = Segments.Count, Name = Unplaced, FromM = null, ToM = null, BaseRates = noBaseRates });
        Reaches.Add(new Reach(Reaches.Count, Unplaced, Settings.AcceptablePerKmYear, years));
    }
}
