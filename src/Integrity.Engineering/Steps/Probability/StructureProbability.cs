namespace Integrity.Engineering.Probabilistic;

/// <summary>Level 2 for a whole inspection.</summary>
internal static class StructureProbability
{
    private const string Stage = "Probabilities";
    private const int Batch = 32;

    public static Assessment Estimate(Structure structure, AssessmentCase input, Assessment screened, Work work) =>
        Estimate(structure, input, screened, work, Environment.ProcessorCount);

    public static Assessment Estimate(Structure structure, AssessmentCase input, Assessment screened, Work work, int threads)
    {
        var (sizings, proof) = (new Sizings(structure, input.Seed), new Proof(structure, input.InspectedOn, input.AsOf));
        var memory = work.Memory?.For((structure, input.Seed, proof.Setting));
        using var calculators = new ThreadLocal<OddsCalculator>(() => new(structure, sizings, proof, memory));
        var estimator = new FlawEstimator(structure, sizings, () => calculators.Value!);

        var (defects, carriers) = (input.Latest.Defects, Carriers(screened.Defects));
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = work.Cancellation };
        work.Report(Stage, 0);
        var like = new LikeFlaws(
            structure,
            defects.Count,
            index => estimator.Question(defects[index], screened.Defects[index], carriers.Contains(index)),
            () => calculators.Value!,
            options);

        // Batches are handed out one at a time, because a sampled flaw can cost a hundred integrated ones.
        var results = new DefectResult[defects.Count];
        var (batches, taken) = ((defects.Count + Batch - 1) / Batch, 0);
        Parallel.For(0, Math.Min(threads, batches), options, _ =>
        {
            for (int batch; (batch = Interlocked.Increment(ref taken) - 1) < batches;)
            {
                work.Report(Stage, (double)batch / batches);
                for (var index = batch * Batch; index < Math.Min((batch + 1) * Batch, results.Length); index++)
                {
                    var found = screened.Defects[index];
                    results[index] = estimator.Estimate(defects[index], found, carriers.Contains(index), like.OddsOf(index)) is { } figures
                        ? (screened.IsUnshared ? found : found with { }).Take(figures.PfByYear, figures.Probability)
                        : found;
                }
            }
        });
        work.Report(Stage, 1);

        var log = estimator.Log;
        if (input.Kind.IsLine && new Presence(structure, input.Latest, screened) is { HasDoubts: true } presence)
        {
            presence.Weigh(results);
            log.Ran(GrowthMethods.Presence);
            screened = screened.Noting(presence.Notes());
        }

        var record = new ProbabilityRecord(structure, results, log, input.Kind.IsLine ? new DefectJoints(input.Latest) : null);
        screened = screened.Noting(proof.Notes(estimator.DoubtedProofs));
        return record.AddTo(screened.Using(log.Used()).Noting(sizings.Notes(defects, results)), record.MostProbableCrack() is { } crack
            ? estimator.Cloud(defects[crack], results[crack])
            : null);
    }

    /// <summary>The one member of each interacting group that carries the combined flaw's probability, so that it counts once.</summary>
    private static HashSet<int> Carriers(IReadOnlyList<DefectResult> screened)
    {
        var carriers = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var index = 0; index < screened.Count; index++)
        {
            if (screened[index] is not { Group: { } group, Interaction: { } combined, Status: DefectStatus.Assessed }) continue;
            if (!carriers.TryAdd(group, index) && combined.GoverningRow == screened[index].Row) carriers[group] = index;
        }

        return [.. carriers.Values];
    }
}
