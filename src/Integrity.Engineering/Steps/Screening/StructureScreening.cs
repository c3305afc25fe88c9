namespace Integrity.Engineering.Screening;

/// <summary>Level 1 for a whole inspection.</summary>
internal static class StructureScreening
{
    private const string Stage = "Screening";
    private const int Batch = 256;

    public static Assessment Screen(Structure structure, AssessmentCase input, Work work)
    {
        Defect[] defects = [.. input.Latest.Defects.Select(defect => FlawCauses.AsJudged(structure, defect))];
        var screening = new DefectScreening(structure, input.InspectedOn);
        var (results, done) = (new DefectResult[defects.Length], 0);
        var batches = (defects.Length + Batch - 1) / Batch;
        Parallel.For(0, batches, new ParallelOptions { CancellationToken = work.Cancellation }, batch =>
        {
            for (var index = batch * Batch; index < Math.Min((batch + 1) * Batch, results.Length); index++)
                results[index] = screening.Screen(defects[index]);
            work.Progress?.Invoke(Stage, 0.9 * Interlocked.Increment(ref done) / batches);
        });
        new Interactions(structure, defects, screening, results).Apply(work);
        Ageing.Correct(structure, input.InspectedOn, defects, results);
        work.Report(Stage, 1);

        var rules = structure.Settings.Rules;
        screening.Log.Ran(ScreeningMethods.Screening);
        screening.Log.Ran(DiagramMethods.Of(structure.Settings));
        var screened = Assessment.Begin(input) with
        {
            Defects = results,
            Diagram = Outline(structure),
            RuleSet = Used(rules, results),
            LongestIntervalYears = new LocationClasses(structure).All.Min(Responder.LongestIntervalYears),
            InterimAssessments = Responder.InterimAssessments(structure).ToList() is [_, ..] interim ? interim : null,
            Unfolding = WorstCrack(defects, results) is { } crack ? Unfolding.Of(structure, crack) : null,
        };
        return screened.Using([.. screening.Log.Used(structure), new($"rules/{rules.Id}", rules.Version, rules.Title)])
            .Noting(ScreeningNotes.On(structure, defects, results));
    }

    private static DiagramOutline Outline(Structure structure)
    {
        var material = structure.Material;
        var typical = Flaw.ThroughCrack(structure.Geometry.Wall);
        var state = Site.Of(structure, typical, LoadCase.Operating).State(structure, typical, 0, 0);
        var diagram = new Diagram(structure, state.YieldMPa, state.TensileMPa);
        var toughness = LocalMaterial.Toughness(material, state.YieldMPa, state.TensileMPa, structure.Loads.Celsius, 0);
        DiagramPoint? noise = material is { Threshold: { } threshold, EnduranceLimit: { } endurance } && toughness > 0
            ? new(endurance.Megapascals / diagram.Strength, threshold.MegapascalRootMetres / toughness.Value)
            : null;
        return new(diagram.Name, diagram.Axis, structure.Settings.SafetyFactor, diagram.Outline(), noise);
    }

    private static RuleSetUsed Used(RuleSet set, DefectResult[] results)
    {
        var counts = results.Select(result => result.Response?.Rule).OfType<string>().CountBy(rule => rule).ToDictionary();
        var fired = set.Rules.Concat(Responder.BuiltIn).Where(rule => counts.ContainsKey(rule.Id)).OrderByDescending(rule => rule.Class);
        return new(set.Id, set.Version, set.Effective, set.Title,
            [.. fired.Select(rule => new FiredRule(rule.Id, rule.Class, rule.Says, counts[rule.Id]))]);
    }

    private static Defect? WorstCrack(IReadOnlyList<Defect> defects, DefectResult[] results) => defects.Zip(results)
        .Where(pair => pair.Second is { Status: DefectStatus.Assessed, KDeepestMPaSqrtM: not null })
        .OrderBy(pair => pair.Second.ReserveFactor).Select(pair => pair.First).FirstOrDefault();
}
