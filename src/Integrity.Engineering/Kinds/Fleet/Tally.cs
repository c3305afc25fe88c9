using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Fleets;

/// <summary>Events in a time, and the constant rate that they give.</summary>
/// <remarks>Verified by: FleetVerification, against tables of χ².</remarks>
internal sealed record Tally(int Events, double Hours)
{
    /// <summary>Garwood's exact interval, for a time that was fixed beforehand.</summary>
    public Estimate? RateInFixedTime() => Rate(Events + 1);

    /// <summary>The exact interval for a time that ends with the last event, as a sum of repair times does.</summary>
    public Estimate? RateOfDurations() => Rate(Math.Max(1, Events));

    private Estimate? Rate(int upperShape) => Hours > 0
        ? new Estimate(Events / Hours, Events == 0 ? 0 : GammaQuantile(Events, 0.025) / Hours, GammaQuantile(upperShape, 0.975) / Hours)
        : null;

    private static double GammaQuantile(double shape, double level) =>
        Threshold.Find(0, shape + 10 * Math.Sqrt(shape) + 10, value => Gamma.CDF(shape, 1, value) <= level);
}
