using LimitState = Integrity.Engineering.Screening.LimitState;

namespace Integrity.Engineering.Probabilistic;

/// <summary>A flaw's level 1 limit states, with everything that scatters or grows put in.</summary>
internal sealed class RandomFlaw
{
    /// <summary>The share of the wall at which metal loss that has reached it is judged for burst.</summary>
    public const double AlmostThrough = 1 - 1e-9;

    /// <summary>Where reserve and ligament change by less than this over the horizon, the years between are interpolated.</summary>
    private const double SlightChange = 0.03;

    private readonly Distribution[] distributions = new Distribution[Draw.Count];
    private readonly CrackGrowth[]? crackGrowth;
    private readonly CleavageScatter[]? cleavage;
    private readonly SurvivalTable undrawn;
    private readonly bool hasDepth;

    /// <param name="states">One for each load case, surface and orientation; the worst counts.</param>
    /// <param name="ownGrowth">The defect's measured rate, where it has one.</param>
    /// <param name="scatter">The structure's distributions.</param>
    public RandomFlaw(IReadOnlyList<LimitState> states, GrowthRate? ownGrowth, Scatter scatter)
    {
        States = [.. states.Select(state => state.Under(scatter.Uncertainty))];
        (Scatter, Governing) = (scatter, LimitStates.Governing(States)!);
        var (given, crack) = (scatter.Uncertainty, Governing as Crack);
        var fatigues = crack is not null && crack.Structure.Loads.Cycles is not null;
        hasDepth = crack?.IsPartWall ?? true;
        ownGrowth = GrowthRate.Faster(ownGrowth, crack?.Growth);
        HasOwnGrowth = ownGrowth is not null;
        Growth = ownGrowth is null && crack is null ? given.GrowthMmPerYear : Of(ownGrowth);
        var lengthening = Of(hasDepth ? ownGrowth?.Lengthening : null);
        Grows = fatigues || Growth.Mean > 0 || Growth.Sd > 0 || lengthening.Mean > 0;
        if (crack is not null && Grows) crackGrowth = [.. states.Select(state => new CrackGrowth((Crack)state))];
        if (crack?.Structure.Material.MasterCurve is not null) cleavage = [.. states.Select(state => CleavageScatter.Of((Crack)state))];
        Demand = scatter.DemandOn(Governing.Predictor);
        undrawn = fatigues ? Demand.WithoutLoad : Demand.Whole;

        distributions[(int)Variable.DepthError] = hasDepth ? given.DepthError : Fixed.Zero;
        distributions[(int)Variable.Toughness] = crack is null ? Fixed.One : given.Toughness;
        distributions[(int)Variable.Growth] = Growth;
        distributions[(int)Variable.Lengthening] = lengthening;
        distributions[(int)Variable.FatigueRate] = fatigues ? given.FatigueRate : Fixed.One;
        distributions[(int)Variable.LengthError] = given.LengthErrorMm;
        distributions[(int)Variable.Tensile] = given.Tensile;
        distributions[(int)Variable.Yield] = given.Yield;
        distributions[(int)Variable.Wall] = given.Wall;
        distributions[(int)Variable.Load] = fatigues ? given.Load : Fixed.One;
        distributions[(int)Variable.Cleavage] = cleavage is null ? Fixed.One : CleavageScatter.Variable;
    }

    public IReadOnlyList<LimitState> States { get; }

    public LimitState Governing { get; }

    public Scatter Scatter { get; }

    public Distribution Growth { get; }

    public bool HasOwnGrowth { get; }

    public bool Grows { get; }

    public bool CanLeak => double.IsFinite(Governing.LeakDepthShare);

    public Demand Demand { get; }

    public IReadOnlyList<Distribution> Distributions => distributions;

    /// <summary>The reserve factor that counts as just failing: 1, or the safety factor in the test of fitness for purpose.</summary>
    public double Required { get; private set; } = 1;

    public RandomFlaw Requiring(double reserve)
    {
        var copy = (RandomFlaw)MemberwiseClone();
        copy.Required = reserve;
        return copy;
    }

    public FlawState AsFound(int index, in Draw draw)
    {
        var nominal = States[index].Nominal;
        var toughness = cleavage?[index].Toughness(draw[(int)Variable.Cleavage]) ?? nominal.ToughnessMPaSqrtM;
        var wall = nominal.WallMm * draw[(int)Variable.Wall];
        return new FlawState(
            hasDepth ? nominal.DepthMm + draw[(int)Variable.DepthError] * nominal.WallMm : wall,
            Math.Max(0, nominal.LengthMm + draw[(int)Variable.LengthError]),
            wall,
            nominal.YieldMPa * draw[(int)Variable.Yield],
            nominal.TensileMPa * draw[(int)Variable.Tensile],
            toughness * draw[(int)Variable.Toughness],
            draw[(int)Variable.Load]);
    }

    public FlawCondition At(in Draw draw, double years)
    {
        var worst = new FlawCondition(double.MaxValue, 1);
        for (var index = 0; index < States.Count; index++)
            worst = Worse(worst, Judge(States[index], Grown(index, AsFound(index, draw), draw, years)));
        return worst;
    }

    /// <summary>The worst condition up to each year, from year 0.</summary>
    public void History(in Draw draw, Span<FlawCondition> years)
    {
        var first = years[0] = At(draw, 0);
        if (years.Length == 1) return;

        var last = Worse(first, At(draw, years.Length - 1));
        if (last.Reserve >= (1 - SlightChange) * first.Reserve && first.Ligament - last.Ligament <= SlightChange && crackGrowth is not null)
        {
            for (var year = 1; year < years.Length; year++)
            {
                var share = (double)year / (years.Length - 1);
                years[year] =
                    new FlawCondition(double.Lerp(first.Reserve, last.Reserve, share), double.Lerp(first.Ligament, last.Ligament, share));
            }

            return;
        }

        years.Fill(first);
        for (var index = 0; index < States.Count; index++)
        {
            var state = AsFound(index, draw);
            for (var year = 1; year < years.Length; year++)
            {
                var hasFailed = years[year - 1] is { Reserve: 0 } or { Ligament: <= 0 };
                if (!hasFailed) years[year] = Worse(years[year], Judge(States[index], state = Grown(index, state, draw, 1)));
                years[year] = Worse(years[year], years[year - 1]);
            }
        }
    }

    /// <summary>The probability of failure in a condition, over the demand that was not drawn.</summary>
    public double Failure(FlawCondition condition) =>
        condition.Ligament <= 0 || condition.Reserve <= 0 ? 1 : undrawn.Survival(condition.Reserve);

    private FlawState Grown(int index, FlawState state, in Draw draw, double years)
    {
        if (years == 0 || !Grows) return state;
        var rate = Math.Max(0, draw[(int)Variable.Growth]);
        if (crackGrowth is null)
            return state with { DepthMm = state.DepthMm + rate * years, LengthMm = state.LengthMm + draw[(int)Variable.Lengthening] * years };

        var steady = new SteadyGrowth(rate, draw[(int)Variable.Lengthening]);

        // A crack stops where it leaks, so that its reserve there says whether it leaks or breaks.
        state = state with { DepthMm = Math.Max(0, state.DepthMm) };
        for (var step = 0; years > 0 && !((Crack)States[index]).Leaks(state); step++)
        {
            if (step == 1000) return crackGrowth[index].After(state, years, draw[(int)Variable.FatigueRate], steady);
            years -= crackGrowth[index].Advance(ref state, years, draw[(int)Variable.FatigueRate], steady);
        }

        return state;
    }

    private FlawCondition Judge(LimitState limitState, FlawState state)
    {
        if (!(state.WallMm > 0)) return new FlawCondition(0, 0);
        var ligament = Math.Min(1, limitState.LeakDepthShare - state.DepthMm / state.WallMm);
        if (limitState is Crack { Form: CrackForm.Embedded } embedded && embedded.Leaks(state)) ligament = Math.Min(ligament, 0);

        // Just short of the wall the formulas still tell a leak from a burst; a crack is judged as the through crack that it becomes.
        var depth = limitState is Crack ? state.DepthMm : Math.Min(state.DepthMm, AlmostThrough * state.WallMm);
        return new FlawCondition(limitState.ReserveFactor(state with { DepthMm = Math.Max(0, depth) }) / Required, ligament);
    }

    private static Distribution Of(GrowthRate? rate) =>
        rate is { MeanMmPerYear: > 0 } ? Distribution.Lognormal(rate.MeanMmPerYear, rate.SdMmPerYear) : Fixed.Zero;

    private static FlawCondition Worse(FlawCondition a, FlawCondition b) => new(Math.Min(a.Reserve, b.Reserve), Math.Min(a.Ligament, b.Ligament));

    private static class Fixed
    {
        public static readonly Distribution Zero = Distribution.Fixed(0);
        public static readonly Distribution One = Distribution.Fixed(1);
    }
}
