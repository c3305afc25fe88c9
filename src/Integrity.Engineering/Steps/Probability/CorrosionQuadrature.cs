namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// Metal loss without sampling. Load, model error and strength fold into one demand, and sizing error and growth into one depth, which
/// leaves a sum over depth at a few values of wall and length. It refines itself, and declines whatever it cannot resolve.
/// One instance serves one thread.
/// </summary>
/// <remarks>Verified by: FastPathVerification.</remarks>
internal sealed class CorrosionQuadrature(Scatter scatter)
{
    private const double CoarsestStep = 1.0 / 96;
    private const double FinestStep = 1.0 / 1024;

    /// <summary>The most that smoothing over one step may change a probability; the correction for it is then good to about 2 %.</summary>
    private const double MostSmoothing = 0.2;

    private const double LeastError = 0.05;

    /// <summary>Refining stops well below what matters, so that the step from one rule to the next never shows there.</summary>
    private const double SmallestChecked = FailureCurves.SmallestThatMatters / 10;

    private readonly Uncertainty given = scatter.Uncertainty;
    private readonly DepthGrid grid = new(scatter);

    /// <summary>Null where the flaw needs sampling.</summary>
    public FailureCurves? Estimate(RandomFlaw flaw, int horizon)
    {
        if (DemandOn(flaw) is not { } demand) return null;
        var shell = (CorrodedShell)flaw.Governing;
        var growth = flaw.HasOwnGrowth ? SurvivalTable.OfRate(flaw.Growth) : scatter.Growth;
        var step = given.DepthError.IsFixed ? CoarsestStep / 2 : Math.Clamp(given.DepthError.Sd / 7, 2 * FinestStep, CoarsestStep);
        if (DropsAtTheWall(shell)) step /= 2;
        var walls = given.Wall.IsFixed ? NormalRule.Fixed
            : given.Wall is { Sd: <= 0.03, Family: DistributionFamily.Normal or DistributionFamily.Lognormal } ? NormalRule.ThreeNodes
            : NormalRule.SevenNodes;
        var lengths = given.LengthErrorMm.IsFixed ? NormalRule.Fixed : NormalRule.SevenNodes;
        if (IsNearJump(shell))
        {
            // Each wall has its own jump, and the length must scatter enough to blur them together.
            if (given.LengthErrorMm.Sd < 0.75 * given.Wall.Sd * JumpLength(shell, 1)) return null;
            if (!given.LengthErrorMm.IsFixed) lengths = NormalRule.Fine;
        }

        while (true)
        {
            grid.Fill(shell, flaw.Required, demand, step, walls, wall => lengths == NormalRule.Fine ? Sliced(shell, wall) : lengths);
            var (leak, burst) = (new double[horizon + 1], new double[horizon + 1]);
            var worst = Integrate(growth, shell.Nominal.WallMm, leak, burst);
            if (worst is { Smoothing: <= MostSmoothing, Wall: <= 1, Length: <= 1 })
                return new FailureCurves(leak, burst, Math.Max(LeastError, worst.Smoothing / 4));

            if (worst.Smoothing > MostSmoothing) step /= 2;
            var (nextWalls, nextLengths) = (worst.Wall > 1 ? walls.Finer : walls, worst.Length > 1 ? lengths.Finer : lengths);
            if (step < FinestStep || nextWalls is null || nextLengths is null || double.IsNaN(worst.Smoothing + worst.Wall + worst.Length))
                return null;
            (walls, lengths) = (nextWalls, nextLengths);
        }
    }

    private (double Smoothing, double Wall, double Length) Integrate(SurvivalTable growth, double wallMm, double[] leak, double[] burst)
    {
        var worst = (Smoothing: 0.0, Wall: 0.0, Length: 0.0);
        for (var year = 0; year < leak.Length; year++)
        {
            var sums = grid.After(growth, year / wallMm);
            (leak[year], burst[year]) =
                (Sharpened(sums.Leak, sums.LeakSmoothing, sums.Blur), Sharpened(sums.Burst, sums.BurstSmoothing, sums.Blur));
            var (total, smoothing) = (sums.Leak + sums.Burst, sums.LeakSmoothing + sums.BurstSmoothing);
            if (total + smoothing < SmallestChecked) continue;
            worst = total > 0
                ? (Math.Max(worst.Smoothing, Math.Abs(smoothing) / total),
                    Math.Max(worst.Wall, Math.Abs(sums.WallAlarm) / total),
                    Math.Max(worst.Length, Math.Abs(sums.LengthAlarm) / total))
                : worst with { Smoothing = 1 };
        }

        return worst;
    }

    /// <summary>
    /// The grid blurs depth with a known variance. Blurring again by half a step squared shows what such a blur adds, and that is taken
    /// off.
    /// </summary>
    private static double Sharpened(double probability, double smoothing, double blur) =>
        probability > 0 ? probability / (1 + 2 * blur * Math.Clamp(smoothing / probability, -MostSmoothing, 1)) : 0;

    /// <summary>
    /// Null unless the reserve is proportional to one strength, and something unbounded smooths the sum over wall and length.
    /// </summary>
    private SurvivalTable? DemandOn(RandomFlaw flaw)
    {
        if (flaw.Governing is not CorrodedShell shell || flaw.Distributions[(int)Variable.Lengthening].Mean > 0) return null;
        foreach (var state in flaw.States)
        {
            if (state is not CorrodedShell { CrossSectionMayGovern: false } || state.Nominal != shell.Nominal) return null;
        }

        var usesFlow = shell.Strength == StrengthBasis.Flow;
        if (usesFlow && shell.Structure.Settings.FlowStress != FlowStress.YieldPlus10Ksi) return null;

        var onTensile = shell.Strength == StrengthBasis.Tensile;
        var isSmoothed = Spread(given.DepthError) >= 0.015 || Spread(flaw.Demand.Model) + Spread(given.Load) >= 0.03;
        if (!isSmoothed && !(given.Wall.IsFixed && given.LengthErrorMm.IsFixed && HasRandomDepth(flaw))) return null;

        var allowance = usesFlow ? Bulging.TenKsi / shell.Nominal.YieldMPa : 0;
        return flaw.Demand.OverStrength(onTensile, allowance);

        static double Spread(Distribution distribution) => distribution.Family is DistributionFamily.Uniform ? 0 : distribution.Sd;
    }

    /// <summary>By some formulas a short pit keeps its strength almost to the wall, then loses all of it within a step or two.</summary>
    private static bool DropsAtTheWall(CorrodedShell shell)
    {
        var almost = shell.BurstPressure(shell.Nominal with { DepthMm = 0.94 * shell.Nominal.WallMm });
        return almost > 0.8 * shell.Site.Pressure
            && shell.BurstPressure(shell.Nominal with { DepthMm = shell.Nominal.WallMm }) < 0.5 * almost;
    }

    private bool HasRandomDepth(RandomFlaw flaw) => !given.DepthError.IsFixed || !flaw.Growth.IsFixed;

    private bool IsNearJump(CorrodedShell shell)
    {
        if (shell.Formula.JumpsAt is null || shell.Structure.Geometry.IsSphere) return false;
        var (shortest, longest) = (given.LengthErrorMm.FromNormal(-3), given.LengthErrorMm.FromNormal(6.5));
        return shell.Nominal.LengthMm + shortest <= JumpLength(shell, given.Wall.FromNormal(3))
            && shell.Nominal.LengthMm + longest >= JumpLength(shell, given.Wall.FromNormal(-6.5));
    }

    private NormalRule Sliced(CorrodedShell shell, double wallFactor) => shell.Formula.JumpsAt is not null
        ? NormalRule.SplitAt(Math.Clamp(given.LengthErrorMm.ToNormal(JumpLength(shell, wallFactor) - shell.Nominal.LengthMm), -8, 8))
        : NormalRule.Fine;

    /// <summary>Where the formula drops, as the original B31G does.</summary>
    private static double JumpLength(CorrodedShell shell, double wallFactor) =>
        Math.Sqrt(shell.Formula.JumpsAt!.Value * shell.Site.DiameterMm * shell.Nominal.WallMm * Math.Max(0, wallFactor));
}
