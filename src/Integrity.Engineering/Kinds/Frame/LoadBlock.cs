namespace Integrity.Engineering.Fatigue;

/// <param name="AmplitudeMPa">Half the range, reduced to the common mean.</param>
/// <param name="Cycles">How many there are, which need not be whole.</param>
internal readonly record struct LoadLevel(double AmplitudeMPa, double Cycles)
{
    /// <summary>σ = σa + ψ·(σm − reference). A mean so compressive that the result is negative leaves no amplitude.</summary>
    /// <remarks>Verified by: FatigueVerification.</remarks>
    public static LoadLevel Reduced(Cycle cycle, double meanSensitivity, double referenceMeanMPa) =>
        new(Math.Max(0, cycle.Range / 2 + meanSensitivity * (cycle.Mean - referenceMeanMPa)), cycle.Count);
}

/// <summary>The cycles of a stretch of service that repeats, largest first.</summary>
internal sealed class LoadBlock
{
    private readonly double[] amplitudes;
    private readonly double[] cyclesAbove;
    private readonly double[] amplitudeAbove;
    private readonly double[] powerAbove;

    /// <param name="levels">In any order.</param>
    /// <param name="slope">Of the fatigue curve, for which the running sums are kept.</param>
    public LoadBlock(IEnumerable<LoadLevel> levels, double slope)
    {
        Levels = [.. levels.Where(level => level is { AmplitudeMPa: > 0, Cycles: > 0 }).OrderByDescending(level => level.AmplitudeMPa)];
        (Slope, amplitudes) = (slope, [.. Levels.Select(level => level.AmplitudeMPa)]);
        cyclesAbove = RunningSum(_ => 1);
        amplitudeAbove = RunningSum(amplitude => amplitude);
        powerAbove = RunningSum(amplitude => Math.Pow(amplitude / LargestMPa, slope));
    }

    public IReadOnlyList<LoadLevel> Levels { get; }

    public double Slope { get; }

    public double LargestMPa => amplitudes.Length == 0 ? 0 : amplitudes[0];

    public double Cycles => cyclesAbove[^1];

    public double CyclesFrom(double amplitudeMPa) => cyclesAbove[CountFrom(amplitudeMPa)];

    public double MeanAmplitudeFrom(double amplitudeMPa) => amplitudeAbove[CountFrom(amplitudeMPa)] / CyclesFrom(amplitudeMPa);

    /// <summary>Σ nᵢ·(σᵢ/σmax)^slope over the levels at or above an amplitude.</summary>
    public double EquivalentCyclesFrom(double amplitudeMPa) => powerAbove[CountFrom(amplitudeMPa)];

    private int CountFrom(double amplitude)
    {
        var (low, high) = (0, amplitudes.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (amplitudes[middle] >= amplitude) low = middle + 1;
            else high = middle;
        }

        return low;
    }

    private double[] RunningSum(Func<double, double> term)
    {
        var sums = new double[amplitudes.Length + 1];
        for (var index = 0; index < amplitudes.Length; index++)
            sums[index + 1] = sums[index] + Levels[index].Cycles * term(amplitudes[index]);
        return sums;
    }
}
