using static Integrity.Engineering.Thickness.StatedService;

namespace Integrity.Engineering.Thickness;

/// <summary>
/// Compares the service that the surveys state with the structure's. The owner may have changed it since, so theirs is not used. But a
/// wall that passes only by the milder of the two is not cleared until the owner says which is right.
/// </summary>
internal sealed class DisputedService(Structure structure, AssessmentCase input)
{
    /// <summary>Less than this is rounding.</summary>
    private const double Noticeably = 1.02;

    /// <summary>A relief valve may lift this far above the rating.</summary>
    private const double Overpressure = 1.1;

    private const double WarmCelsius = 200;

    private readonly Equipment equipment = EquipmentKind.EquipmentOf(structure);

    // Of each figure, the newest survey that gives it counts.
    private readonly List<StatedService> stated =
    [
        .. input.Inspections.SelectMany(run => (run.Survey?.Service ?? []).GroupBy(each => each.Key))
            .GroupBy(figures => figures.Key).SelectMany(surveys => surveys.Last()),
    ];

    public IEnumerable<Statement> Notes => stated.Where(each => Harsher(each) is not null).DistinctBy(each => each.Key).Select(each =>
        Statement.Of("service-differs", $"A survey says \"{each.Text}\". The structure's {each.Key} is milder, and is used."));

    /// <summary>Makes the results that the difference decides not assessable.</summary>
    public void Withhold(List<MonitoredLocation> locations, DefectResult[] results)
    {
        if (stated.Count == 0 || equipment.IsRerated) return;
        bool Passes(int at) => results[at] is { Status: DefectStatus.Assessed, Location.RemainingLifeYears: not 0 };
        var passing = Enumerable.Range(0, results.Length).Where(Passes).ToList();
        var byRow = passing.ToLookup(at => locations[at].Row);
        foreach (var same in stated.GroupBy(each => (each.Key, each.Value)))
        {
            var said = same.First();
            if (Harsher(said) is not { } changed) continue;
            var theirs = new LocationJudge(changed, input.AsOf);
            var concerned = same.Any(each => each.Row is null) ? passing : same.SelectMany(each => byRow[each.Row!.Value]);
            foreach (var at in concerned.Where(Passes))
            {
                if (IsWorse(said, results[at].Location!, theirs.Judge(Sized(locations[at], said)).Location!))
                    results[at] = results[at].NotAssessable(Dispute(said, "It passes only by the structure's"));
            }
        }

        // A rating is of the whole, so one location stands for all.
        if (Exceeded() is { } rating && passing.Find(Passes) is var first && passing.Count > 0 && Passes(first))
            results[first] = results[first].NotAssessable(Dispute(rating, "That is below the structure's"));
    }

    private static Statement Dispute(StatedService said, string why) => Statement.Of(
        "service-disputed",
        $"The survey says \"{said.Text}\". {why} {said.Key}. Correct the structure, or give assessment.rerated if it has changed since.");

    private static MonitoredLocation Sized(MonitoredLocation location, StatedService said) =>
        said.Key == Diameter && location.Component.Shape is not (ComponentShape.Pipe or ComponentShape.Branch)
            ? location with { Component = location.Component with { OuterDiameterMm = said.Value } }
            : location;

    // A life by an assumed rate is not known well enough to withhold a certificate for.
    private static bool IsWorse(StatedService said, LocationResult ours, LocationResult theirs) =>
        said.Key == Temperature || theirs.RemainingLifeYears == 0
        || (theirs.RateBasis != RateBasis.Assumed && theirs.RetireOn < ours.NextDue)
        || (said.Key == Class && theirs.NextDue < ours.NextDue);

    // Of several ratings the highest counts, since the others may be of other parts.
    private StatedService? Exceeded()
    {
        var (notes, loads) = (stated.FindAll(each => each is { Row: null, Value: > 0 }), structure.Loads);
        var highest = notes.Where(each => each is { IsRating: true, Key: Pressure }).MaxBy(each => each.Value);
        double? Ours(StatedService limit) => limit.Key == Fill ? 1000 * loads.Liquid?.HeightM : loads.Pressure?.Megapascals;
        return notes.Find(each => each.IsRestriction && Noticeably * each.Value < Ours(each))
            ?? (Overpressure * Noticeably * highest?.Value < loads.Pressure?.Megapascals ? highest : null);
    }

    /// <summary>The structure as the survey has it. Null where that is no harsher.</summary>
    private Structure? Harsher(StatedService said)
    {
        var (loads, value) = (structure.Loads, said.Value);
        bool Exceeds(double? ours) => value > Noticeably * ours;
        Structure Holding(Liquid liquid) => structure with { Loads = loads with { Liquid = liquid } };
        return said.Key switch
        {
            // A recorded reduction explains the difference.
            Pressure when Exceeds((loads.FullPressure ?? loads.Pressure)?.Megapascals ?? 0) =>
                structure with { Loads = loads with { Pressure = new(value) } },
            Density when Exceeds(loads.Liquid?.DensityKgPerM3) => Holding(loads.Liquid! with { DensityKgPerM3 = value }),
            Fill when Exceeds(1000 * loads.Liquid?.HeightM) => Holding(loads.Liquid! with { HeightM = value / 1000 }),

            // The usual allowable stress does not hold in hot service.
            Temperature when value > WarmCelsius && equipment.AllowableStressMPa is null
                && (equipment.Components.Count == 0 || equipment.Components.Any(part => part.AllowableStressMPa is null)) => structure,
            Efficiency when value < equipment.JointEfficiency => structure with { Equipment = equipment with { JointEfficiency = value } },
            Class when value < equipment.PipingClass => structure with { Equipment = equipment with { PipingClass = (int)value } },
            Diameter when equipment.Components.Count == 0 && Exceeds(structure.Geometry.OuterDiameter?.Millimetres) => structure,
            _ => null,
        };
    }
}
