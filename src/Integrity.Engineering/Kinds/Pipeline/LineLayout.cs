namespace Integrity.Engineering.Kinds;

/// <summary>A pipeline is ranked by segment, and held to the acceptable risk by the kilometre.</summary>
internal sealed class LineLayout : StructureLayout
{
    private readonly double? impactRadiusM;
    private double[] segmentStarts = [];
    private double[] reachStarts = [];

    public LineLayout(Structure line, AssessmentCase input, int years) : base(line.Risk)
    {
        if (line is { Risk.Fluid: Fluid.Gas, Geometry.OuterDiameter: { } diameter, Loads.Pressure: { } pressure })
            impactRadiusM = ConsequenceModel.ImpactRadiusM(diameter, pressure);
        Cut(input, years);
        AddBaseRisk(input);
    }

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
