namespace Integrity.Engineering.Thickness;

/// <summary>Levels 1 and 2 for every monitoring location of a structure.</summary>
internal static class ThicknessSteps
{
    public static Assessment Screen(Structure structure, AssessmentCase input, Assessment ofFlaws, Work work)
    {
        var locations = LocationHistories.Of(structure, input);
        var judge = new LocationJudge(structure, input.AsOf);
        var results = Each(locations.Count, "Thickness", work, index => judge.Judge(locations[index]));

        // Each component is judged with its own sizes and steel, so a geometry borrowed from one of them serves only the flaws.
        if (EquipmentKind.EquipmentOf(structure).LendsGeometry && ofFlaws.Defects.Count == 0)
            ofFlaws = ofFlaws with { SoundWall = null, NoteFindings = [.. ofFlaws.Noted.Except(WallFindings.Faults(ofFlaws))] };

        return ofFlaws.Using(judge.Log.Used())
            .ContradictedBy(new DisputedService(structure, input).OfLocations(locations, results))
            .Noting(ThicknessNotes.On(structure, input, locations, results, ofFlaws)) with
        {
            Defects = [.. ofFlaws.Defects, .. results],
            Components = Components(results, locations),
            Defaults = [.. ofFlaws.Defaults, .. ThicknessNotes.Defaults(structure, locations)],
        };
    }

    public static Assessment Estimate(Structure structure, AssessmentCase input, Assessment ofFlaws, List<DefectResult> screened, Work work)
    {
        var locations = LocationHistories.Of(structure, input);
        var forecast = new LocationForecast(structure, input, locations);
        var results = Each(locations.Count, "Trends", work, index => forecast.Estimate(locations[index], screened[index]));

        List<Method> ran = [ThicknessMethods.Trend];
        if (Array.Exists(results, result => result.Location!.DamageFactor is not null)) ran.Add(ThicknessMethods.DamageFactor);
        return ofFlaws.Using(ran.Select(method => method.Used())) with { Defects = [.. ofFlaws.Defects, .. results] };
    }

    /// <summary>One location of an assessed case, with its readings and the working of its level 1 result.</summary>
    public static (MonitoredLocation Location, IReadOnlyList<WorkingStep> Steps) Explain(AssessmentCase input, string id)
    {
        var (standing, working) = (Levels.AsItStands(input), new Working());
        var structure = (Structure)standing.Asset;
        var location = LocationHistories.Of(structure, standing).First(each => each.Id == id);
        new LocationJudge(structure, input.AsOf).Judge(location, working);
        return (location, working.Steps);
    }

    private static DefectResult[] Each(int count, string stage, Work work, Func<int, DefectResult> result)
    {
        work.Report(stage, 0);
        var results = new DefectResult[count];
        Parallel.For(0, count, new ParallelOptions { CancellationToken = work.Cancellation }, index => results[index] = result(index));
        work.Report(stage, 1);
        return results;
    }

    private static List<ComponentResult> Components(DefectResult[] results, List<MonitoredLocation> locations)
    {
        var tops = locations.ToLookup(location => location.Component.Id, location => location.Component.TopM);
        var components = results.GroupBy(result => result.Location!.Component)
            .Select(component => Summary(component) with { TopM = tops[component.Key].First() }).ToList();
        var byFill = components.Exists(component => component.AllowableFillM is not null);
        var weakest = components.MinBy(component => (byFill ? component.AllowableFillM : component.AllowablePressureMPa)
            ?? double.MaxValue);
        var governs = weakest is { AllowableFillM: not null } or { AllowablePressureMPa: not null };
        return components.ConvertAll(component => governs && ReferenceEquals(component, weakest)
            ? component with { Governs = true }
            : component);
    }

    private static ComponentResult Summary(IGrouping<string, DefectResult> results)
    {
        var locations = results.Select(result => result.Location!).ToList();
        var worst = results.MinBy(result => result.Location!.ThicknessMm - result.Location.RequiredMm ?? double.MaxValue)!;
        return new(results.Key, worst.Location!.Shape, locations.Count(location => location.ThicknessMm is not null))
        {
            NominalMm = worst.WallMm,
            LeastMm = worst.Location.ThicknessMm,
            RequiredMm = worst.Location.RequiredMm,
            AllowablePressureMPa = locations.Min(location => location.AllowablePressureMPa),
            AllowableFillM = locations.Min(location => location.AllowableFillM),
            RemainingLifeYears = locations.Min(location => location.RemainingLifeYears),
            NextDue = locations.Min(location => location.NextDue),
        };
    }
}
