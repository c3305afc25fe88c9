using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Integrity.Engineering.Reliability;

/// <summary>Its quantile has no closed form: it is solved on the nearer tail, and tabulated for sampling.</summary>
internal sealed record GammaDistribution : Distribution
{
    private const double TableLimit = 10;

    private readonly double shape;
    private readonly double scale;
    private readonly Lazy<CubicSpline> logQuantiles;

    public GammaDistribution(double mean, double sd) : base(mean, sd)
    {
        (shape, scale) = (mean * mean / (sd * sd), sd * sd / mean);
        logQuantiles = new Lazy<CubicSpline>(() =>
        {
            var nodes = Generate.LinearSpaced(673, -TableLimit - 0.5, TableLimit + 0.5);
            return CubicSpline.InterpolateNaturalSorted(nodes, Array.ConvertAll(nodes, LogQuantile));
        });
    }

    internal override DistributionFamily Family => DistributionFamily.Gamma;

    public bool Equals(GammaDistribution? other) => base.Equals(other);

    public override int GetHashCode() => base.GetHashCode();

    public override double Cdf(double x) => x <= 0 ? 0 : x >= Mean + scale ? 1 - Survival(x) : LowerSeries(x / scale);

    public override double Survival(double x) =>
        x < Mean + scale ? 1 - Cdf(x) : double.IsFinite(x) ? SpecialFunctions.GammaUpperRegularized(shape, x / scale) : 0;

    internal override double FromNormal(double u) =>
        Math.Abs(u) <= TableLimit ? Math.Exp(logQuantiles.Value.Interpolate(u)) : FromNormalOnce(u);

    internal override double FromNormalOnce(double u) => Math.Exp(LogQuantile(u));

    // The library's lower function returns 0 for any argument below 1e-15, where a small shape still has much probability.
    private double LowerSeries(double x) => x > 1e-12
        ? SpecialFunctions.GammaLowerRegularized(shape, x)
        : Math.Exp(shape * Math.Log(x) - SpecialFunctions.GammaLn(shape + 1));

    /// <summary>Newton's method on ln x against the logarithm of the nearer tail, which is concave, so it converges.</summary>
    private double LogQuantile(double u)
    {
        var target = Math.Log(StandardNormal.Tail(Math.Min(Math.Abs(u), 30)));
        var logGamma = SpecialFunctions.GammaLn(shape);
        var nearZero = ((u < 0 ? target : -StandardNormal.MinusLogCdf(u)) + logGamma + Math.Log(shape)) / shape;
        if (nearZero < -30) return nearZero + Math.Log(scale);

        var wilsonHilferty = 1 - 1 / (9 * shape) + Math.Clamp(u, -30, 30) / (3 * Math.Sqrt(shape));
        var logX = wilsonHilferty > 0 ? Math.Max(nearZero, Math.Log(shape) + 3 * Math.Log(wilsonHilferty)) : nearZero;
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var x = Math.Exp(logX);
            var tail = u < 0 ? Cdf(x * scale) : Survival(x * scale);
            var slope = (u < 0 ? 1 : -1) * Math.Exp(shape * logX - x - logGamma) / tail;
            var step = tail > 0 ? Math.Clamp((target - Math.Log(tail)) / slope, -1, 1) : -0.1 * Math.Sign(u);
            logX += step;
            if (Math.Abs(step) < 1e-11) break;
        }

        return logX + Math.Log(scale);
    }
}
