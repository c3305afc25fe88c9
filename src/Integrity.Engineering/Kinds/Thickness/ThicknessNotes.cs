namespace Integrity.Engineering.Thickness;

/// <summary>The assumptions behind the locations' results that a reader must see.</summary>
internal static class ThicknessNotes
{
    private static readonly Statement HeadsAsBuilt = new(
        "head-form-unknown",
        "The form of the heads is not given. They are taken to have been built for this pressure, and must keep nine tenths of that wall, "
        + "or what the flattest usual head needs if that is less. Give geometry.heads.");

    public static IEnumerable<Statement> On(
        Structure structure, AssessmentCase input, List<MonitoredLocation> locations, DefectResult[] results, Assessment ofFlaws)
    {
        var equipment = EquipmentKind.EquipmentOf(structure);
        IEnumerable<Statement> Listing(string code, Func<MonitoredLocation, bool> holds, string one, string many) =>
            Phrases.Listing(code, [.. locations.Where(holds).Select(location => location.Id)], "location", one, many);

        const string Skipped = "no usable reading in the latest survey, so an older one stands and sets the next date";
        const string Fresh = "afresh with new metal, so earlier readings do not count";
        const string Stated = "a shorter life in the survey than its readings show, so the next reading comes early";
        const string Fast = "a spot that thins much faster than the least reading, so the next reading comes early";
        var older = input.Inspections.Where(run => run.Survey is not null && run.Date != input.Latest.Date);
        return
        [
            .. UnjudgedRemarks.OfSurveys(input, locations),
            .. UnreadParts.NotCovered(structure, locations.Select(location => location.Component)),
            .. older.SelectMany(run => run.Notes.Select(note => new Statement("file", note))),
            .. locations.SelectMany(location => location.Remarks, (location, remark) => (location.Id, Remark: remark))
                .GroupBy(each => each.Remark, each => each.Id).Select(rule => OfRule(rule.Key, [.. rule])),
            .. Listing("location-skipped", location => location.IsSkipped, $"has {Skipped}", $"have {Skipped}"),
            .. Listing("location-renewed", location => location.RenewedOn is not null, $"starts {Fresh}", $"start {Fresh}"),
            .. Phrases.Listing("locations-retired", equipment.RetiredLocations, "location", "is retired by the owner",
                "are retired by the owner"),
            .. Phrases.Listing(
                "fast-spot", [.. results.Where(result => result.Location!.FastSpot is not null).Select(result => result.Id)], "location",
                $"has {Fast}", $"have {Fast}"),
            .. locations.Exists(location => location.Component.AsBuiltMm is not null) ? [HeadsAsBuilt] : Array.Empty<Statement>(),
            .. Phrases.Listing(
                "stated-life", [.. results.Where(result => result.Location!.StatedLifeYears is not null).Select(result => result.Id)],
                "location", $"has {Stated}", $"have {Stated}"),
            .. OnAssumedRates(results),
            .. OnCourses(locations),
            .. OnCracks(structure, locations, ofFlaws),
            .. Listing("cyclic-service", location => structure.Loads.Cycles is not null && location.Readings is [.., { Grid: not null }],
                "is judged by its least reading, because the service is cyclic",
                "are judged by their least readings, because the service is cyclic"),
            NotCovered(equipment.Code),
        ];
    }

    /// <summary>They are listed here and not by the reader of structure.json, because they matter only once there are readings.</summary>
    public static IEnumerable<Setting> Defaults(Structure structure, List<MonitoredLocation> locations)
    {
        var equipment = EquipmentKind.EquipmentOf(structure);
        var loaded = locations.Select(location => location.Component)
            .Where(component => component.Shape is not (ComponentShape.Floor or ComponentShape.Roof or ComponentShape.Other)).ToList();
        if (equipment.AllowableStressMPa is null && loaded.Exists(component => component.AllowableStressMPa is null))
        {
            var usual = Requirement.UsualStressMPa(equipment.Code, structure.Material.Yield.Megapascals,
                structure.Material.Tensile.Megapascals);
            yield return new("material.allowableStress", equipment.Code == InspectionCode.Api653
                ? "by course, from the strengths"
                : $"{usual:0.#} MPa");
        }

        if (equipment.JointEfficiency is null && loaded.Exists(component => component.JointEfficiency is null))
            yield return new("assessment.jointEfficiency", $"{Requirement.UnknownJointEfficiency(equipment.Code)}");
        if (equipment is { Code: InspectionCode.Api570, PipingClass: null }) yield return new("assessment.pipingClass", "1");
        if (equipment.MeasurementSdMm is null) yield return new("assessment.measurementError", $"{Equipment.UsualMeasurementSdMm} mm");
        if (equipment.Effectiveness is null) yield return new("assessment.inspectionEffectiveness", "C");
        if (equipment.RateConfidence is null) yield return new("assessment.rateConfidence", "medium where measured, else low");
    }

    private static Statement OfRule(Statement rule, List<string> ids) =>
        Statement.Of(rule.Code, $"{Phrases.Some(ids)} {(ids.Count == 1 ? "has" : "have")} {rule}.");

    private static IEnumerable<Statement> OnAssumedRates(DefectResult[] results)
    {
        var assumed = results.Select(result => result.Location!).Where(location => location.RateBasis == RateBasis.Assumed).ToList();
        if (assumed.Count == 0) yield break;
        var rate = Quantity.MmPerYear(assumed.Max(location => location.RateMmPerYear!.Value));
        yield return Statement.Of(
            "rate-assumed",
            $"No corrosion rate is known at {Phrases.Count(assumed.Count, "location")}, so up to {rate:0.###} is assumed and the next "
            + $"reading comes early. Give earlier readings, the day of installation, or assessment.corrosionRate.");
    }

    private static IEnumerable<Statement> OnCourses(List<MonitoredLocation> locations)
    {
        var courses = locations.Select(location => location.Component).Where(component => component.Shape == ComponentShape.Course)
            .ToList();
        if (courses.Min(course => course.BottomBetweenM?.Lowest / (course.Course - 1)) is { } shortestM)
        {
            var shortest = Quantity.M(shortestM);
            yield return Statement.Of("course-height-unknown",
                $"The courses' heights are not given, so each is taken as only {shortest:0.#}.");
        }

        if (courses.Exists(course => course is { Course: null, BottomM: null }))
            yield return new("course-unknown", "Shell readings that name no course are judged as if they were in the lowest.");
    }

    private static IEnumerable<Statement> OnCracks(Structure structure, List<MonitoredLocation> locations, Assessment ofFlaws)
    {
        if (ofFlaws.Defects.Count == 0 || MeasuredWall.LeastMm(structure, locations) is not { } wall) yield break;
        if (ofFlaws.Defects.All(defect => defect.WallMm != wall)) yield break;
        yield return Statement.Of(
            "cracks-on-measured-wall", $"A crack whose row gives no wall is judged on the least measured wall, {Quantity.Mm(wall):0.##}.");
    }

    private static Statement NotCovered(InspectionCode code) => new(
        "thickness-not-covered", "The wall is known only where it was measured, and the required thicknesses leave out " + code switch
        {
            InspectionCode.Api570 => "branch reinforcement, the inside of bends, flanges, supports, thermal stress, vacuum and creep.",
            InspectionCode.Api653 => "nozzle reinforcement, wind, earthquake, settlement and the roof's structure.",
            _ => "nozzle reinforcement, cone junctions, flanges, supports, weight, wind, vacuum and creep.",
        });
}
