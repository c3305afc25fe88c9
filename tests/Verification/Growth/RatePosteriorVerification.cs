using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Verification.Growth;

public class RatePosteriorVerification
{
    // Reference: Math.NET's densities, summed over 40,000 equal steps. Tolerance: 3 %, for a grid of 69 points.
    [Theory]
    [InlineData(0, 0.2), InlineData(0.1, 0.2), InlineData(0.8, 0.2), InlineData(2, 0.2), InlineData(0.3, 0.01),
        InlineData(0, 0.02), InlineData(1, 5)]
    public void Agrees_with_fine_integration(double apparent, double errorSd)
    {
        var (usual, fast) = (LogNormal.WithMeanVariance(0.1, 0.0025),
            LogNormal.WithMeanVariance(RatePosterior.FastMmPerYear, Math.Pow(RatePosterior.FastMmPerYear, 2)));
        var points = Enumerable.Range(1, 40_000).Select(step => step * 2.5e-4)
            .Select(rate => (Rate: rate, Weight: Normal.PDF(rate, errorSd, apparent)
            * ((1 - RatePosterior.FastShare) * usual.Density(rate) + RatePosterior.FastShare * fast.Density(rate)))).ToList();
        var mass = points.Sum(point => point.Weight);
        var mean = points.Sum(point => point.Weight * point.Rate) / mass;
        var sd = Math.Sqrt(points.Sum(point => point.Weight * Math.Pow(point.Rate - mean, 2)) / mass);

        var found = RatePosterior.Of(apparent, errorSd, new GrowthRate(0.1, 0.05));

        Assert.InRange(found.MeanMmPerYear / mean, 0.97, 1.03);
        Assert.InRange(found.SdMmPerYear / sd, 0.97, 1.03);
    }
}
