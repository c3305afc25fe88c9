namespace Integrity.Engineering.Inspections;

/// <summary>Gives the steps after level 1 one inspection that holds all that level 1 judged.</summary>
internal static class Union
{
    public static AssessmentCase Of(AssessmentCase input, Assessment result)
    {
        if (input.IsUnited || result is not { Coverage: { } coverage, Gaps: { } gaps } || input.Asset is not Structure structure) return input;

        var (latest, last) = (input.Latest, input.InspectedOn);
        var kept = result.Defects.Skip(latest.Defects.Count).Select(defect => defect.Kept ?? defect.StandIn).OfType<Defect>().ToList();
        if (kept.Count + input.FieldMeasurements.Count > 0 || result.Defects.Any(defect => defect.Inherited is not null))
            latest = latest with { Defects = [.. latest.Defects.Zip(result.Defects, AsJudged), .. kept] };

        var ends = coverage.SelectMany(cover => new[] { cover.FromM, cover.ToM }).Concat(gaps.SelectMany(gap => new[] { gap.FromM, gap.ToM }));
        List<double?> known = [latest.FromM, latest.ToM, .. input.Kind.IsLine ? ends : []];
        return input.WithLatest(latest with { FromM = known.Min(), ToM = known.Max() }) with { IsUnited = true };

        Defect AsJudged(Defect defect, DefectResult judged)
        {
            foreach (var facts in judged.Inherited ?? []) defect = facts.Fill(defect);
            return defect.Dig is null ? defect : Ageing.To(last, structure, defect, last);
        }
    }
}
