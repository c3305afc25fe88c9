using LimitState = Integrity.Engineering.Screening.LimitState;

namespace Integrity.Engineering.Probabilistic;

/// <summary>The body of a flaw's distribution as found, as opposed to its tail: moments, and the cloud on the diagram.</summary>
/// <remarks>Verified by: FastPathVerification.</remarks>
internal sealed class ReserveMoments
{
    private const int Pairs = 64;
    private const int CloudPoints = 400;

    private readonly Scatter scatter;
    private readonly Draw[] draws = new Draw[2 * Pairs];
    private readonly (double Mean, double MeanSquare) inverseLoad;

    public ReserveMoments(Scatter scatter)
    {
        this.scatter = scatter;

        // Mirrored pairs, made uncorrelated and of unit variance, get the moments of a nearly linear reserve nearly exactly.
        var axes = new List<double[]>();
        for (var axis = 1; axis <= Draw.Count; axis++)
        {
            var scores = Enumerable.Range(0, Pairs).Select(pair => scatter.Points[pair][axis]).ToArray();
            scores = axes.Aggregate(scores, (rest, earlier) => Points.Along(rest, earlier, -Points.Dot(rest, earlier) / Pairs));
            axes.Add(Points.Times(scores, Math.Sqrt(Pairs) / Points.Norm(scores)));
        }

        for (var index = 0; index < draws.Length; index++)
            draws[index] = DrawOf([.. axes.Select(scores => scores[index / 2] * (index % 2 == 0 ? 1 : -1))]);

        var inverses = Enumerable.Range(0, 4096)
            .Select(index => 1 / Math.Max(0.01, scatter.Uncertainty.Load.FromNormal(StandardNormal.Quantile((index + 0.5) / 4096))))
            .ToArray();
        inverseLoad = (inverses.Average(), Points.Dot(inverses, inverses) / inverses.Length);
    }

    /// <summary>
    /// The shortfall is the probability of a reserve factor below <paramref name="required"/>, good where it is not small.
    /// </summary>
    public AsFound Of(RandomFlaw flaw, double required)
    {
        var (sum, squares, shortfall) = (0.0, 0.0, 0.0);
        foreach (ref readonly var draw in draws.AsSpan())
        {
            var condition = flaw.At(draw, 0);
            var reserve = condition.Ligament > 0 ? condition.Reserve : 0;
            (sum, squares) = (sum + reserve, squares + reserve * reserve);
            shortfall += reserve > 0 ? flaw.Demand.Whole.Survival(reserve / required) : 1;
        }

        var (load, model, nominal) = (scatter.Uncertainty.Load, flaw.Demand.Model, NominalLoad(flaw.Governing));
        var (mean, meanSquare) =
            (sum / draws.Length * model.Mean, squares / draws.Length * (model.Mean * model.Mean + model.Sd * model.Sd));
        return new(
            new Moments(Probabilities.Short(nominal * load.Mean), Probabilities.Short(nominal * load.Sd)),
            From(nominal * mean, nominal * nominal * meanSquare),
            From(mean * inverseLoad.Mean, meanSquare * inverseLoad.MeanSquare),
            shortfall / draws.Length);
    }

    /// <summary>The model factor divides the load, so a point is outside its own sample's line exactly when the sample fails.</summary>
    public SampleCloud Cloud(RandomFlaw flaw, string id)
    {
        var (ratios, krs, reserves) = (new List<float>(), new List<float>(), new List<float>());
        var (crack, governing) = ((Crack)flaw.Governing, flaw.States.ToList().IndexOf(flaw.Governing));
        for (var index = 0; index < CloudPoints; index++)
        {
            var scores = scatter.Points[index];
            var demand = scatter.Uncertainty.Load.FromNormal(scores[1 + (int)Variable.Load])
                / flaw.Demand.Model.FromNormal(StandardNormal.Quantile(scores[0] + 1e-9));
            var state = flaw.AsFound(governing, DrawOf(scores[1..])) with { LoadFactor = demand };
            if (!(demand > 0 && state is { WallMm: > 0, YieldMPa: > 0, TensileMPa: > 0 })) continue;
            var point = crack.Point(state);
            if (point.Drive.Refusal is not null || !double.IsFinite(point.Kr + point.LoadRatio)) continue;

            ratios.Add(Probabilities.Short(point.LoadRatio));
            krs.Add(Probabilities.Short(point.Kr));
            reserves.Add(crack.Leaks(state) ? 0 : Probabilities.Short(point.Reserve));
        }

        return new SampleCloud(id, ratios, krs, reserves);
    }

    /// <summary>At the nominal load, which is accounted for afterwards.</summary>
    private Draw DrawOf(ReadOnlySpan<double> scores)
    {
        var (given, draw) = (scatter.Uncertainty, new Draw());
        draw[(int)Variable.Load] = 1;
        draw[(int)Variable.DepthError] = given.DepthError.FromNormal(scores[(int)Variable.DepthError]);
        draw[(int)Variable.LengthError] = given.LengthErrorMm.FromNormal(scores[(int)Variable.LengthError]);
        draw[(int)Variable.Toughness] = given.Toughness.FromNormal(scores[(int)Variable.Toughness]);
        draw[(int)Variable.Tensile] = given.Tensile.FromNormal(scores[(int)Variable.Tensile]);
        draw[(int)Variable.Yield] = given.Yield.FromNormal(scores[(int)Variable.Yield]);
        draw[(int)Variable.Wall] = given.Wall.FromNormal(scores[(int)Variable.Wall]);
        draw[(int)Variable.Cleavage] = CleavageScatter.Variable.FromNormal(scores[(int)Variable.Cleavage]);
        return draw;
    }

    private static double NominalLoad(LimitState state) => state.Structure.Geometry.Shape != Shape.Plate && state.Site.Pressure > 0
        ? state.Site.Pressure
        : Math.Abs(state.Site.Membrane) + Math.Abs(state.Site.Bending);

    private static Moments From(double mean, double meanSquare)
    {
        var variance = meanSquare - mean * mean;
        return new Moments(Probabilities.Short(mean), variance > 1e-12 * meanSquare ? Probabilities.Short(Math.Sqrt(variance)) : 0);
    }
}
