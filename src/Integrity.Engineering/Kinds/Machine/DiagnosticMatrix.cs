using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Diagnosis;

/// <param name="Present">Units in which the sign was found.</param>
/// <param name="Inspected">Units in which it was looked for.</param>
internal readonly record struct SignCount(int Present, int Inspected);

/// <param name="Seen">Units that proved to be in the state.</param>
/// <param name="Signs">In the order of the unit's signs.</param>
internal sealed record StateCounts(int Seen, IReadOnlyList<SignCount> Signs)
{
    public static StateCounts None(int signs) => new(0, new SignCount[signs]);

    /// <param name="signs">Null for a sign that was not looked for.</param>
    public static StateCounts One(IEnumerable<bool?> signs) =>
        new(1, [.. signs.Select(sign => new SignCount(sign == true ? 1 : 0, sign is null ? 0 : 1))]);

    public StateCounts Plus(StateCounts other) => new(
        Seen + other.Seen,
        [.. Signs.Zip(other.Signs, (one, two) => new SignCount(one.Present + two.Present, one.Inspected + two.Inspected))]);
}

/// <summary>The prior of each state, and the probability of each sign in it.</summary>
/// <remarks>
/// Source: Polyanski, Voinalovych and Motrich, on MTZ-80 tractors.
/// Valid for: signs that are independent given the state.
/// Verified by: DiagnosisVerification.
/// </remarks>
internal sealed record DiagnosticMatrix(IReadOnlyList<double> Priors, IReadOnlyList<IReadOnlyList<double>> SignGivenState)
{
    /// <summary>Frequencies, with <paramref name="smoothing"/> added to every count.</summary>
    public static DiagnosticMatrix Learn(IReadOnlyList<StateCounts> counts, double smoothing) => new(
        Normalised([.. counts.Select(state => state.Seen + smoothing)]),
        [.. counts.Select(state => state.Signs
            .Select(sign => sign.Inspected == 0 ? 0.5 : (sign.Present + smoothing) / (sign.Inspected + 2 * smoothing)).ToArray())]);

    /// <summary>One matrix that the counts allow: a draw from their Dirichlet and beta posteriors, on Jeffreys's prior at least.</summary>
    public static DiagnosticMatrix Draw(IReadOnlyList<StateCounts> counts, double smoothing, Random random)
    {
        var prior = Math.Max(0.5, smoothing);
        return new DiagnosticMatrix(
            Normalised([.. counts.Select(state => Gamma.Sample(random, state.Seen + prior, 1))]),
            [.. counts.Select(state => state.Signs
                .Select(sign => Beta.Sample(random, sign.Present + prior, sign.Inspected - sign.Present + prior)).ToArray())]);
    }

    /// <summary>Bayes's rule. An absent sign counts as 1 − P, and one that was not inspected does not count.</summary>
    /// <returns>Null where a count of zero rules a state out.</returns>
    public double[]? Posterior(IReadOnlyList<bool?> signs)
    {
        // In logarithms, because a product over many signs underflows.
        var logs = new double[Priors.Count];
        for (var state = 0; state < logs.Length; state++)
        {
            logs[state] = Math.Log(Priors[state]);
            for (var sign = 0; sign < signs.Count; sign++)
            {
                if (signs[sign] is { } present)
                    logs[state] += Math.Log(present ? SignGivenState[state][sign] : 1 - SignGivenState[state][sign]);
            }
        }

        var largest = logs.Max();
        return Array.TrueForAll(logs, double.IsFinite) ? Normalised(Array.ConvertAll(logs, log => Math.Exp(log - largest))) : null;
    }

    private static double[] Normalised(double[] weights)
    {
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }
}
