namespace Integrity.Engineering.Assessments;

/// <summary>
/// The steps of an assessment. The stored workflow runs them one job at a time, so each takes only the case
/// and the previous step's result, which may have been through JSON in between.
/// </summary>
public static class Levels
{
    /// <summary>Runs the steps up to <paramref name="level"/>; level 3 includes the plan.</summary>
    public static Assessment Assess(AssessmentCase input, int level = 3, Work? work = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(level, 3);
        work ??= Work.Quiet;

        var result = Screen(input, work);
        if (level >= 2) result = Estimate(input, result with { IsUnshared = true }, work);
        if (level == 3) return Plan(input, Rank(input, result, work), work);

        Standings.Give(RiskModel.OfDuties(AsItStands(input, result), result), orders: null);
        return result;
    }

    internal static Assessment Screen(AssessmentCase input, Work work)
    {
        if (input.Inspections.Count == 0)
            throw new BadInputException(input.Asset.Id, "There is no inspection to assess.", "Give an inspection file.");
        foreach (var inspection in input.Inspections) inspection.Survey?.RefuseAfter(input.AsOf);
        if (input.InspectedOn > input.AsOf)
        {
            throw new BadInputException(
                input.Latest.Name,
                $"The inspection is dated {input.InspectedOn:O}, after the as-of date {input.AsOf:O}.",
                "Correct one of the two dates.");
        }

        var repaired = AsItStands(input);
        var screened = repaired.Kind.Screen(repaired, work);
        var hasWork = input.Repairs.Count + input.FieldMeasurements.Count + input.Rulings.Count > 0;
        return hasWork ? screened.Using([DecisionMethods.RecordedWork.Used()]) : screened;
    }

    internal static Assessment Estimate(AssessmentCase input, Assessment screened, Work work)
    {
        var repaired = AsItStands(input, screened);
        return repaired.Kind.Estimate(repaired, screened, work) with { Level = 2 };
    }

    /// <summary>Adds the segments and the verdict.</summary>
    internal static Assessment Rank(AssessmentCase input, Assessment estimated, Work work) =>
        RiskRanking.Rank(AsItStands(input, estimated), estimated, work) with { Level = 3 };

    /// <summary>Adds the measures, the conditions, the next inspection and each defect's standing.</summary>
    internal static Assessment Plan(AssessmentCase input, Assessment ranked, Work work) =>
        Planner.Plan(AsItStands(input, ranked), ranked, work);

    /// <summary>The case with what digs have measured and repairs have done. The last inspection holds only its own defects.</summary>
    internal static AssessmentCase AsItStands(AssessmentCase input) =>
        input.Kind.WithWorkDone(FieldMeasurements.Apply(DefectNames.Resolve(input)));

    /// <summary>The same, but the last inspection holds one defect for each of the result's, in its order, and spans all that is judged.</summary>
    internal static AssessmentCase AsItStands(AssessmentCase input, Assessment result) => Union.Of(AsItStands(input), result);
}
