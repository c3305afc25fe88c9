namespace Integrity.Engineering.Fatigue;

/// <summary>
/// A load-bearing structure made in series. Its zones are judged one by one, for a vehicle that is new on the records' date.
/// </summary>
internal sealed record Frame : RecordAsset
{
    public required FrameRequirement Requirement { get; init; }

    public required FrameCosts Costs { get; init; }

    public ServiceLoads? Loads { get; init; }

    public DamageRule Rule { get; init; }

    public double LifeCov { get; init; }

    public double EnduranceCov { get; init; }

    public override string InspectionScope => "Review each damage zone's loads and life against returns and warranty claims.";

    internal override IEnumerable<string> LastingItems(Inspection file) => RecordsOf<FrameRecords>(file).Zones.Select(zone => zone.Id);

    internal override Assessment Screen(AssessmentCase input, Work work)
    {
        var zones = RecordsOf<FrameRecords>(input.Latest).Zones;
        var before = input.Inspections.Count > 1 ? RecordsOf<FrameRecords>(input.Inspections[^2]).Zones.ToDictionary(zone => zone.Id) : [];
        var repairs = WorkSince(input);
        var judged = zones.Select((zone, index) =>
        {
            work.Report("Judging damage zones", (double)index / zones.Count);
            var earlier = before.GetValueOrDefault(zone.Id);
            var previousPpm = earlier is null ? null : new ZoneJudge(this, earlier).Judge().Conformity?.Ppm;
            var result = new ZoneJudge(this, zone).Judge() with { PreviousPpm = previousPpm };
            var done = repairs[zone.Id].LastOrDefault(repair => repair.Work.Measure is Measure.Redesign or Measure.Replace);
            if (done is not null && result.Decision != ZoneDecision.Accept) result = result with { Decision = ZoneDecision.Redesigned };
            return (Item: Item(zone, result, input.AsOf).After(done) with { PreviousRow = earlier?.Row }, Result: result);
        }).ToList();

        List<Method> methods = [RecordMethods.Nonconformity];
        if (zones.Any(zone => zone.Loading is not null)) methods.Add(RecordMethods.FatigueDamage);
        var results = new FrameResults(Requirement, [.. judged.Select(zone => zone.Result)]);
        return Begin(input, methods, Remarks(results, [.. before.Keys.Except(zones.Select(zone => zone.Id))])) with
        {
            Defects = [.. judged.Select(zone => zone.Item)],
            Records = new RecordResults(Frame: results),
        };
    }

    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) => screened with
    {
        Defects =
        [
            .. RecordsOf<FrameRecords>(input.Latest).Zones.Zip(screened.Defects, screened.Records!.Frame!.Zones).Select(each =>
            {
                var (zone, item, result) = each;
                work.Cancellation.ThrowIfCancellationRequested();
                if (result.Decision == ZoneDecision.NotAssessable) return item;
                if (result.Decision == ZoneDecision.Redesigned)
                {
                    var annual = Annual(result.Redesign?.TargetPpm ?? Requirement.AllowedPpm);
                    return item.WithPf(ByYear(year => Chance.OfAny(year * Chance.Hazard(annual))), annual);
                }

                var judge = new ZoneJudge(this, zone);
                var byYear = ByYear(year => judge.ShareFailingBy(year * Requirement.KmPerYear));
                return item.WithPf(byYear, Annual(result.Conformity!.Ppm, zone));
            }),
        ],
    };

    private DefectResult Item(DamageZone zone, ZoneResult result, DateOnly asOf)
    {
        // A weakness of design is in every vehicle, so what is at stake is the whole production run.
        var lossEach = result.Conformity is { Vehicles: > 0 } conformity ? conformity.Loss / conformity.Vehicles : Costs.LostCustom;
        var item = Judgement.Open(zone.Row, zone.Id, "damage-zone", Requirement.Built * Math.Max(Risk.Consequence ?? 0, lossEach));
        return result.Decision switch
        {
            ZoneDecision.Accept => item.Passes(result.Reason),
            ZoneDecision.Redesigned => item.Passes("The redesign is taken to have met its order."),
            ZoneDecision.Redesign => item.Fails(
                asOf, new ProposedMeasure(Measure.Redesign, result.Redesign!.Cost, result.Reason, Annual(result.Redesign.TargetPpm, zone))),
            _ => item with { Reason = result.Reason },
        };
    }

    /// <summary>Spread over the required life, because the first year of a design that fails in its eighth looks harmless.</summary>
    private double Annual(double ppm, DamageZone? zone = null) => zone?.OverloadPercent is not null
        ? ppm / 1e6
        : Chance.OfAny(Chance.Hazard(ppm / 1e6) * Requirement.KmPerYear / Requirement.LifeKm);

    private IEnumerable<Statement> Remarks(FrameResults results, List<string> absent)
    {
        if (absent.Count > 0)
            yield return Statement.Of(
                "no-longer-reported",
                $"In the previous records but not in these, and so not covered: {Some(absent)}.");
        foreach (var zone in results.Zones)
        {
            if (zone.Conformity is { } given && Requirement.Occurrence(given.Ppm) is var rank && rank > given.Occurrence)
            {
                yield return Statement.Of(
                    "occurrence-understated",
                    $"{zone.Id}: occurrence {given.Occurrence} is given, but on the scale {given.Ppm:N0} PPM earns {rank}, "
                    + $"and RPN {given.Severity * rank * given.Detection}.");
            }

            if (zone.Decision == ZoneDecision.Redesigned)
                yield return Statement.Of(
                    "work-taken-as-done",
                    $"{zone.Id}: the redesign is taken to have met its order. Its figures are from before it.");
            if (Loads?.Spectrum != Spectrum.Fitted) continue;
            foreach (var condition in zone.Loads?.Conditions ?? [])
            {
                var cycles = condition.CyclesPerKm * condition.Share * Loads.BlockKm;
                if (condition.FitIsUsed && condition.Fit!.AmplitudeAt(1 / (cycles + 1)) < condition.LargestMPa)
                    yield return Statement.Of(
                        "spectrum-stops-short",
                        $"{zone.Id}, {condition.Name}: the fitted spectrum stops below the largest counted amplitude.");
            }
        }
    }
}
