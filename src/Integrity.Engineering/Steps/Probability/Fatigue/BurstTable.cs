using System.Runtime.CompilerServices;
using LimitState = Integrity.Engineering.Screening.LimitState;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The probability that a surface crack of a known true size bursts in a known wall, at each of some loads. Toughness, strengths and
/// model error are summed over.
/// </summary>
internal sealed class BurstTable
{
    /// <summary>Even steps of depth up to the leak. One more row holds the crack that has leaked.</summary>
    private const int Steps = 24;

    private const double LittleSd = 0.045;

    private readonly IReadOnlyList<Crack> cracks;
    private readonly double wallMm;
    private readonly SurvivalTable modelError;
    private readonly Weighted[] toughnesses;
    private readonly Weighted[] tensiles;
    private readonly Weighted[] yields;
    private readonly LengthColumns columns;

    /// <param name="flaw">Gives the distributions.</param>
    /// <param name="cracks">Its limit states, of which the worst counts. Their own sizes are not used.</param>
    /// <param name="wallMm">The true wall.</param>
    public BurstTable(RandomFlaw flaw, IReadOnlyList<Crack> cracks, double wallMm)
    {
        var given = flaw.Scatter.Uncertainty;
        (this.cracks, this.wallMm, modelError) = (cracks, wallMm, flaw.Demand.WithoutLoad);
        Loads = ScoreRules.Even(given.Load, 0.8);

        // Far down its tail, one step of toughness must not outrun the model error that blurs it.
        var fallPerScore = Math.Log(given.Toughness.FromNormal(-4) / given.Toughness.FromNormal(-5));
        toughnesses = [.. ScoreRules.Even(given.Toughness, -Math.Min(0.9, 1.2 * flaw.Demand.Model.Sd / fallPerScore)).Reverse()];
        (tensiles, yields) = (ScoreRules.OfResistance(given.Tensile, LittleSd), ScoreRules.OfResistance(given.Yield, LittleSd));
        columns = new(wallMm, Column);
    }

    public Weighted[] Loads { get; }

    /// <summary>The <see cref="Rarity"/> at each load, for a crack that has not leaked.</summary>
    public void At(double depthMm, double lengthMm, Span<float> rarities)
    {
        var place = Math.Clamp(depthMm / wallMm / LimitState.DeepestShare, 0, 1) * Steps;
        var row = Math.Min((int)place, Steps - 1);
        Between(row, row + 1, (float)(place - row), lengthMm, rarities);
    }

    /// <summary>The same for one that has, which then breaks instead of leaking.</summary>
    public void Leaking(double lengthMm, Span<float> rarities) => Between(Steps + 1, Steps + 1, 0, lengthMm, rarities);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Between(int shallower, int deeper, float depthShare, double lengthMm, Span<float> rarities)
    {
        var (shorter, longer, lengthShare) = columns.Around(lengthMm);
        for (var load = 0; load < Loads.Length; load++)
        {
            var (low, high) = (shallower * Loads.Length + load, deeper * Loads.Length + load);
            rarities[load] = float.Lerp(
                float.Lerp(shorter[low], shorter[high], depthShare), float.Lerp(longer[low], longer[high], depthShare), lengthShare);
        }
    }

    private float[] Column(double lengthMm)
    {
        var rarities = new float[(Steps + 2) * Loads.Length];
        Span<double> bursts = stackalloc double[Loads.Length];
        for (var row = 0; row <= Steps + 1; row++)
        {
            bursts.Clear();
            foreach (var tensile in tensiles)
            {
                foreach (var yield in yields) Add(bursts, wallMm * LimitState.DeepestShare * row / Steps, lengthMm, tensile, yield);
            }

            for (var load = 0; load < Loads.Length; load++) rarities[row * Loads.Length + load] = Rarity.Of(bursts[load]);
        }

        return rarities;
    }

    // From the most brittle steel up. Once more toughness no longer helps, the rest are all alike.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Span<double> bursts, double depthMm, double lengthMm, Weighted tensile, Weighted yield)
    {
        var (before, left) = (-1.0, 1.0);
        foreach (var toughness in toughnesses)
        {
            var reserve = Reserve(depthMm, lengthMm, tensile.Value, yield.Value, toughness.Value);
            var isDuctile = reserve > 0 && reserve == before;
            var weight = tensile.Weight * yield.Weight * (isDuctile ? left : toughness.Weight);
            for (var load = 0; load < Loads.Length; load++)
                bursts[load] += weight * (reserve > 0 ? modelError.Survival(reserve / Loads[load].Value) : 1);
            if (isDuctile) return;
            (before, left) = (reserve, left - toughness.Weight);
        }
    }

    private double Reserve(double depthMm, double lengthMm, double tensile, double yield, double toughness)
    {
        var least = LimitState.MaxReserve;
        for (var index = 0; index < cracks.Count; index++)
        {
            var nominal = cracks[index].Nominal;
            least = Math.Min(least, cracks[index].ReserveFactor(new(
                depthMm, lengthMm, wallMm, nominal.YieldMPa * yield, nominal.TensileMPa * tensile, nominal.ToughnessMPaSqrtM * toughness)));
        }

        return least;
    }
}
