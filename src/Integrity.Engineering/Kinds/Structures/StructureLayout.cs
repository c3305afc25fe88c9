namespace Integrity.Engineering.Kinds;

/// <summary>The layout of a structure, whose segments also fail by threats that no reported defect explains.</summary>
internal abstract class StructureLayout(RiskSettings settings) : RiskLayout
{
    protected RiskSettings Settings => settings;

    /// <summary>The kinds of flaw that count by their own probabilities, and so less in the base rates.</summary>
    protected HashSet<Sought> InspectedFor { get; } = [];

    /// <summary>Under which the defects not yet reported are listed.</summary>
    protected Threat UnseenThreat { get; set; }

    public override SegmentRisk Detail(SegmentRisk ranked, Segment segment, RiskModel model, List<RankedFlaw> flaws)
    {
        var byThreat = ThreatModel.All.ToDictionary(threat => threat, threat => segment.BaseRates[(int)threat]);
        foreach (var flaw in flaws) byThreat[flaw.Threat] += flaw.Now.Pf;
        byThreat[UnseenThreat] += segment.UnseenPfAt(model.Now);
        var worst = flaws.MaxBy(flaw => flaw.ChanceThere * flaw.PfNow(model));
        var unknown = flaws.Sum(flaw => flaw.Unknown);
        return ranked with
        {
            LeadingThreat = byThreat.MaxBy(threat => threat.Value).Key,
            AnnualPfByThreat = byThreat.ToDictionary(threat => threat.Key, threat => Math.Min(1, threat.Value)),
            ByMode = segment.Leaks == LeakCosts.AsRuptures ? null : ByMode(segment, model, flaws),
            AnnualPfOfNewDefects = segment.UnseenPfAt(model.Now) is >= Probabilities.Least and var unseen ? unseen : null,
            Losses = segment.Losses,
            Crossing = segment.Place.Crossing,
            Defects = flaws.Sum(flaw => flaw.Count),
            NotAssessed = unknown > 0 ? unknown : null,
            WorstDefect = worst?.PfNow(model) > 0 ? model.Defects[worst.Leader].Id : null,
        };
    }

    /// <summary>What one failure costs there, before weighting.</summary>
    protected abstract Losses LossesAt(Surroundings place);

    /// <summary>Every failure costs the same, unless the kind knows better.</summary>
    /// <param name="place">Where it fails.</param>
    /// <param name="rupture">Null where the owner gives one figure for any failure.</param>
    protected virtual LeakCosts LeaksAt(Surroundings place, Losses? rupture) => LeakCosts.AsRuptures;

    protected void AddSegment(string name, double? from, double? to, Surroundings place)
    {
        var given = place.Consequence ?? settings.Consequence;
        var losses = given is null ? LossesAt(place) : null;
        var consequence = given ?? losses!.Times(settings.Consequences.Weights).Sum;
        Segments.Add(new Segment(Segments.Count, name, from, to, place, consequence, losses)
        {
            BaseRates = settings.Threats.PriorRates(place, (to - from) / 1000, InspectedFor),
            Leaks = LeaksAt(place, losses),
        });
    }

    /// <summary>Once the segments and reaches stand: updates the base rates by the incidents, and charges them to the reaches.</summary>
    protected void AddBaseRisk(AssessmentCase input)
    {
        Threats = CountIncidents(input);
        foreach (var (segment, reach, share) in Overlaps()) reach.BaseRisk += share * segment.BaseRisk;
    }

    private static Dictionary<FailureMode, ModeRisk> ByMode(Segment segment, RiskModel model, List<RankedFlaw> flaws)
    {
        var ruptures = segment.BaseRates.Zip(ThreatModel.RuptureShares, (rate, share) => rate * share).Sum();
        double[] byMode = [segment.UnseenPfAt(model.Now), segment.BaseRates.Sum() - ruptures, ruptures];
        foreach (var flaw in flaws.Where(flaw => flaw.Now.Pf > 0))
        {
            var modes = new FlawModes(flaw, model.Defects);
            var small = modes.SmallLeakShare((int)Math.Max(0, model.Now));
            byMode[(int)FailureMode.SmallLeak] += small * flaw.Now.Pf;
            byMode[(int)modes.Burst] += (1 - small) * flaw.Now.Pf;
        }

        double[] costs = [segment.Leaks.Small, segment.Leaks.Large, 1];
        return Enum.GetValues<FailureMode>()
            .ToDictionary(mode => mode, mode => new ModeRisk(Math.Min(1, byMode[(int)mode]), costs[(int)mode] * segment.Consequence));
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
