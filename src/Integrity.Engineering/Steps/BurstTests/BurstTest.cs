namespace Integrity.Engineering.BurstTests;

/// <summary>A pipe with one flaw that was pressurised until it burst. Sizes and strengths are measured, in mm and MPa.</summary>
internal sealed record BurstTest(string Id, double DiameterMm, double WallMm, double YieldMPa, double TensileMPa, double BurstMPa)
{
    public required double DepthMm { get; init; }

    public required double LengthMm { get; init; }

    public double? WidthMm { get; init; }

    /// <summary>True for real corrosion, and false for a machined flaw, whose bottom is flat.</summary>
    public required bool IsReal { get; init; }
}

/// <summary>What one method says of a test, with the pipe at the pressure at which it burst.</summary>
/// <param name="Id">The test's.</param>
/// <param name="IsReal">As the test's.</param>
/// <param name="MeasuredMPa">The burst pressure.</param>
/// <param name="PredictedMPa">The failure pressure that sets the zone.</param>
/// <param name="Zone">With the default safety factor.</param>
/// <param name="Pf">From level 2, with only the model error left uncertain. Null for a formula without its second check.</param>
internal sealed record BurstPrediction(string Id, bool IsReal, double MeasuredMPa, double PredictedMPa, Zone Zone, double? Pf)
{
    public double Ratio => MeasuredMPa / PredictedMPa;
}

/// <summary>Of measured over predicted pressure. A test is unsafe where that is below 1.</summary>
internal sealed record RatioStatistics(int Tests, double Mean, double? Cov, double Median, double Least, int Unsafe)
{
    public static RatioStatistics? Of(IEnumerable<BurstPrediction> predictions)
    {
        var ratios = predictions.Select(prediction => prediction.Ratio).Order().ToList();
        if (ratios.Count == 0) return null;

        var mean = ratios.Average();
        var sd = ratios.Count > 1 ? Math.Sqrt(ratios.Sum(ratio => (ratio - mean) * (ratio - mean)) / (ratios.Count - 1)) : (double?)null;
        var median = (ratios[(ratios.Count - 1) / 2] + ratios[ratios.Count / 2]) / 2;
        return new(ratios.Count, mean, sd / mean, median, ratios[0], ratios.Count(ratio => ratio < 1));
    }
}

/// <summary>One method against all the tests.</summary>
/// <param name="Name">Lasting, and fit for a file's name.</param>
/// <param name="Title">In words.</param>
/// <param name="ModelError">What level 2 takes for it.</param>
/// <param name="Predictions">Of the tests inside its range.</param>
/// <param name="OutOfRange">The ids of the others.</param>
internal sealed record BurstTrial(
    string Name, string Title, ModelError? ModelError, IReadOnlyList<BurstPrediction> Predictions, IReadOnlyList<string> OutOfRange)
{
    public RatioStatistics? All => RatioStatistics.Of(Predictions);

    public RatioStatistics? Real => RatioStatistics.Of(Predictions.Where(prediction => prediction.IsReal));

    public RatioStatistics? Machined => RatioStatistics.Of(Predictions.Where(prediction => !prediction.IsReal));

    public int AcceptableAtBurst => Predictions.Count(prediction => prediction.Zone <= Zone.Acceptable);

    public double? LeastPf => Predictions.Min(prediction => prediction.Pf);

    /// <summary>How many pipes burst at a probability of this or less. Where level 2 is right, that is this share of them.</summary>
    public int BurstBy(double pf) => Predictions.Count(prediction => prediction.Pf <= pf);
}
