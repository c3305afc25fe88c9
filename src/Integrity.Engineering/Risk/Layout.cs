using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Risk;

/// <summary>An asset's segments and reaches, with their consequences and base rates.</summary>
internal sealed class Layout
{
    private readonly RiskSettings settings;
    private readonly int years;
    private double[] segmentStarts = [];
    private double[] reachStarts = [];

    public Layout(AssessmentCase input, Assessment assessment, int years)
    {
        (settings, this.years) = (input.Asset.Risk, years);
        IsLine = input.Asset is Structure { Kind: "pipeline" };
        if (input.Asset is not Structure structure)
        {
            foreach (var item in assessment.Defects) AddItem(item);
            return;
        }

        if (IsLine) AddLine(structure, input);
        else AddWhole(structure);
        Threats = CountIncidents(input);
        foreach (var (segment, reach, share) in Overlaps()) reach.BaseRisk += share * segment.BaseRates.Sum() * segment.Consequence;
    }

    public bool IsLine { get; }

    public List<Segment> Segments { get; } = [];

    public List<Reach> Reaches { get; } = [];

    /// <summary>Without the defects' part. Null for items.</summary>
    public IReadOnlyList<ThreatRate>? Threats { get; }

    public double LengthKm => Segments.Sum(segment => segment.LengthKm ?? 0);

    public (Segment Segment, Reach Reach) Locate(int defect, double? distance)
    {
        if (Threats is null) return (Segments[defect], Reaches[defect]);
        return IsLine && distance is { } at
            ? (Segments[Segmentation.Find(segmentStarts, at)], Reaches[Segmentation.Find(reachStarts, at)])
            : (Segments[^1], Reaches[^1]);
    }

    /// <summary>Each piece that a segment and a reach have in common, as a share of the segment.</summary>
    public IEnumerable<(Segment Segment, Reach Reach, double Share)> Overlaps()
    {
        foreach (var segment in Segments)
        {
            if (segment is not { FromM: { } from, ToM: { } to })
            {
                yield return (segment, IsLine ? Reaches[^1] : Reaches[segment.Index], 1);
                continue;
            }

            for (var at = Segmentation.Find(reachStarts, from); at < reachStarts.Length && reachStarts[at] < to; at++)
                yield return (segment, Reaches[at], (Math.Min(to, Reaches[at].ToM) - Math.Max(from, Reaches[at].FromM)) / (to - from));
        }
    }

    private void AddItem(DefectResult item)
    {
        var consequence = item.Item?.Consequence ?? settings.Consequence ?? settings.Consequences.Item;
        var limit = settings.AcceptablePerItemYear
            ?? (item.Item?.Acceptable is null ? settings.AcceptablePerYear : double.PositiveInfinity);
        Segments.Add(new Segment(Segments.Count, item.Id, null, null, settings.Surroundings, consequence, null));
        Reaches.Add(new Reach(Reaches.Count, item.Id, limit, years));
    }

    private void AddWhole(Structure structure)
    {
        AddSegment(structure, structure.Id, null, null, settings.Surroundings);
        Reaches.Add(new Reach(0, structure.Id, settings.AcceptablePerYear, years));
    }

    private void AddLine(Structure line, AssessmentCase input)
    {
        var (from, to) = Segmentation.Extent(input);
        foreach (var (start, end, place) in Segmentation.Cut(settings, from, to, input.Latest.Name))
        {
            var span = Segmentation.Name(start, end);
            AddSegment(line, place.Name is null ? span : $"{place.Name}, {span}", start, end, place);
        }

        var cuts = Segmentation.Grid(from, to, 1000, input.Latest.Name);
        foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
            Reaches.Add(
                new Reach(Reaches.Count, Segmentation.Name(start, end), settings.AcceptablePerKmYear, years) { FromM = start, ToM = end });
        segmentStarts = [.. Segments.Select(segment => segment.FromM!.Value)];
        reachStarts = [.. cuts.SkipLast(1)];

        // Defects that could lie anywhere are taken to lie together, at the worst place.
        if (input.Latest.Defects.All(defect => defect.DistanceM is not null)) return;
        const string Unplaced = "defects without a distance";
        var worst = Segments.MaxBy(segment => segment.Consequence)!;
        var noBaseRates = new double[worst.BaseRates.Length];
        Segments.Add(worst with { Index = Segments.Count, Name = Unplaced, FromM = null, ToM = null, BaseRates = noBaseRates });
        Reaches.Add(new Reach(Reaches.Count, Unplaced, settings.AcceptablePerKmYear, years));
    }

    private void AddSegment(Structure structure, string name, double? from, double? to, Surroundings place)
    {
        var given = place.Consequence ?? settings.Consequence;
        var losses = given is null ? settings.Consequences.Of(structure, place) : null;
        var consequence = given ?? losses!.Times(settings.Consequences.Weights).Sum;
        Segments.Add(new Segment(Segments.Count, name, from, to, place, consequence, losses)
        {
            BaseRates = settings.Threats.PriorRates(place, (to - from) / 1000),
        });
    }

    private List<ThreatRate> CountIncidents(AssessmentCase input)
    {
        var incidents = input.Incidents.Union(settings.Incidents).Where(incident => incident.On <= input.AsOf).ToList();
        var since = incidents.Select(incident => incident.On)
            .Append(settings.HistorySince ?? input.Inspections[0].Date ?? input.AsOf).Min();
        var exposure = Math.Max(0, new Timeline(since).YearsAt(input.AsOf));

        List<ThreatRate> threats = [];
        foreach (var threat in ThreatModel.All)
        {
            var prior = Segments.Sum(segment => segment.BaseRates[(int)threat]);
            var seen = incidents.Count(incident => incident.Threat == threat);
            var factor = settings.Threats.HistoryFactor(seen, prior * exposure);
            foreach (var segment in Segments) segment.BaseRates[(int)threat] *= factor;
            threats.Add(new ThreatRate(threat, prior, seen, exposure, prior * factor, 0));
        }

        return threats;
    }
}
