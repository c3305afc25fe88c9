namespace Integrity.Engineering.Screening;

/// <summary>The working behind one defect's level 1 result, and the document that <c>explain --json</c> prints.</summary>
internal sealed record Explanation(string StructureId, DefectResult Defect, IReadOnlyList<WorkingStep> Steps)
{
    /// <summary>Screens only this defect again, so it is quick however large the inspection is.</summary>
    /// <param name="input">The case that was assessed. Its asset must be a structure.</param>
    /// <param name="result">The defect's result, which supplies its growth rate and its group.</param>
    /// <param name="index">The defect's place in the last inspection.</param>
    public static Explanation Of(AssessmentCase input, DefectResult result, int index)
    {
        input = input.Kind.WithWorkDone(input);
        var (screening, working) = (new DefectScreening((Structure)input.Asset, input.InspectedOn), new Working());
        var reported = input.Latest.Defects[index];
        var defect = reported with
        {
            Growth = result.Growth ?? reported.Growth,
            FlawInDent = result.Dent?.Flaw,
            KnownForYears = result.Dent?.KnownForYears ?? 0,
        };
        if (defect.From is { } from)
            working.Section("Size").Say($"It is row {from.Row} of {from.Inspection}, and is counted because {from.Says()}.");
        if (defect.Sized is { AgeYears: > 0 } then)
            working.Section("Size").Say($"It was last measured on {then.On:O}, and has been grown to {input.InspectedOn:O} at its mean rate.");
        if (defect.Sized is { AgeYears: < 0 } dug)
            working.Section("Size").Say($"It was measured in the field on {dug.On:O}. The times below count from that day.");
        screening.Screen(defect, result.Assumes(Assumptions.WithStressRaiser.Code), working);
        if (result.Assumes(Assumptions.InDent.Code)) working.Section("Dent").Say(Assumptions.InDent);
        if (result.Interaction is not { } group) return new(input.Asset.Id, result, working.Steps);

        var combined = new Working().Section("Size").Say(
            $"It interacts with its neighbours: {group.Members:N0} rows make {result.Group}, judged as one flaw ({group.Type.Word()}). "
            + "The worse zone and response of the two count.");
        screening.Screen(group.AsDefect(), working: combined);
        return new(input.Asset.Id, result,
            [.. working.Steps, .. combined.Steps.Select(step => step with { Section = $"Combined flaw. {step.Section}" })]);
    }
}
