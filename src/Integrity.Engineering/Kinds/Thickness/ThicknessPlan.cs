namespace Integrity.Engineering.Thickness;

/// <summary>What the monitoring locations add to a plan: its sites, its next inspection and its conditions.</summary>
internal static class ThicknessPlan
{
    /// <summary>The first reading that falls due. A location that is to be renewed by then needs none.</summary>
    public static (DateOnly Date, string Why)? FirstDue(Assessment assessment, InspectionCode code)
    {
        if (Watched(assessment).MinBy(defect => defect.Location!.MeasureBy) is not { Location: { } first } defect) return null;
        var why = first.Trend?.MeasureBy is not null ? "the lower bound of the life" : $"the interval of {LocationWorking.Name(code)}";
        return (first.MeasureBy!.Value, $"{why} for {defect.Id}, last measured on {first.MeasuredOn:O}");
    }

    /// <summary>The locations that wait for their next reading, and not for work.</summary>
    public static IEnumerable<DefectResult> Watched(Assessment assessment) => assessment.Defects.Where(defect =>
        defect.Location is { NextDue: not null, RemainingLifeYears: null or > 0 }
            && defect.Response?.Class is null or ResponseClass.Monitored);

    /// <summary>The locations of one component that all need work are one piece of work.</summary>
    public static List<WorkSite> ByComponent(RiskModel model, List<WorkSite> oneEach)
    {
        var first = new Dictionary<string, WorkSite>();
        List<WorkSite> sites = [];
        foreach (var site in oneEach)
        {
            var component = site.Mandatory ? model.Defects[site.Flaws[0].Leader].Location?.Component : null;
            if (component is null || first.TryAdd(component, site)) sites.Add(site);
            else first[component].Add(site.Flaws[0]);
        }

        return sites;
    }

    public static Statement Scope(RiskModel model, Statement ofFlaws)
    {
        var firstDue = Watched(model.Assessment).OrderBy(defect => defect.Location!.MeasureBy).Select(defect => defect.Id).ToList();
        var first = firstDue.Count > 0 ? Statement.Of("first", $", first of all {Phrases.Some(firstDue)}") : null;
        var flaws = model.Defects.Any(defect => defect.Location is null) ? Statement.Of("flaws", $" {ofFlaws}") : null;
        var unread = UnreadParts.Scope((Structure)model.Input.Asset, model.Assessment);
        return Statement.Of("thickness", $"Thickness readings at the locations on the reading sheet{first}.{unread}{flaws}");
    }

    public static IEnumerable<Statement> Conditions(RiskModel model, InspectionCode code, IEnumerable<Statement> ofFlaws)
    {
        if (ThinWallLimit.Of(model) is { } limit) yield return limit.Condition;
        foreach (var condition in ofFlaws) yield return condition;

        var structure = (Structure)model.Input.Asset;
        if (structure.Loads.Liquid is { } liquid)
            yield return Statement.Of("highest-level", $"Fill it no higher than {Quantity.M(liquid.HeightM).AtMost:0.###}.");
        if (model.Defects.Where(defect => defect.Location?.LimitMm is not null).Select(defect => defect.Id).ToList() is [_, ..] averaged)
        {
            yield return Statement.Of(
                "thin-area",
                $"The thin area at {Phrases.Some(averaged)} must be smooth, free of cracks, and clear of nozzles, supports and junctions.");
        }

        var measured = Watched(model.Assessment).Select(defect => defect.Location!).ToList();
        if (measured.Count == 0) yield break;
        var life = measured.Where(location => location.Shape is not (ComponentShape.Floor or ComponentShape.Roof))
            .Min(location => location.RemainingLifeYears) ?? double.PositiveInfinity;
        var years = InspectionIntervals.External(code, life, EquipmentKind.EquipmentOf(structure).PipingClass ?? 1);
        yield return Statement.Of(
            "external-inspection",
            $"Inspect it visually from outside at least every {Rounding.Down(years):0.##} years, as {LocationWorking.Name(code)} asks.");
    }
}
