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
        var sizings = new Sizings(structure, input.Seed);
        var (defects, carriers) = (input.Latest.Defects, Carriers(screened.Defects));
        var results = new DefectResult[defects.Count];
        var batches = (defects.Count + Batch - 1) / Batch;
        var taken = 0;
        var log = new MethodLog();
        var proof = new Proof(structure, input.InspectedOn, input.AsOf);
        Sizings.Errors ErrorsOf(int index) =>
            sizings.Of(defects[index], carriers.Contains(index) ? screened.Defects[index].Interaction : null);

        // Batches are handed out one at a time, because a sampled flaw can cost a hundred integrated ones.
        Parallel.For(0, Math.Min(threads, batches), new ParallelOptions { CancellationToken = work.Cancellation }, _ =>
        {
            var estimators = new Dictionary<Sizings.Errors, FlawEstimator>();
            for (int batch; (batch = Interlocked.Increment(ref taken) - 1) < batches;)
            {
                work.Report(Stage, (double)batch / batches);
                for (var index = batch * Batch; index < Math.Min((batch + 1) * Batch, results.Length); index++)
                {
                    var errors = ErrorsOf(index);
                    if (!estimators.TryGetValue(errors, out var estimator)) estimators[errors] = estimator = sizings.Estimator(errors, log);
                    var estimated = estimator.Estimate(defects[index], screened.Defects[index], carriers.Contains(index), proof);
                    results[index] = screened.IsUnshared ? screened.Defects[index].TakeProbabilityOf(estimated) : estimated;
                }
            }
        });
        work.Report(Stage, 1);

        if (input.Kind.IsLine && new Presence(structure, input.Latest, screened) is { HasDoubts: true } presence)
        {
            presence.Weigh(results);
            log.Ran(GrowthMethods.Presence);
            screened = screened.Noting(presence.Notes());
        }

        var record = new ProbabilityRecord(structure, results, log, input.Kind.IsLine ? new DefectJoints(input.Latest) : null);
        screened = screened.Noting(proof.Notes());
        return record.AddTo(screened.Using(log.Used()).Noting(sizings.Notes(defects, results)), record.MostProbableCrack() is { } crack
            ? sizings.Estimator(ErrorsOf(crack)).Cloud(defects[crack], results[crack])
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
