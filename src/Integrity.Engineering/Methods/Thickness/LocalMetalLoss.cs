namespace Integrity.Engineering.Thickness;

/// <summary>The remaining strength factor of a local thin area: RSF = Rt/(1 − (1 − Rt)/Mt).</summary>
/// <remarks>Source: API 579-1 (2016), Part 5. Valid for: Rt ≥ 0.2. Verified by: ThinAreaVerification.</remarks>
/// <param name="InsideDiameterMm">Corroded.</param>
/// <param name="WallMm">tc: the sound wall nearby, less the future loss.</param>
/// <param name="IsSphere">False for a cylinder.</param>
internal readonly record struct LocalMetalLoss(double InsideDiameterMm, double WallMm, bool IsSphere)
{
    public const double LeastRatio = 0.2;

    /// <summary>The end of the fit. The standard keeps Mt level beyond it.</summary>
    private const double GreatestLambda = 20;

    private static readonly double[] CylinderFit =
        [1.001, -0.014195, 0.2909, -0.09642, 0.02089, -0.003054, 2.957e-4, -1.8462e-5, 7.1553e-7, -1.5631e-8, 1.4656e-10];

    /// <summary>Mt, the Folias factor.</summary>
    public static double Bulging(double lambda, bool isSphere)
    {
        var at = Math.Min(lambda, GreatestLambda);
        return isSphere
            ? (1.0005 + 0.49001 * at + 0.32409 * at * at) / (1 + 0.50144 * at - 0.011067 * at * at)
            : MathNet.Numerics.Polynomial.Evaluate(at, CylinderFit);
    }

    public static double StrengthFactor(double remainingRatio, double bulging) => remainingRatio / (1 - (1 - remainingRatio) / bulging);

    /// <summary>MAWPr = MAWP·min(1, RSF/RSFa).</summary>
    public static double Reduced(double allowable, double strengthFactor) =>
        allowable * Math.Min(1, strengthFactor / GeneralMetalLoss.AllowableStrength);

    public double Lambda(double lengthMm) => 1.285 * lengthMm / Math.Sqrt(InsideDiameterMm * WallMm);

    /// <summary>Level 1: as thin as <paramref name="leftMm"/> over its whole length.</summary>
    public double OfRectangle(double lengthMm, double leftMm) =>
        StrengthFactor(Math.Min(1, leftMm / WallMm), Bulging(Lambda(lengthMm), IsSphere));

    /// <summary>Level 2: the weakest stretch of the profile.</summary>
    public (double Factor, double LengthMm, double LeftMm) OfProfile(ThicknessProfile profile, double futureLossMm)
    {
        var weakest = (Factor: 1.0, LengthMm: 0.0, LeftMm: WallMm);
        foreach (var (length, mean) in profile.Stretches())
        {
            var factor = OfRectangle(length, mean - futureLossMm);
            if (factor < weakest.Factor) weakest = (factor, length, mean - futureLossMm);
        }

        return weakest;
    }
}
