namespace Integrity.Engineering.Thickness;

/// <summary>The thinning damage factor: the multiple of the generic failure frequency that thinning causes.</summary>
/// <remarks>Source: API 581, 3rd edition, Part 2. Valid for: unclad parts. Verified by: DamageFactorVerification.</remarks>
internal static class ThinningDamage
{
    public const double Least = 0.1;

    private const double GenericProbability = 1.56e-4;

    /// <summary>The three damage states corrode at these multiples of the rate.</summary>
    public static IReadOnlyList<double> States { get; } = [1, 2, 4];

    public static double FlowStressMPa(double yieldMPa, double tensileMPa, double efficiency) =>
        1.1 * efficiency * (yieldMPa + tensileMPa) / 2;

    /// <param name="pressureMPa">P.</param>
    /// <param name="diameterMm">D.</param>
    /// <param name="shapeFactor">α: 2 for a cylinder, 4 for a sphere, 1.13 for a head.</param>
    /// <param name="flowStressMPa">FS.</param>
    /// <param name="wallMm">The last reading.</param>
    public static double StrengthRatio(double pressureMPa, double diameterMm, double shapeFactor, double flowStressMPa, double wallMm) =>
        pressureMPa * diameterMm / (shapeFactor * flowStressMPa * wallMm);

    /// <param name="lostShare">k·Art: the share of the last reading that this state has lost since.</param>
    /// <param name="strengthRatio">SR.</param>
    public static double Beta(double lostShare, double strengthRatio)
    {
        var (ofLoss, ofStrength, ofLoad) = (0.2 * lostShare, 0.2 * (1 - lostShare), 0.05 * strengthRatio);
        return (1 - lostShare - strengthRatio) / Math.Sqrt(ofLoss * ofLoss + ofStrength * ofStrength + ofLoad * ofLoad);
    }

    /// <summary>The probability of each state, after the inspections.</summary>
    public static double[] Weights(RateConfidence confidence, IEnumerable<Effectiveness> inspections)
    {
        var weights = Prior(confidence);
        foreach (var likelihood in inspections.Select(Likelihood))
        {
            var total = weights.Zip(likelihood, (weight, chance) => weight * chance).Sum();
            for (var state = 0; state < weights.Length; state++) weights[state] *= likelihood[state] / total;
        }

        return weights;
    }

    public static double BaseFactor(double lostShare, double strengthRatio, double[] weights) =>
        States.Zip(weights, (multiple, weight) => weight * StandardNormal.Tail(Beta(multiple * lostShare, strengthRatio))).Sum()
        / GenericProbability;

    private static double[] Prior(RateConfidence confidence) => confidence switch
    {
        RateConfidence.Low => [0.5, 0.3, 0.2],
        RateConfidence.Medium => [0.7, 0.2, 0.1],
        RateConfidence.High => [0.8, 0.15, 0.05],
        _ => throw new ArgumentOutOfRangeException(nameof(confidence)),
    };

    private static double[] Likelihood(Effectiveness grade) => grade switch
    {
        Effectiveness.A => [0.9, 0.09, 0.01],
        Effectiveness.B => [0.7, 0.2, 0.1],
        Effectiveness.C => [0.5, 0.3, 0.2],
        Effectiveness.D => [0.4, 0.33, 0.27],
        Effectiveness.E => [1, 1, 1],
        _ => throw new ArgumentOutOfRangeException(nameof(grade)),
    };
}
