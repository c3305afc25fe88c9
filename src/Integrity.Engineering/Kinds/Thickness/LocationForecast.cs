namespace Integrity.Engineering.Thickness;

/// <summary>
/// Level 2 for locations: the pooled trend, the probabilities of reaching the limit and of failure, and the damage factor.
/// </summary>
internal sealed class LocationForecast
{
    private const double LongestLifeYears = 1000;
    private const double OneSided95 = 1.6448536269514722;

    /// <summary>A normal tail this far out says nothing real, and would make a work site of every location.</summary>
    private const double Negligible = 1e-12;

    private readonly Structure structure;
    private readonly Equipment equipment;
    private readonly AssessmentCase input;
    private readonly LocationJudge judge;
    private readonly Dictionary<ComponentShape, PooledTrends> pools;

    public LocationForecast(Structure structure, AssessmentCase input, IEnumerable<MonitoredLocation> locations)
    {
        (this.structure, this.input) = (structure, input);
        equipment = EquipmentKind.EquipmentOf(structure);
        judge = new LocationJudge(structure, input.AsOf);
        pools = locations.Where(location => location.Readings.Count > 0).GroupBy(PoolOf, location => LineFit.Of(location.Readings))
            .ToDictionary(pool => pool.Key, pool =>
                new PooledTrends([.. pool], equipment.MeasurementSdMm ?? Equipment.UsualMeasurementSdMm));
    }

    /// <summary>A tank's floor, roof and shell meet different things, so each is pooled apart. Anything else is one circuit.</summary>
    public static ComponentShape PoolOf(MonitoredLocation location) =>
        location.Component.Shape is ComponentShape.Floor or ComponentShape.Roof ? location.Component.Shape : ComponentShape.Other;

    public DefectResult Estimate(MonitoredLocation location, DefectResult screened)
    {
        if (screened.Location is not { MeasuredOn: { } measuredOn } figures) return screened;

        var hasOwnRate = figures.RateBasis is RateBasis.LongTerm or RateBasis.ShortTerm;
        IReadOnlyList<ThicknessReading> readings = hasOwnRate ? location.Readings : [location.Readings[^1]];
        var trend = pools[PoolOf(location)].Of(readings, LineFit.Of(readings), hasOwnRate ? null : figures.RateMmPerYear);
        var limit = figures.LimitMm ?? figures.RequiredMm!.Value;
        var lowerBound = figures.RemainingLifeYears == 0 ? 0 : LowerBoundYears(trend, limit);
        figures = figures with
        {
            Trend = trend with
            {
                LifeLowerBoundYears = lowerBound,
                LimitProbabilityByYear = ByYear(trend, limit, fromYears: 0),
                MeasureBy = EarlierDate(figures, lowerBound),
            },
            DamageFactor = DamageFactor(location, figures, input.AsOf),
            DamageFactorWhenDue = DamageFactor(location, figures, Timeline.NotBefore(input.AsOf, figures.NextDue!.Value)),
        };

        var result = screened with { Location = figures };
        if (result.Status == DefectStatus.NotAssessable || location.Readings[^1].Mark == ReadingMark.Breached) return result;
        var pfByYear = ByYear(trend, FailureMm(location), CorrosionRates.YearsBetween(measuredOn, input.InspectedOn));

        // A short life that rests on one noisy pair of readings calls for another reading, not for new metal.
        var isNoise = result.Response?.Class == ResponseClass.Scheduled && lowerBound is null or > LocationJudge.RenewWithinYears;
        return (isNoise ? result.Passes(LocationJudge.Adequate) : result) with { PfByYear = pfByYear };
    }

    // The first time at which mean − z·sd comes down to the limit. That curve is concave, so it crosses once.
    private static double? LowerBoundYears(LocationTrend trend, double limitMm)
    {
        double Shortfall(double years) => limitMm - (trend.MeanMm(years) - OneSided95 * trend.SdMm(years));
        if (Shortfall(0) >= 0) return 0;
        return Shortfall(LongestLifeYears) < 0 ? null : Roots.Rising(Shortfall, 0, LongestLifeYears);
    }

    // The trend may bring a reading forward, but does not make one overdue: only the code does.
    private DateOnly? EarlierDate(LocationResult figures, double? lowerBound)
    {
        if (lowerBound is not { } years) return null;
        var soonest = Timeline.Later(input.AsOf, structure.Risk.Planning.LeadDays);
        var date = Timeline.NotBefore(soonest, new Timeline(figures.MeasuredOn!.Value).DateAt(years));
        return date < figures.NextDue ? date : null;
    }

    private double[] ByYear(LocationTrend trend, double wallMm, double fromYears)
    {
        var byYear = new double[structure.Settings.HorizonYears + 1];
        var soFar = 0.0;
        for (var year = 0; year < byYear.Length; year++)
        {
            var time = Math.Max(0, fromYears + year);
            soFar = Math.Max(soFar, StandardNormal.Cdf((wallMm - trend.MeanMm(time)) / trend.SdMm(time)));
            byYear[year] = soFar < Negligible ? 0 : Math.Min(1, (float)soFar);
        }

        return byYear;
    }

    // The required thickness holds a margin, so reaching it is no failure. The wall fails when it yields, or is gone.
    private double FailureMm(MonitoredLocation location)
    {
        var required = judge.RequirementOf(location).Wall;
        var yieldMPa = Math.Max(required.StressMPa, Requirement.Strengths(structure, location.Component).YieldMPa);
        var yielding = required with { StressMPa = yieldMPa, MinimumMm = 0 };
        var byArea = location.Readings[^1].Mm - judge.AreaOf(location, yielding)?.AllowedLossMm();
        return Math.Min(yielding.RequiredMm, byArea ?? double.PositiveInfinity);
    }

    private double? DamageFactor(MonitoredLocation location, LocationResult figures, DateOnly on)
    {
        var wall = judge.RequirementOf(location).Wall;
        var lostSinceMm = figures.RateMmPerYear!.Value * Math.Max(0, CorrosionRates.YearsBetween(figures.MeasuredOn!.Value, on));
        if (location.Component.Shape == ComponentShape.Floor) return FloorFactor(location, wall.RequiredMm, lostSinceMm);
        if (wall is UnloadedWall) return null;

        var (yield, tensile) = Requirement.Strengths(structure, location.Component);
        var (flow, thickness) = (ThinningDamage.FlowStressMPa(yield, tensile, wall.Efficiency), figures.ThicknessMm!.Value);
        var byLimit = wall.StressMPa * wall.Efficiency * wall.RequiredMm / (flow * thickness);
        var byPressure = wall switch
        {
            PipeWall pipe => ThinningDamage.StrengthRatio(pipe.Load, pipe.OuterDiameterMm - 2 * thickness, 2, flow, thickness),
            VesselWall shell => ThinningDamage.StrengthRatio(
                shell.Load + shell.StaticHeadMPa, shell.OuterDiameterMm - 2 * thickness, ShapeFactor(shell.Form), flow, thickness),
            _ => 0,
        };

        var isMeasured = figures.RateBasis is RateBasis.LongTerm or RateBasis.ShortTerm;
        var confidence = equipment.RateConfidence ?? (isMeasured ? RateConfidence.Medium : RateConfidence.Low);
        var inspections = Enumerable.Repeat(equipment.Effectiveness ?? Effectiveness.C, location.Readings.Count - 1);
        var baseFactor = ThinningDamage.BaseFactor(lostSinceMm / thickness, Math.Max(byLimit, byPressure),
            ThinningDamage.Weights(confidence, inspections));
        var adjustment = location.Component.Service is PipeService.InjectionPoint or PipeService.DeadLeg ? 3 : 1;
        return Math.Max(ThinningDamage.Least, baseFactor * adjustment);
    }

    private double FloorFactor(MonitoredLocation location, double requiredMm, double lostSinceMm)
    {
        var nominalMm = location.Component.WallMm ?? Math.Max(FloorDamage.UsualNominalMm, location.Readings.Max(reading => reading.Mm));
        var lostShare = FloorDamage.LostShare(location.Readings[^1].Mm, lostSinceMm, Math.Max(nominalMm, requiredMm));
        var inspection = location.Readings.Count > 1 ? equipment.Effectiveness ?? Effectiveness.C : Effectiveness.E;
        return FloorDamage.Factor(lostShare, inspection);
    }

    private static double ShapeFactor(VesselForm form) => form.Axial is not null ? 2 : form == VesselForm.Sphere ? 4 : 1.13;
}
