namespace Integrity.Engineering.Fracture;

/// <summary>Growth that does not come from cycles, in mm a year. The length is the full length.</summary>
internal readonly record struct SteadyGrowth(double Depth, double Length)
{
    public static SteadyGrowth MeanOf(GrowthRate? rate) => new(rate?.MeanMmPerYear ?? 0, rate?.Lengthening?.MeanMmPerYear ?? 0);
}

/// <summary>Grows a crack's depth and length: each from its own ΔK under the structure's cycles, and at its steady rates.</summary>
/// <remarks>Midpoint steps that change the size by at most 4 %. Verified by: FatigueGrowthVerification.</remarks>
internal sealed class CrackGrowth(Crack crack)
{
    private const double StepShare = 0.04;

    /// <summary>Enough to grow any size by a factor of 10^34; a crack that needs more has failed.</summary>
    public const int MostSteps = 2000;

    private const double FailedMm = 1e9;

    private readonly Site unitRange = crack.Structure.Geometry.Shape == Shape.Plate
        ? new() { LoadCase = "", DiameterMm = crack.Site.DiameterMm, Membrane = 1 }
        : new()
        {
            LoadCase = "",
            DiameterMm = crack.Site.DiameterMm,
            Pressure = 1,
            EndPressure = crack.Structure.Loads.Liquid is null ? 1 : 0,
        };

    /// <summary>
    /// Whether the cycles could account for a crack at all: in a century they would take one as deep as the wall through a tenth
    /// of it. A token range does not make fatigue a crack's cause. The measure is ours.
    /// </summary>
    public static bool CanFatigue(Structure structure)
    {
        var (wall, diameter) = (structure.Geometry.Wall.Millimetres, structure.Geometry.OuterDiameter?.Millimetres);
        var kPerMPa = (diameter / (2 * wall) ?? 1) * Math.Sqrt(Math.PI * wall / 1000);
        return 100 * structure.Loads.Cycles?.GrowthPerYear(structure.Settings.CrackGrowth, kPerMPa) >= wall / 10;
    }

    /// <summary>
    /// The state after some years. The load factor scales the ranges too. A crack that outgrows every formula, or leaks,
    /// comes back so large that its reserve factor is 0. Allocates nothing.
    /// </summary>
    /// <param name="state">Where it starts.</param>
    /// <param name="years">How long it grows.</param>
    /// <param name="rateFactor">On the Paris coefficient.</param>
    /// <param name="steady">In place of the crack's own mean rates.</param>
    public FlawState After(FlawState state, double years, double rateFactor = 1, SteadyGrowth? steady = null)
    {
        for (var step = 0; step < MostSteps && years > 0; step++) years -= Advance(ref state, years, rateFactor, steady);
        return years > 0 ? Failed(state) : state;
    }

    /// <summary>Takes one step of at most the given time, and returns the time it took.</summary>
    public double Advance(ref FlawState state, double atMostYears, double rateFactor = 1, SteadyGrowth? steady = null)
    {
        var (depthRate, lengthRate) = Rates(state, rateFactor, steady);
        if (!double.IsFinite(depthRate + lengthRate))
        {
            state = Failed(state);
            return atMostYears;
        }

        var pace = Math.Max(depthRate / Math.Max(state.DepthMm, 0.01), lengthRate / Math.Max(state.LengthMm, 0.01));
        if (pace <= 0) return atMostYears;

        var years = Math.Min(atMostYears, StepShare / pace);
        var middle = Rates(Moved(state, depthRate, lengthRate, years / 2), rateFactor, steady);

        // Across a change of formula the rate jumps, and the step is then cut to suit the faster side.
        if (double.IsFinite(middle.Depth + middle.Length)) (depthRate, lengthRate) = middle;
        pace = Math.Max(depthRate / Math.Max(state.DepthMm, 0.01), lengthRate / Math.Max(state.LengthMm, 0.01));
        if (pace * years > 2 * StepShare) years = 2 * StepShare / pace;
        state = Moved(state, depthRate, lengthRate, years);
        return years;
    }

    /// <summary>Of the depth and the full length, in mm a year; infinite for a crack that has failed.</summary>
    public (double Depth, double Length) Rates(in FlawState state, double rateFactor = 1, SteadyGrowth? steady = null)
    {
        if (crack.Leaks(state) || state.LengthMm >= FailedMm) return (double.PositiveInfinity, 0);

        var (depth, length) = (0.0, 0.0);
        if (crack.Structure.Loads.Cycles is { } cycles && rateFactor > 0)
        {
            var drive = crack.Drive(state.DepthMm, state.LengthMm, state.WallMm, unitRange);
            if (drive.Refusal is not null) return (double.PositiveInfinity, 0);

            var law = crack.Structure.Settings.CrackGrowth;
            length = rateFactor * cycles.GrowthPerYear(law, state.LoadFactor * drive.KSurface);
            depth = crack.IsPartWall ? rateFactor * cycles.GrowthPerYear(law, state.LoadFactor * drive.KDeepest) : 0;
        }

        var (deepening, lengthening) = steady ?? SteadyGrowth.MeanOf(crack.Growth);
        var deepens = crack.IsPartWall && state.DepthMm < state.WallMm;
        var fronts = crack.Form == CrackForm.Embedded ? 2 : 1;

        // A crack through the wall has no depth to gain, and its own rate is that of each tip.
        var steadyLength = crack.IsPartWall ? lengthening : crack.Form.Tips() * deepening;
        return (deepens ? fronts * depth + Math.Max(deepening, 0) : 0, crack.Form.Tips() * length + Math.Max(steadyLength, 0));
    }

    private static FlawState Moved(in FlawState state, double depthRate, double lengthRate, double years) =>
        state with { DepthMm = state.DepthMm + depthRate * years, LengthMm = state.LengthMm + lengthRate * years };

    private static FlawState Failed(in FlawState state) =>
        state with { DepthMm = Math.Max(state.DepthMm, state.WallMm), LengthMm = FailedMm };
}
