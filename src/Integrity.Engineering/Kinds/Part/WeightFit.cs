namespace Integrity.Engineering.Parts;

/// <param name="Values">The part's parameters when it entered service.</param>
/// <param name="Hours">Until it failed, or until the record ends.</param>
/// <param name="Failed">Whether it failed.</param>
internal sealed record ServiceRecord(IReadOnlyList<double> Values, double Hours, bool Failed);

/// <summary>Weights from service: the share of each parameter in the failure rate λ = λ0 + Σ bᵢ·f(δᵢ), with no term negative.</summary>
/// <remarks>
/// Source: ours. Maximum likelihood for exponential lives, survivors censored, by expectation maximisation.
/// Valid for: at least <see cref="FailuresPerParameter"/> failures for each parameter, and parameters that vary.
/// Verified by: PartVerification, against the closed form for groups that deviate in one parameter each.
/// </remarks>
internal static class WeightFit
{
    public const int FailuresPerParameter = 3;
    private const int MostSteps = 100_000;

    public static double[] Of(
        IReadOnlyList<Parameter> parameters, RiskFunction function, IReadOnlyList<ServiceRecord> records, string place)
    {
        // The last term of each row stands for failures that no deviation explains.
        double[] Terms(ServiceRecord record) =>
            [.. parameters.Select((parameter, index) => function.Of(parameter.Harm(record.Values[index]))), 1];

        var terms = records.Select(Terms).ToList();
        var failures = terms.Where((_, row) => records[row].Failed).ToList();
        var needed = FailuresPerParameter * parameters.Count;
        if (failures.Count < needed) throw Refusal($"Fitting these weights needs {needed} failures; there are {failures.Count}.");
        if (parameters.Where((_, index) => terms.TrueForAll(row => row[index] == terms[0][index])).FirstOrDefault() is { } constant)
            throw Refusal($"Every record deviates alike in \"{constant.Name}\", so its effect cannot be seen.");

        var exposure = Enumerable.Range(0, parameters.Count + 1)
            .Select(index => terms.Select((row, at) => row[index] * records[at].Hours).Sum()).ToArray();
        var blamed = Blame(failures, exposure) ?? throw Refusal("The fit does not settle, because the parameters vary together.");
        if (blamed[..^1].Sum() < 1) throw Refusal("Failures do not grow more frequent with any deviation.");

        var slopes = parameters.Select((_, index) => blamed[index] / exposure[index]).ToArray();
        return Array.ConvertAll(slopes, slope => slope / slopes.Sum());

        BadInputException Refusal(string problem) => new(place, problem, "Add records, or give each parameter a weight instead.");
    }

    /// <summary>How many of the failures each term accounts for.</summary>
    private static double[]? Blame(List<double[]> failures, double[] exposure)
    {
        var blamed = Array.ConvertAll(exposure, _ => (double)failures.Count / exposure.Length);
        for (var step = 0; step < MostSteps; step++)
        {
            var slopes = blamed.Select((count, index) => count / exposure[index]).ToArray();
            var next = new double[blamed.Length];
            foreach (var terms in failures)
            {
                var rate = 0.0;
                for (var index = 0; index < terms.Length; index++) rate += slopes[index] * terms[index];
                for (var index = 0; index < terms.Length; index++) next[index] += slopes[index] * terms[index] / rate;
            }

            if (next.Zip(blamed, (now, before) => Math.Abs(now - before)).Max() < 1e-9 * failures.Count) return next;
            blamed = next;
        }

        return null;
    }
}
