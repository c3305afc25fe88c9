namespace Integrity.Engineering.Growth;

/// <summary>A possible pair, with the odds that it is one defect against its being one missing and one new.</summary>
internal readonly record struct Candidate(int Earlier, int Later, double Odds);

/// <summary>The probability of each candidate pair, given that a defect has at most one partner.</summary>
/// <remarks>
/// Source: belief propagation for data association (Williams and Lau, 2014). It is exact where the candidates form no loop.
/// Verified by: AssociationVerification, against enumeration of every matching.
/// </remarks>
internal static class Association
{
    private const int MostRounds = 40;
    private const double Settled = 1e-4;

    public static double[] Probabilities(IReadOnlyList<Candidate> candidates, int earlierCount, int laterCount)
    {
        var pairs = candidates.ToArray();
        var (toEarlier, toLater) = (new double[pairs.Length], new double[pairs.Length]);
        var (atEarlier, atLater) = (new double[earlierCount], new double[laterCount]);
        Array.Fill(toLater, 1);
        SumAtLater();
        for (var (round, change) = (0, 1.0); round < MostRounds && change > Settled; round++)
        {
            Array.Fill(atEarlier, 1);
            for (var index = 0; index < pairs.Length; index++)
            {
                var (earlier, later, odds) = pairs[index];
                atEarlier[earlier] += toEarlier[index] = odds / Math.Max(1, atLater[later] - odds * toLater[index]);
            }

            change = 0;
            for (var index = 0; index < pairs.Length; index++)
            {
                var message = 1 / Math.Max(1, atEarlier[pairs[index].Earlier] - toEarlier[index]);
                change = Math.Max(change, Math.Abs(message / toLater[index] - 1));
                toLater[index] = message;
            }

            SumAtLater();
        }

        return [.. pairs.Select((pair, index) => pair.Odds * toLater[index] / atLater[pair.Later])];

        void SumAtLater()
        {
            Array.Fill(atLater, 1);
            for (var index = 0; index < pairs.Length; index++) atLater[pairs[index].Later] += pairs[index].Odds * toLater[index];
        }
    }
}
