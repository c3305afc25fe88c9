using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// A surface crack in a shell under load cycles, without sampling. What a crack of a known true size will do is tabulated once for all
/// like cracks. Each reported crack is then a sum over its sizing errors and the wall. Safe to share between threads.
/// </summary>
/// <remarks>Verified by: FatigueQuadratureVerification.</remarks>
internal sealed class FatigueQuadrature
{
    /// <summary>The 95 % interval that is stated, from the benchmark <c>fatigue-accuracy</c>.</summary>
    private const double Error = 0.05;

    /// <summary>So many rows lie at most 0.038 of the wall apart, which suits a depth error of 0.06 or more.</summary>
    private const int FewestRows = 50;

    private const double SdForFewestRows = 0.06;
    private const double LeastDepthSd = 0.015;

    /// <summary>Where the orientation is unknown, the other must add no more than this share, or the two are sampled together.</summary>
    private const double NegligibleShare = 0.02;

    /// <summary>Tables take about 0.3 MB each. Dropping them changes no figure.</summary>
    private const int MostTables = 300;

    private readonly ConcurrentDictionary<object, FatigueTable> tables = new();

    /// <summary>Null where the flaw needs sampling.</summary>
    public FailureCurves? Estimate(RandomFlaw flaw, int horizon)
    {
        if (horizon == 0 || !IsOnlyFatigued(flaw) || !IsSmooth(flaw) || ThresholdMatters(flaw, horizon)) return null;

        var each = flaw.States.Cast<Crack>().GroupBy(crack => crack.Orientation).Select(cracks => Sum(flaw, [.. cracks], horizon))
            .OrderByDescending(curves => curves.Total(horizon)).ToList();
        bool IsNegligible(FailureCurves other) => Enumerable.Range(0, horizon + 1)
            .All(year => other.Total(year) <= NegligibleShare * Math.Max(each[0].Total(year), FailureCurves.SmallestThatMatters));
        return each.Skip(1).All(IsNegligible) ? each[0] : null;
    }

    // Growth at a steady rate does not keep pace with Paris's coefficient, and a Master Curve's toughness depends on the reported size.
    private static bool IsOnlyFatigued(RandomFlaw flaw) => flaw is { HasOwnGrowth: false, Required: 1 } && flaw.States.All(state =>
        state is Crack { Form: CrackForm.Surface, Structure: { Loads.Cycles: not null, Material.MasterCurve: null } structure }
        && structure.Geometry.Shape != Shape.Plate);

    /// <summary>Even steps suit only variables without edges, where the sizing error, model error and coefficient blur the rest.</summary>
    private static bool IsSmooth(RandomFlaw flaw)
    {
        var (given, model) = (flaw.Scatter.Uncertainty, flaw.Demand.Model);
        Distribution[] blurring = [given.DepthError, model, given.FatigueRate];
        Distribution[] factors = [given.Wall, given.Load, given.Yield, given.Tensile];
        return blurring.All(variable => variable.Family is DistributionFamily.Normal or DistributionFamily.Lognormal)
            && given.DepthError.Sd >= Math.Max(LeastDepthSd, given.Wall.Sd) && model.Sd >= 0.08 && model.FromNormal(-7) > 0
            && given.FatigueRate is { Family: DistributionFamily.Lognormal } rate && rate.Sd / rate.Mean is >= 0.3 and <= 1
            && factors.All(factor => factor.Sd <= 0.07 && factor.FromNormal(-7) > 0)
            && given.Toughness.Sd <= 0.3 && given.Toughness.FromNormal(-7) > 0
            && given.LengthErrorMm.Sd <= 2 * flaw.Governing.Nominal.WallMm;
    }

    /// <summary>Whether the cycles are so many that it counts which side of the threshold they lie, and so the load changes the path.</summary>
    private static bool ThresholdMatters(RandomFlaw flaw, int horizon)
    {
        var structure = flaw.Governing.Structure;
        var law = structure.Settings.CrackGrowth;
        var perCycle = law.Low.Coefficient * Math.Pow(law.ThresholdMPaSqrtM, law.Low.Exponent);
        return perCycle * structure.Loads.Cycles!.CyclesPerYear * horizon > 0.01 * flaw.Governing.Nominal.WallMm;
    }

    private FailureCurves Sum(RandomFlaw flaw, List<Crack> cracks, int horizon)
    {
        var (given, reported) = (flaw.Scatter.Uncertainty, cracks[0].Nominal);
        var rows = (int)Math.Ceiling(Math.Max(1, SdForFewestRows / given.DepthError.Sd)) * FewestRows;
        var alike = cracks.Aggregate((object)flaw.Demand, (others, crack) => (others, crack.Likeness));
        var lengthErrors = ScoreRules.Even(given.LengthErrorMm, 0.8);
        var walls = ScoreRules.OfResistance(given.Wall, littleSd: Math.Min(0.02, given.DepthError.Sd / 3));

        // A structure with a few cracks would otherwise fill all its tables on one core.
        var figures = walls.Map(InWall, size: 1).Aggregate((sum, part) => Points.Along(sum, part, 1));
        return new FailureCurves(figures[..(horizon + 1)], figures[(horizon + 1)..], Error);

        double[] InWall(Weighted wall)
        {
            var table = tables.GetOrAdd((alike, wall.Value, horizon, rows), _ =>
            {
                if (tables.Count >= MostTables) tables.Clear();
                return new(flaw, cracks, wall.Value * reported.WallMm, horizon, rows);
            });
            var errors = Array.ConvertAll(table.DepthsMm, depth => (depth - reported.DepthMm) / reported.WallMm);
            double[] depths = [.. ScoreRules.AtValues(given.DepthError, errors), given.DepthError.Survival(errors[^1])];
            var part = new double[2 * (horizon + 1)];
            foreach (var error in lengthErrors) table.AddTo(part, reported.LengthMm + error.Value, depths, wall.Weight * error.Weight);
            return part;
        }
    }
}
