using System.Runtime.InteropServices;
using LimitState = Integrity.Engineering.Screening.LimitState;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The sizes through which one crack grows, and when, at one load and the law's own coefficient. A higher coefficient C or load f
/// takes it along the same path, sooner: in t years it gets as far as it would otherwise in C·f^m·t.
/// </summary>
internal sealed class FatiguePath(CrackGrowth growth)
{
    /// <summary>The exponent m is read off the law between that load and this multiple of it.</summary>
    private const double HigherLoad = 1.06;

    private const int StepsPerExponent = 6;

    private readonly List<(double Years, double DepthMm, double LengthMm)> points = [];

    /// <summary>The m above, as a mean over the time spent, because a law may have two slopes.</summary>
    public double Exponent { get; private set; }

    /// <summary>Infinite where it does not leak within the time followed.</summary>
    public double YearsToLeak { get; private set; }

    /// <summary>The first is the start, and the last the leak or the end of the time followed.</summary>
    public ReadOnlySpan<(double Years, double DepthMm, double LengthMm)> Points => CollectionsMarshal.AsSpan(points);

    /// <summary>Starts afresh, so that one instance serves many cracks.</summary>
    public void Follow(FlawState state, double longestYears)
    {
        points.Clear();
        points.Add((0, state.DepthMm, state.LengthMm));
        var leakDepth = LimitState.DeepestShare * state.WallMm;
        var (years, exponent, exponentYears) = (0.0, 0.0, 0.0);
        for (var step = 0; years < longestYears && state.DepthMm < leakDepth && step < CrackGrowth.MostSteps; step++)
        {
            if (step % StepsPerExponent == 0) exponent = ExponentAt(state);
            var before = state;
            var taken = growth.Advance(ref state, longestYears - years);

            // The last step ends at the leak. A crack that has outgrown its formula gets there at once.
            var share = state.DepthMm >= state.WallMm ? 0 : Math.Min(1, (leakDepth - before.DepthMm) / (state.DepthMm - before.DepthMm));
            (years, exponentYears) = (years + share * taken, exponentYears + share * taken * exponent);
            points.Add((years, Math.Min(state.DepthMm, leakDepth), share == 0 ? state.LengthMm : double.Lerp(before.LengthMm, state.LengthMm, share)));
        }

        Exponent = years > 0 ? exponentYears / years : 0;
        YearsToLeak = years < longestYears * (1 - 1e-9) ? years : double.PositiveInfinity;
    }

    private double ExponentAt(in FlawState state)
    {
        var (usual, higher) = (growth.Rates(state).Depth, growth.Rates(state with { LoadFactor = HigherLoad * state.LoadFactor }).Depth);
        return usual > 0 && double.IsFinite(higher) ? Math.Log(higher / usual) / Math.Log(HigherLoad) : 0;
    }
}
