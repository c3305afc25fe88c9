namespace Integrity.Engineering.MetalLoss;

/// <summary>
/// A river-bottom profile, reduced to the greatest mean depth of its intervals of each length. Intervals of one length bulge alike,
/// so only the deepest of them can govern, and a sample then costs O(n) instead of O(n²).
/// </summary>
internal sealed class DepthProfile
{
    private readonly double[] deepestMean;
    private readonly double peak;

    /// <summary>Takes two or more depths at equal steps.</summary>
    public DepthProfile(IReadOnlyList<double> depths)
    {
        var area = new double[depths.Count];
        for (var point = 1; point < area.Length; point++) area[point] = area[point - 1] + (depths[point - 1] + depths[point]) / 2;

        peak = depths.Max();
        deepestMean = new double[area.Length];
        for (var steps = 1; steps < area.Length; steps++)
        {
            for (var start = 0; start + steps < area.Length; start++)
                deepestMean[steps] = Math.Max(deepestMean[steps], (area[start + steps] - area[start]) / steps);
        }
    }

    /// <summary>
    /// The interval with the lowest failure pressure, once the profile has the box's depth and length. A greater peak deepens
    /// every point equally and a smaller one scales them, which is the worse reading in each case.
    /// </summary>
    public (double MeanDepth, double Length) Governing(MetalLossFormula formula, in Thinning box)
    {
        var (diameter, wall, peakDepth, length) = box;
        var (governing, least) = ((0.0, 0.0), double.PositiveInfinity);
        for (var steps = 1; steps < deepestMean.Length; steps++)
        {
            var mean = peakDepth >= peak ? deepestMean[steps] + peakDepth - peak : deepestMean[steps] * peakDepth / peak;
            var span = length * steps / (deepestMean.Length - 1);
            var pressure = formula.FailurePressure(new(diameter, wall, mean, span), strength: 1);
            if (pressure < least) (governing, least) = ((mean, span), pressure);
        }

        return governing;
    }
}
