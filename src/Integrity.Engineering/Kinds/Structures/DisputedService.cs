using static Integrity.Engineering.Inspections.StatedService;

namespace Integrity.Engineering.Kinds;

/// <summary>
/// Compares the service that the files state with the structure's. The owner may have changed it since, so theirs is not used. But a
/// structure that passes only by the milder of the two gets no certificate until the owner says which is right.
/// </summary>
internal sealed class DisputedService(Structure structure, AssessmentCase input)
{
    /// <summary>A relief valve may lift this far above the rating.</summary>
    private const double Overpressure = 1.1;

    private const double WarmCelsius = 200;

    private const double SameCelsius = 2;

    /// <summary>
    /// Of the nominal wall. A shell this thin buckles under two fifths of the pressure, which uses most of the usual margin of 3.
    /// </summary>
    private const double ThinnestForVacuum = 0.7;

    private const string Remedy = "Correct the structure. If the service has changed since, or the file is wrong, give assessment.rerated.";

    // Of each figure, the newest file that gives it counts.
    private readonly List<StatedService> stated =
    [
        .. input.Inspections.SelectMany(run => (run.Survey?.Service ?? run.Service ?? []).GroupBy(each => each.Key))
            .GroupBy(figures => figures.Key).SelectMany(files => files.Last()),
    ];

    /// <summary>Judges the flaws and the sound wall again, in each service that is harsher than the structure's.</summary>
    public Assessment OfFlaws(Assessment screened, Work work)
    {
        if (stated.Count == 0) return screened;
        screened = screened.Noting(stated.Where(each => Harsher(each) is not null).DistinctBy(each => each.Key).Select(each =>
            Statement.Of("service-differs", $"A file says \"{each.Text}\". The structure's {each.Key} is milder, and is used.")));
        var rating = structure.Settings.IsRerated ? null : Exceeded();
        return screened.ContradictedBy(
        [
            .. Decisive((said, theirs) => [.. WallAt(said, theirs), .. FlawsAt(said, theirs, screened, work)]),
            rating is null ? null
                : Statement.Of("service-disputed", $"A file says \"{rating.Text}\", which is below {rating.Key}. {Remedy}"),
        ]);
    }

    /// <summary>Does the same for the monitoring locations.</summary>
    public IEnumerable<Statement> OfLocations(List<MonitoredLocation> locations, DefectResult[] results)
    {
        var passing = Enumerable.Range(0, results.Length)
            .Where(at => results[at] is { Status: DefectStatus.Assessed, Location.RemainingLifeYears: not 0 }).ToList();
        var byRow = passing.ToLookup(at => locations[at].Row);
        return UnderVacuum(locations, passing).Concat(Decisive((same, theirs) =>
        {
            var (said, judge) = (same[0], new LocationJudge(theirs, input.AsOf));
            if (said.Key == Temperature && !LacksHotStress(said.Value)) return [];
            var concerned = same.Exists(each => each.Row is null) ? passing : same.SelectMany(each => byRow[each.Row!.Value]);
            bool Fails(int at) => IsWorse(said, results[at].Location!, judge.Judge(Sized(locations[at], said)).Location!);
            return [.. concerned.Where(Fails).Select(at => results[at].Id)];
        }));
    }

    private IEnumerable<Statement> UnderVacuum(List<MonitoredLocation> locations, List<int> passing)
    {
        if (structure.Settings.IsRerated || stated.Find(each => each.Key == Vacuum) is not { } said) yield break;
        bool MayBuckle(MonitoredLocation location) =>
            location is { RequiredMm: null, Component: { MinimumMm: null, Shape: not (ComponentShape.Branch or ComponentShape.Pipe) } }
            && location.Readings[^1].Mm < ThinnestForVacuum * (location.Component.WallMm ?? structure.Geometry.Wall.Millimetres);
        if (structure.Equipment is not { MinimumMm: null, Code: InspectionCode.Api510 }) yield break;
        if (passing.Select(at => locations[at]).Where(MayBuckle).Select(location => location.Id).ToList() is not [_, ..] thin) yield break;
        yield return Statement.Of(
            "vacuum-not-judged",
            $"A file says \"{said.Text}\", and buckling is not judged. The wall is much thinned at {Phrases.Some(thin)}. "
            + $"Give the thickness that the vacuum needs as {Vacuum}.");
    }

    /// <param name="failing">Names what passes as it was judged, but not in the structure as those statements of one figure have
    /// it.</param>
    private IEnumerable<Statement> Decisive(Func<List<StatedService>, Structure, List<string>> failing) =>
        from same in stated.GroupBy(each => (each.Key, each.Value))
        let said = same.First()
        let theirs = structure.Settings.IsRerated ? null : Harsher(said)
        where theirs is not null
        let names = failing([.. same], theirs)
        where names.Count > 0
        let why = said.Key == LowestTemperature
            ? "The structure runs colder than that"
            : $"The result for {Phrases.Some(names)} holds only by a milder {said.Key}"
        select Statement.Of("service-disputed", $"A file says \"{said.Text}\". {why}. {Remedy}");

    private IEnumerable<string> WallAt(List<StatedService> same, Structure theirs)
    {
        if (same[0].Key == LowestTemperature || (same[0].Key == Temperature && IsOutOfRange(same[0].Value))) yield return "the steel";

        // Each component is judged with its own sizes and steel.
        if (structure.Equipment is { LendsGeometry: true } && input.Latest.Defects.Count == 0) yield break;
        bool Holds(Structure judged, StatedService said) => said.Pipe is { } pipe
            ? SoundWall.Holds(judged, pipe)
            : new SoundWall(input with { Asset = judged }).Judge() is [{ Holds: true }];
        var places = same.Where(said => said.Row is null).DistinctBy(said => (said.Pipe?.WallMm, said.Pipe?.YieldMPa, said.Pipe is null));
        if (places.Any(said => !Holds(theirs, said) && Holds(structure, said))) yield return "the sound wall";
    }

    private IEnumerable<string> FlawsAt(List<StatedService> same, Structure theirs, Assessment ours, Work work)
    {
        if (same.TrueForAll(said => said.Row is not null)) return [];
        var open = ours.Defects.Index().Where(each => each.Item.Status == DefectStatus.Assessed).ToList();
        if (same[0].Key == Temperature)
            return IsTooHot(same[0].Value) ? open.Select(each => each.Item.Id) : [];

        var harsher = StructureScreening.Screen(
            theirs, input with { Asset = theirs }, Work.Quiet with { Cancellation = work.Cancellation });
        return open.Where(each => IsWorse(each.Item, harsher.Defects[each.Index]))
            .Where(each => same.Exists(said => said.Pipe?.MayHold(each.Item.DistanceM) != false)).Select(each => each.Item.Id);
    }

    private bool IsWorse(DefectResult ours, DefectResult theirs)
    {
        if (ours.Zone >= Zone.Action) return false;
        var needsWorkSooner = Noticeably * Duties.LifeYears(theirs) < Math.Min(Duties.LifeYears(ours), structure.Settings.HorizonYears);
        return theirs.Zone >= Zone.Action || theirs.Response?.Class > ours.Response?.Class || needsWorkSooner;
    }

    private static MonitoredLocation Sized(MonitoredLocation location, StatedService said) =>
        said.Key == Diameter && location.Component.Shape is not (ComponentShape.Pipe or ComponentShape.Branch)
            ? location with { Component = location.Component with { OuterDiameterMm = said.Value } }
            : location;

    // A life by an assumed rate is not known well enough to withhold a certificate for.
    private static bool IsWorse(StatedService said, LocationResult ours, LocationResult theirs) =>
        said.Key == Temperature || theirs.RemainingLifeYears == 0
        || (theirs.RateBasis != RateBasis.Assumed && theirs.RetireOn < ours.NextDue)
        || (said.Key == Class && theirs.NextDue < ours.NextDue);

    private bool IsTooHot(double celsius) => ServiceTemperatures.Weakens(structure, structure.Traits.IsLine, celsius);

    private bool IsOutOfRange(double celsius) =>
        ServiceTemperatures.Creeps(structure, celsius) || ServiceTemperatures.Embrittles(structure, celsius);

    private bool IsAssessedAt(double celsius) => ServiceTemperatures.Of(structure).Any(ours => Math.Abs(ours - celsius ?? 99) < SameCelsius)
        || (celsius > 0 && ServiceTemperatures.Of(structure).Max() > celsius);

    // The usual allowable stress does not hold in hot service.
    private bool LacksHotStress(double celsius) => celsius > WarmCelsius
        && structure.Equipment is { AllowableStressMPa: null, Components: var parts }
        && (parts.Count == 0 || parts.Any(part => part.AllowableStressMPa is null));

    // Of several ratings the highest counts, since the others may be of other parts.
    private StatedService? Exceeded()
    {
        var (notes, loads) = (stated.FindAll(each => each is { Row: null, Value: > 0 }), structure.Loads);
        var highest = notes.Where(each => each is { IsRating: true, Key: Pressure }).MaxBy(each => each.Value);
        double? Ours(StatedService limit) => limit.Key == Fill ? 1000 * loads.Liquid?.HeightM : loads.Pressure?.Megapascals;
        return notes.Find(each => each.IsRestriction && Noticeably * each.Value < Ours(each))
            ?? (Overpressure * Noticeably * highest?.Value < loads.Pressure?.Megapascals ? highest : null);
    }

    /// <summary>The structure as the file has it. Null where that is no harsher.</summary>
    private Structure? Harsher(StatedService said)
    {
        var (loads, settings, equipment, value) = (structure.Loads, structure.Settings, structure.Equipment, said.Value);
        bool Exceeds(double? ours) => value > Noticeably * ours;
        bool IsBelow(double? ours) => Noticeably * value < ours;
        Structure Holding(Liquid liquid) => structure with { Loads = loads with { Liquid = liquid } };
        return said.Key switch
        {
            // A line's pressure is often far below what its pipe was designed for, and a recorded reduction explains a difference.
            Pressure when structure.Geometry.Shape == Shape.Plate || (said.IsRating && structure.Traits.IsLine)
                || input.Repairs.Any(repair => repair.Work.Measure == Measure.PressureReduction) => null,
            Pressure when Exceeds((loads.FullPressure ?? loads.Pressure)?.Megapascals ?? 0) =>
                structure with { Loads = loads with { Pressure = new(value) } },
            StatedService.Stress when structure.Geometry.Shape == Shape.Plate
                && Exceeds(loads.MembraneStress?.Megapascals + (loads.BendingStress?.Megapascals ?? 0)) =>
                structure with { Loads = loads with { MembraneStress = new(value - (loads.BendingStress?.Megapascals ?? 0)) } },
            Density when Exceeds(loads.Liquid?.DensityKgPerM3) => Holding(loads.Liquid! with { DensityKgPerM3 = value }),
            Fill when Exceeds(1000 * loads.Liquid?.HeightM) => Holding(loads.Liquid! with { HeightM = value / 1000 }),
            Temperature when !IsAssessedAt(value) && (LacksHotStress(value) || IsTooHot(value) || IsOutOfRange(value)) => structure,
            LowestTemperature when ServiceTemperatures.Of(structure).Min() < value - SameCelsius => structure,
            Efficiency when equipment is not null && value < (equipment.JointEfficiency ?? 1) =>
                structure with { Equipment = equipment with { JointEfficiency = value } },
            JointFactor when structure.Seam is { } seam && IsBelow(Seams.JointFactor(structure)) =>
                structure with { Seam = seam with { JointFactor = value } },
            DesignFactor when IsBelow(settings.DesignFactor) => structure with
            {
                Settings = settings with { DesignFactor = value, SafetyFactor = Math.Max(settings.SafetyFactor, 1 / value) },
            },
            Class when value < equipment?.PipingClass => structure with { Equipment = equipment with { PipingClass = (int)value } },
            Diameter when equipment is { Components.Count: 0 } && Exceeds(structure.Geometry.OuterDiameter?.Millimetres) => structure,
            _ => null,
        };
    }
}
