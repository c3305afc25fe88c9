namespace Integrity.Engineering.Probabilistic;

/// <summary>The probability of each way to fail, by year.</summary>
/// <param name="Leak">Through the wall without having burst.</param>
/// <param name="Burst">Every other failure.</param>
/// <param name="RelativeError95">The widest interval among the years that matter.</param>
/// <param name="Samples">Null where nothing was drawn.</param>
internal sealed record FailureCurves(double[] Leak, double[] Burst, double RelativeError95, int? Samples = null)
{
    /// <summary>Below this a probability decides nothing, and its error is not reported.</summary>
    public const double SmallestThatMatters = 1e-8;

    public double Total(int year) => Leak[year] + Burst[year];
}
