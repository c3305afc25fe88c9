using System.Collections.Concurrent;

namespace Integrity.Engineering.Thickness;

/// <summary>Level 1 for a location: its required thickness, rate, remaining life and next reading. Safe to share between threads.</summary>
internal sealed class LocationJudge(Structure structure, DateOnly asOf)
{
    public const string Type = "thickness-location";

    /// <summary>With no more life than this, renewal is planned in place of ever closer readings.</summary>
    public const double RenewWithinYears = 2;

    public const string Adequate = "adequate-thickness";

    private const double LongestLifeYears = 1000;

    /// <summary>A stated life above this share of ours differs only by rounding, or by the choice of rate.</summary>
    private const double FarShorter = 0.8;

    private readonly Equipment equipment = EquipmentKind.EquipmentOf(structure);
    private readonly ConcurrentDictionary<(PlantComponent, double?), Requirement> requirements = [];

    public MethodLog Log { get; } = new();

    public Requirement RequirementOf(MonitoredLocation location) =>
        requirements.GetOrAdd((location.Component, location.RequiredMm), key => Requirement.Of(structure, key.Item1, key.Item2));

    /// <summary>The methods for thin areas do not hold in cyclic service.</summary>
    public ThinArea? AreaOf(MonitoredLocation location, LoadedWall wall) => structure.Loads.Cycles is null
        ? ThinArea.Of(wall, location.Readings[^1], location.Component.WallMm ?? (wall is CourseWall ? location.Readings[^1].Mm : null))
        : null;

    /// <summary>The pressure or fill height that the wall allows after a further loss; null where it carries no load.</summary>
    public double? Allowable(MonitoredLocation location, double lossMm)
    {
        var wall = RequirementOf(location).Wall;
        if (wall.Rating(location.Readings[^1].Mm - lossMm) is not { } even) return null;
        return location.Readings[^1].Mark == ReadingMark.Breached ? 0 : Math.Max(even, AreaOf(location, wall)?.Rate(lossMm)?.Load ?? 0);
    }

    public DefectResult Judge(MonitoredLocation location, Working? working = null)
    {
        var (component, requirement) = (location.Component, RequirementOf(location));
        Log.Ran(requirement.Wall.Method);
        Log.Ran(ThicknessMethods.Life);
        if (working is not null) requirement.Wall.Explain(working);

        var figures = new LocationResult(component.Id, location.Name)
        {
            Shape = component.Shape,
            RequiredMm = requirement.Wall.RequiredMm,
            Remarks = location.InspectorsRemarks.Count > 0
                ? [.. location.InspectorsRemarks.Select(remark => remark.Text).Distinct()]
                : null,
        };
        var open = Judgement.Open(location.Row, location.Id, Type) with { WallMm = component.WallMm };
        if (location.Readings is not [.., var latest]) return Unknown(open with { Location = figures }, location, NoReading(location));

        figures = WithLife(WithLimit(WithRates(figures, location, working), location, working), location, working);
        var result = open with { Location = figures, DepthMm = component.WallMm > latest.Mm ? component.WallMm - latest.Mm : null };
        return Respond(result, location, requirement);
    }

    private LocationResult WithRates(LocationResult figures, MonitoredLocation location, Working? working)
    {
        var latest = location.Readings[^1];
        var rates = CorrosionRates.Of(location.Readings, equipment.MeasurementSdMm ?? Equipment.UsualMeasurementSdMm);
        var rate = equipment.ImposedRateMmPerYear is { } imposed ? new(imposed, RateBasis.Given) : rates?.Greater ?? location.Fallback!;
        if (working is not null) LocationWorking.Rates(working, location, rates, rate);
        return figures with
        {
            ThicknessMm = latest.Mm,
            MeasuredOn = latest.On,
            LongTermMmPerYear = rates?.LongTerm ?? (rate.Basis == RateBasis.FromNominal ? rate.MmPerYear : null),
            ShortTermMmPerYear = rates?.ShortTerm,
            RateMmPerYear = rate.MmPerYear,
            RateBasis = rate.Basis,
            Skipped = location.IsSkipped ? true : null,
        };
    }

    private LocationResult WithLimit(LocationResult figures, MonitoredLocation location, Working? working)
    {
        var (wall, latest) = (RequirementOf(location).Wall, location.Readings[^1]);
        var lossSince = figures.RateMmPerYear!.Value * Math.Max(0, CorrosionRates.YearsBetween(latest.On!.Value, asOf));
        var allowable = Allowable(location, lossSince);
        figures = wall is CourseWall ? figures with { AllowableFillM = allowable } : figures with { AllowablePressureMPa = allowable };
        if (AreaOf(location, wall) is not { } area) return figures;

        // The working is that of the day on which the area stops passing, or else of the day of the reading.
        var allowedLoss = area.AllowedLossMm();
        if (area.Rate(allowedLoss ?? 0, working) is not { } rating) return figures;
        if (wall is not CourseWall) Log.Ran(ThicknessMethods.GeneralLoss);
        if (wall is not CourseWall && latest.Grid is not null) Log.Ran(ThicknessMethods.LocalLoss);

        var limit = latest.Mm - allowedLoss < wall.RequiredMm ? latest.Mm - allowedLoss : null;
        var helps = limit is not null || (allowedLoss is null && rating.Load > wall.Rating(latest.Mm));
        return helps ? figures with { LimitMm = limit, JustifiedBy = rating.Method.Id } : figures;
    }

    private LocationResult WithLife(LocationResult figures, MonitoredLocation location, Working? working)
    {
        var (latest, limit) = (location.Readings[^1], figures.LimitMm ?? figures.RequiredMm!.Value);
        var life = latest.Mark == ReadingMark.Breached ? 0 : CorrosionRates.Life(latest.Mm, limit, figures.RateMmPerYear!.Value);
        var interval = Interval(location.Component, life, rateIsKnown: figures.RateBasis != RateBasis.Assumed);
        if (working is not null) LocationWorking.Life(working, limit, life, interval, equipment.Code);

        if (FastSpot.Of(location.Readings, limit, equipment.MeasurementSdMm ?? Equipment.UsualMeasurementSdMm) is { } spot
            && spot.LifeYears < interval && equipment.ImposedRateMmPerYear is null)
        {
            (interval, figures) = (spot.LifeYears / 2, figures with { FastSpot = spot.Name });
            working?.Given($"Life of the spot \"{spot.Name}\", by its own readings", "RLs", spot.LifeYears, "years")
                .Step("Time to the next reading", "T = RLs/2", interval, "years");
        }

        // The inspector's figure may rest on readings that are not in the file.
        if (latest.StatedLifeYears is { } stated && equipment.ImposedRateMmPerYear is null
            && Interval(location.Component, stated, rateIsKnown: true) is var sooner && sooner < interval && stated < FarShorter * life)
        {
            (interval, figures) = (sooner, figures with { StatedLifeYears = stated });
            working?.Given("Life that the survey states", "RLi", stated, "years")
                .Given("Time to the next reading, by that life", "T", interval, "years");
        }

        var timeline = new Timeline(latest.On!.Value);
        return life > LongestLifeYears
            ? figures with { NextDue = timeline.DateAt(interval) }
            : figures with { NextDue = timeline.DateAt(interval), RemainingLifeYears = life, RetireOn = timeline.DateAt(life) };
    }

    private double Interval(PlantComponent component, double life, bool rateIsKnown) => equipment.Code switch
    {
        InspectionCode.Api570 =>
            InspectionIntervals.Piping(life, rateIsKnown, equipment.PipingClass ?? 1, component.Service == PipeService.InjectionPoint),
        InspectionCode.Api653 when component.Shape == ComponentShape.Floor => InspectionIntervals.TankFloor(life, rateIsKnown),
        InspectionCode.Api653 => InspectionIntervals.TankShell(life, rateIsKnown),
        _ => InspectionIntervals.Vessel(life, rateIsKnown),
    };

    private DefectResult Respond(DefectResult result, MonitoredLocation location, Requirement requirement)
    {
        var (figures, latest) = (result.Location!, location.Readings[^1]);
        ProposedMeasure Renewal(string why)
        {
            var whole = location.Component.IsDeclared ? $". A replacement must take in all of {location.Component.Id}" : "";
            return new(EquipmentKind.UsualRenewal(equipment.Code), 0, why + whole, 0);
        }

        if (latest.Mark == ReadingMark.Breached) return result.Fails(asOf, Renewal("the survey tells of a leak, a hole or a crack there"));

        var limit = figures.LimitMm ?? figures.RequiredMm!.Value;
        var hopefulLimit = requirement.Lacks.Count == 0 ? limit : Math.Min(limit, HopefulLimit(location, requirement));
        if (latest.Mm < hopefulLimit) return result.Fails(asOf, Renewal(TooThin(location, figures)));
        if (requirement.OutOfRange is { } range)
            return Unknown(result, location, new("outside-range", $"The formula holds only for {range}. Give its minimumThickness."));
        if (latest.Mm < limit)
        {
            var remedy = $"Give {string.Join(" and ", requirement.Lacks)}.";
            return Unknown(result, location,
                new("requirement-unknown", $"Whether it is thick enough depends on what was not given. {remedy}"));
        }

        // The inspector may know a stricter limit than ours, or have seen what a thickness does not show.
        var rejection = location.IsOverruled || location.ClearedBy is not null ? null : location.Rejection;
        DefectResult Heard(DefectResult passing) => rejection is null ? passing : passing.DisputedBy(Statement.Of(
            "rejected-by-inspector",
            $"The survey says \"{rejection.Text}\", although the wall meets the required thickness. {Disputes.Remedy} "
            + $"If the inspector has a stricter limit, give it as the required thickness."));

        // Metal is not ordered on an assumption: the next reading settles it.
        var isWornOut = figures.RateBasis != RateBasis.Assumed
            && CorrosionRates.Life(latest.Mm, hopefulLimit, figures.RateMmPerYear!.Value) <= RenewWithinYears;
        if (isWornOut) return Heard(result.PassesUntil(figures.NextDue!.Value, Renewal($"it reaches its limit on {figures.RetireOn:O}")));
        return location.RenewedBy is { } work
            ? result.Passes(Adequate) with { Status = DefectStatus.Repaired, Reason = work }
            : Heard(result.Passes(Adequate));
    }

    private double HopefulLimit(MonitoredLocation location, Requirement requirement)
    {
        var byArea = location.Readings[^1].Mm - AreaOf(location, requirement.Hopeful)?.AllowedLossMm();
        return Math.Min(requirement.Hopeful.RequiredMm, byArea ?? double.PositiveInfinity);
    }

    private static string TooThin(MonitoredLocation location, LocationResult figures)
    {
        var share = Math.Floor(100 * figures.ThicknessMm!.Value / figures.RequiredMm!.Value);
        var found = $"its wall was {share} % of the required thickness on {figures.MeasuredOn:O}";
        return location.Component.WallMm < figures.RequiredMm
            ? $"{found}. Even the nominal wall is too thin: fit a thicker one and correct the structure, or lower the load"
            : found;
    }

    private Statement NoReading(MonitoredLocation location)
    {
        if (location.Rejection is { } finding)
            return Statement.Of("rejected-by-inspector",
                $"The survey says \"{finding.Text}\". Examine it, and record the examination or a repair.");
        if (location.RenewedBy is not null) return new("no-reading", "Its metal is new, and its nominal wall is not known. Measure it.");
        if (equipment.Components.Count > 0 && !location.Component.IsDeclared)
            return new("course-not-declared", "No declared course takes in this part of the wall. Add it to components, and measure it.");
        return location.Name == LocationNames.Unmeasured
            ? new("no-reading", "It has no thickness reading. Measure it.")
            : new("no-reading", "It has no thickness reading. Measure it, or list it in assessment.retiredLocations.");
    }

    private static DefectResult Unknown(DefectResult result, MonitoredLocation location, Statement why) =>
        location.ClearedBy is { } examination ? result with { Status = DefectStatus.Repaired, Reason = examination }
            : result.NotAssessable(why);
}
