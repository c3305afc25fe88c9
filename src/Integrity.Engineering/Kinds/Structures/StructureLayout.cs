namespace Integrity.Engineering.Kinds;

/// <summary>The layout of a structure, whose segments also fail by threats that no reported defect explains.</summary>
internal abstract class StructureLayout(RiskSettings settings) : RiskLayout
{
    protected RiskSettings Settings => settings;

    public override SegmentRisk Detail(SegmentRisk ranked, Segment segment, RiskModel model, List<RankedFlaw> flaws)
    {
        var byThreat = ThreatModel.All.ToDictionary(threat => threat, threat => segment.BaseRates[(int)threat]);
        foreach (var flaw in flaws) byThreat[flaw.Threat] += flaw.AnnualPf.At(model.Now);
        var worst = flaws.MaxBy(flaw => flaw.AnnualPf.At(model.Now));
        var unknown = flaws.Sum(flaw => flaw.Unknown);
        return ranked with
        {
            LeadingThreat = byThreat.MaxBy(threat => threat.Value).Key,
            AnnualPfByThreat = byThreat.ToDictionary(threat => threat.Key, threat => Math.Min(1, threat.Value)),
            Losses = segment.Losses,
            Crossing = segment.Place.Crossing,
            Defects = flaws.Sum(flaw => flaw.Count),
            NotAssessed = unknown > 0 ? unknown : null,
            WorstDefect = worst?.AnnualPf.At(model.Now) > 0 ? model.Defects[worst.Leader].Id : null,
        };
    }

    /// <summary>What one failure costs there, before weighting.</summary>
    protected abstract Losses LossesAt(Surroundings place);

    protected void AddSegment(string name, double? from, double? to, Surroundings place)
    {
        var given = place.Consequence ?? settings.Consequence;
        var losses = given is null ? LossesAt(place) : null;
        var consequence = given ?? losses!.Times(settings.Consequences.Weights).Sum;
        Segments.Add(new Segment(Segments.Count, name, from, to, place, consequence, losses)
        {
            BaseRates = settings.Threats.PriorRates(place, (to - from) / 1000),
        });
    }

    /// <summary>Once the segments and reaches stand: updates the base rates by the incidents, and charges them to the reaches.</summary>
    protected void AddBaseRisk(AssessmentCase input)
    {
        Threats = CountIncidents(input);
        foreach (var (segment, reach, share) in Overlaps()) reach.BaseRisk += share * segment.BaseRates.Sum() * segment.Consequence;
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
