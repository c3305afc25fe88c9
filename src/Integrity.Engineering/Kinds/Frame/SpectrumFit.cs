using MathNet.Numerics;

namespace Integrity.Engineering.Fatigue;

/// <summary>The descending series of amplitudes as rank/(N + 1) = exp(−(σ^m − A)/B), with σ in MPa.</summary>
/// <remarks>
/// For each m, A and B come from least squares on σ^m; m is the one that leaves the least unexplained.
/// Valid for: <see cref="FewestLevels"/> different amplitudes or more, and 0.2 ≤ m ≤ 10.
/// Verified by: FatigueVerification.
/// </remarks>
internal sealed record SpectrumFit(double M, double A, double B, double RSquared)
{
    public const int FewestLevels = 10;
    private const int Classes = 200;

    /// <param name="descending">Largest amplitude first.</param>
    public static SpectrumFit? Of(IReadOnlyList<LoadLevel> descending)
    {
        if (descending.DistinctBy(level => level.AmplitudeMPa).Take(FewestLevels).Count() < FewestLevels) return null;

        var points = Ranked(descending);
        var coarse = Generate.LogSpaced(40, Math.Log10(0.2), 1).MaxBy(m => With(m, points).RSquared);
        var (low, high) = (Math.Max(0.2, coarse / 1.11), Math.Min(10, coarse * 1.11));
        for (var step = 0; step < 40; step++)
        {
            var third = (high - low) / 3;
            if (With(low + third, points).RSquared < With(high - third, points).RSquared) low += third;
            else high -= third;
        }

        return With(low, points) is { B: > 0, RSquared: > 0 } fit ? fit : null;
    }

    /// <summary>The amplitude that this share of the cycles exceeds.</summary>
    public double AmplitudeAt(double share) => Math.Pow(Math.Max(0, A - B * Math.Log(share)), 1 / M);

    /// <summary>That many cycles drawn from the curve, up to the amplitude that is exceeded once among them.</summary>
    public IEnumerable<LoadLevel> Levels(double cycles)
    {
        var rarest = 1 / (cycles + 1);
        yield return new LoadLevel(AmplitudeAt(rarest), cycles * rarest);
        for (var step = 0.0; step < Classes; step++)
        {
            var (from, to) = (Math.Pow(rarest, step / Classes), Math.Pow(rarest, (step + 1) / Classes));
            yield return new LoadLevel(AmplitudeAt(Math.Sqrt(from * to)), cycles * (from - to));
        }
    }

    // Neighbours within a thousandth of each other's rank are merged, so a long record costs no more than a short one.
    private static List<Point> Ranked(IReadOnlyList<LoadLevel> descending)
    {
        var (total, before, points) = (descending.Sum(level => level.Cycles), 0.0, new List<Point>());
        for (var index = 0; index < descending.Count;)
        {
            var (cycles, sum) = (0.0, 0.0);
            do
            {
                (cycles, sum) = (cycles + descending[index].Cycles, sum + descending[index].Cycles * descending[index].AmplitudeMPa);
            }
            while (++index < descending.Count && cycles < before / 1000);

            points.Add(new Point(-Math.Log((before + (cycles + 1) / 2) / (total + 1)), sum / cycles, cycles / total));
            before += cycles;
        }

        return points;
    }

    private static SpectrumFit With(double m, List<Point> points)
    {
        var powers = points.ConvertAll(point => (X: point.Rarity, Y: Math.Pow(point.AmplitudeMPa, m), point.Weight));
        var (meanX, meanY) = (powers.Sum(point => point.Weight * point.X), powers.Sum(point => point.Weight * point.Y));
        var xx = powers.Sum(point => point.Weight * (point.X - meanX) * (point.X - meanX));
        var xy = powers.Sum(point => point.Weight * (point.X - meanX) * (point.Y - meanY));
        var yy = powers.Sum(point => point.Weight * (point.Y - meanY) * (point.Y - meanY));
        return new SpectrumFit(m, meanY - xy / xx * meanX, xy / xx, xy / xx * (xy / yy));
    }

    private readonly record struct Point(double Rarity, double AmplitudeMPa, double Weight);
}
