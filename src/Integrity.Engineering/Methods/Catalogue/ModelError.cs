using System.Text.Json.Serialization;

namespace Integrity.Engineering.Methods;

/// <summary>What tests give over what a method predicts, as a lognormal factor on the failure load.</summary>
/// <param name="Mean">Of the factor itself.</param>
/// <param name="Sd">Of the factor itself.</param>
/// <param name="Tests">How many tests stand behind it; 0 where it is assumed.</param>
/// <param name="Source">Where the figures come from.</param>
internal sealed record ModelError(double Mean, double Sd, int Tests, string Source)
{
    /// <summary>
    /// The sd of the logarithm. Below their medians the formulas scatter by 0.11 to 0.15, but so few tests say little of the far
    /// tail. This is the default formula's scatter over all the tests.
    /// </summary>
    public const double LogScatter = 0.16;

    /// <summary>For a method that we could hold against no test. It takes little credit for caution in the formula.</summary>
    public static ModelError Assumed { get; } = new(
        Uncertainty.UntestedModel.Mean, Uncertainty.UntestedModel.Sd, 0, "assumed, from a second-hand figure for modified B31G");

    [JsonIgnore]
    public Distribution Factor { get; } = Distribution.Lognormal(Mean, Sd);

    /// <summary>
    /// From real and machined flaws together, because a tally does not say which it has. Only the low side bears on failure, and
    /// rounded corrosion far above the prediction must not widen it. So the median is the tests' own, and the scatter is
    /// <see cref="LogScatter"/>.
    /// </summary>
    /// <remarks>Verified by: BurstTestVerification.</remarks>
    public static ModelError OfBurstTests(double median)
    {
        var mean = median * Math.Exp(LogScatter * LogScatter / 2);
        var sd = mean * Math.Sqrt(Math.Exp(LogScatter * LogScatter) - 1);
        return new(Math.Round(mean, 3), Math.Round(sd, 3), 77, "bursts of real and machined flaws, compiled by Cai and others, 2022");
    }

    public override string ToString() => $"{Factor.Describe()} ({(Tests > 0 ? $"{Tests} " : "no tests: ")}{Source})";
}
