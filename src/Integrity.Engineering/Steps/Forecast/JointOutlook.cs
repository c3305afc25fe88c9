namespace Integrity.Engineering.Growth;

/// <summary>The depth that a tool would report for one joint on one day, as a distribution. Depths are shares of the wall.</summary>
/// <remarks>Verified by: ForecastVerification, against sampling and on lines whose truth is known.</remarks>
internal sealed record JointOutlook
{
    private const int Points = 40;
    private const int Halvings = 12;

    private static readonly double[] EvenNormals =
        [.. Enumerable.Range(0, Points).Select(point => StandardNormal.Quantile((point + 0.5) / Points))];

    /// <summary>Nothing shallower is reported.</summary>
    public required double Threshold { get; init; }

    /// <summary>The depth that known corrosion grows from; 0 where there is none.</summary>
    public required double Known { get; init; }

    public required double Mill { get; init; }

    /// <summary>The mean deepening until that day, which is lognormal.</summary>
    public required double Growth { get; init; }

    public required double GrowthVariation { get; init; }

    /// <summary>The standard deviation of the next reading of what is known.</summary>
    public required double Scatter { get; init; }

    /// <summary>That what is known is not reported again.</summary>
    public required double ChanceLost { get; init; }

    /// <summary>That a joint without corrosion gains some, whether it is new or was missed.</summary>
    public required double ChanceNew { get; init; }

    /// <summary>The chance that a lognormal deepening is more than the given one.</summary>
    public static double ChanceOfMore(double deepening, double mean, double variation)
    {
        if (deepening <= 0) return 1;
        if (mean <= 0) return 0;
        var logSd = LogSd(variation);
        return StandardNormal.Tail(Math.Log(deepening / mean) / logSd + logSd / 2);
    }

    /// <summary>The chance that nothing deeper is reported, for a depth at or above the threshold.</summary>
    public double ChanceWithin(double depth) => ChanceWithin(depth, Deepenings());

    public DepthBand Band()
    {
        var deepenings = Deepenings();
        return new(Percent(0.5), Percent(0.95));

        double Percent(double chance)
        {
            if (ChanceWithin(Threshold, deepenings) >= chance) return 0;
            var (low, high) = (Threshold, 1.0);
            for (var step = 0; step < Halvings; step++)
            {
                var middle = (low + high) / 2;
                if (ChanceWithin(middle, deepenings) < chance) low = middle;
                else high = middle;
            }

            return Math.Round(100 * high, 1);
        }
    }

    private static double LogSd(double variation) => Math.Sqrt(Math.Log(1 + variation * variation));

    private double[] Deepenings()
    {
        var logSd = LogSd(GrowthVariation);
        return Known > 0 ? Array.ConvertAll(EvenNormals, normal => Growth * Math.Exp(logSd * (normal - logSd / 2))) : [];
    }

    // The joint's deepest call is within a depth when its corrosion and its mill features both are.
    private double ChanceWithin(double depth, double[] deepenings)
    {
        var mill = Mill > 0 ? UnlessLost(StandardNormal.Cdf((depth - Mill) / Scatter)) : 1;
        if (Known <= 0) return mill * (1 - ChanceNew * ChanceOfMore(depth - Threshold, Growth, GrowthVariation));

        var sum = 0.0;
        foreach (var deepening in deepenings) sum += StandardNormal.Cdf((depth - Known - deepening) / Scatter);
        return mill * UnlessLost(sum / Points);
    }

    private double UnlessLost(double chance) => ChanceLost + (1 - ChanceLost) * chance;
}
