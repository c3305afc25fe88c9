namespace Integrity.Engineering.Screening;

/// <summary>The values that scatter or grow. The length is the full length; of an embedded crack, the depth is the full height.</summary>
internal readonly record struct FlawState(
    double DepthMm, double LengthMm, double WallMm, double YieldMPa, double TensileMPa, double ToughnessMPaSqrtM = 0,
    double LoadFactor = 1);

/// <summary>One flaw under one load case, as a function of whatever scatters. Levels 1 and 2 both judge a flaw through this.</summary>
internal abstract class LimitState(Structure structure, Site site, FlawState nominal)
{
    /// <summary>Stands for "no load to speak of", and keeps infinity out of results.</summary>
    public const double MaxReserve = 9999;

    /// <summary>The deepest part-wall flaw, as a share of the wall, that any of the formulas covers.</summary>
    public const double DeepestShare = 0.8;

    /// <summary>Keeps a value that is exactly on a limit inside it, whichever units it came in.</summary>
    public const double Rounding = FlawSizes.Rounding;

    public Structure Structure { get; } = structure;

    public Site Site { get; } = site;

    public FlawState Nominal { get; } = nominal;

    /// <summary>The share of the wall at which the flaw's depth alone is a failure; infinite where it never is.</summary>
    public abstract double LeakDepthShare { get; }

    /// <summary>
    /// The multiple of the load at which the flaw fails, from 0 to <see cref="MaxReserve"/>. Never NaN; allocates nothing.
    /// </summary>
    public double ReserveFactor(in FlawState state, Working? working = null)
    {
        if (!(state.WallMm > 0 && state.YieldMPa > 0 && state.TensileMPa > 0) || double.IsNaN(state.DepthMm + state.LengthMm)) return 0;
        if (state.LoadFactor <= 0) return MaxReserve;
        var reserve = NominalLoadReserve(state, working) / state.LoadFactor;
        return reserve > 0 ? Math.Min(reserve, MaxReserve) : 0;
    }

    /// <summary>The method whose model error level 2 takes.</summary>
    public abstract Method Predictor { get; }

    /// <summary>
    /// Everything that it reads besides the structure and the flaw's depth and length. Flaws that are equal in it can share tables.
    /// Null where it is not known.
    /// </summary>
    public virtual object? Likeness => null;

    /// <summary>As level 2 judges it under these distributions.</summary>
    public virtual LimitState Under(Uncertainty uncertainty) => this;

    /// <summary>Records the methods by which it is judged.</summary>
    public abstract void Record(MethodLog log);

    public static bool IsTooDeep(double depthMm, double wallMm) => wallMm > 0 && depthMm > DeepestShare * Rounding * wallMm;

    protected abstract double NominalLoadReserve(in FlawState state, Working? working);
}
