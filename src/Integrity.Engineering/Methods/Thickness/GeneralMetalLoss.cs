using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Thickness;

/// <summary>The mean wall that may stand in for the least reading.</summary>
/// <remarks>Source: API 579-1 (2016), Part 4. Verified by: ThinAreaVerification.</remarks>
internal static class GeneralMetalLoss
{
    public const int FewestPoints = 15;

    /// <summary>RSFa, the allowable remaining strength factor.</summary>
    public const double AllowableStrength = 0.9;

    private const double GreatestVariation = 0.1;
    private const double GreatestQ = 50;

    /// <summary>Null where the readings are too few or too uneven, so that a profile is needed.</summary>
    public static double? MeanOfPoints(IReadOnlyList<double> pointsMm)
    {
        if (pointsMm.Count < FewestPoints) return null;
        var (mean, sd) = pointsMm.MeanStandardDeviation();
        return sd <= GreatestVariation * mean ? mean : null;
    }

    /// <summary>Q, from the remaining thickness ratio. It is unbounded just below RSFa, and so is capped.</summary>
    public static double LengthFactor(double remainingRatio)
    {
        if (remainingRatio >= AllowableStrength) return GreatestQ;
        var ratio = (1 - remainingRatio) / (1 - remainingRatio / AllowableStrength);
        return Math.Min(GreatestQ, 1.123 * Math.Sqrt(ratio * ratio - 1));
    }

    /// <summary>L = Q·√(D·tc), with the wall and the least reading both less the future loss.</summary>
    public static double AveragingLengthMm(double insideDiameterMm, double wallMm, double leastMm) =>
        LengthFactor(leastMm / wallMm) * Math.Sqrt(insideDiameterMm * wallMm);
}
