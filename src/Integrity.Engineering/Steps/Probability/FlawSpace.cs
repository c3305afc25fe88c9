namespace Integrity.Engineering.Probabilistic;

/// <summary>A flaw's random variables as axes of standard normal space, and the search there for the likeliest ways to fail.</summary>
/// <remarks>
/// It walks along rays instead of taking FORM's Newton steps, because these limit states jump: at a leak, where a crack is
/// recategorised, and where fatigue runs away.
/// </remarks>
internal sealed class FlawSpace
{
    private const double RayStep = 0.5;
    private const double Difference = 0.1;

    /// <summary>So many deviations deeper and faster, a crack is usually past the threshold of fatigue, and not yet through the wall.</summary>
    private const double RunawayProbe = 1.5;

    /// <summary>A way to fail whose squared distance is this much greater than the best one's is a thousand times less likely.</summary>
    private const double Slack = 14;

    private readonly RandomFlaw flaw;
    private readonly Variable[] axes;
    private readonly Distribution[] distributions;
    private Draw draw;

    public FlawSpace(RandomFlaw flaw, bool overTime)
    {
        this.flaw = flaw;
        axes = Array.FindAll(
            Enum.GetValues<Variable>(),
            variable => !flaw.Distributions[(int)variable].IsFixed
                && (overTime || variable is not (Variable.Growth or Variable.FatigueRate or Variable.Lengthening)));
        distributions = Array.ConvertAll(axes, variable => flaw.Distributions[(int)variable]);
        for (var variable = 0; variable < Draw.Count; variable++) draw[variable] = flaw.Distributions[variable].Mean;
    }

    public int Dimension => axes.Length;

    public ref readonly Draw DrawAt(ReadOnlySpan<double> point)
    {
        for (var axis = 0; axis < axes.Length; axis++) draw[(int)axes[axis]] = distributions[axis].FromNormal(point[axis]);
        return ref draw;
    }

    /// <summary>Where to sample for failure by this year. The weights sum to 1; there are none where failure is out of reach.</summary>
    public List<Component> Centres(int year)
    {
        var origin = Visit(new double[Dimension], year);
        List<Spot> spots = [origin];
        if (origin.Cost > 1)
        {
            var (weaker, deeper) = Slopes(origin, year);
            Follow(weaker, turns: 2, spots, origin, year);
            if (flaw.CanLeak) Follow(deeper, turns: year == 0 ? 0 : 1, spots, origin, year, toLeak: true);
            if (flaw.CanLeak && year > 0) FollowRunaways(spots, origin, year);
            for (var axis = 0; axis < Dimension; axis++)
            {
                if (year == 0 && axes[axis] is Variable.Growth or Variable.FatigueRate or Variable.Lengthening) continue;
                var worseWhenLower =
                    axes[axis] is Variable.Toughness or Variable.Tensile or Variable.Yield or Variable.Wall or Variable.Cleavage;
                Follow(Points.OnAxis(Dimension, axis, worseWhenLower ? -1 : 1), turns: 1, spots, origin, year);
            }
        }

        var least = spots.Min(spot => spot.Cost);
        var kept = new List<Spot>();
        foreach (var spot in spots.Where(spot => spot.Cost < least + Slack).OrderBy(spot => spot.Cost))
        {
            if (!kept.Exists(better => Explains(better, spot))) kept.Add(spot);
        }

        // The square root of the likelihood gives a lesser way to fail more samples than its due, in case it was misjudged.
        var total = kept.Sum(spot => Math.Exp((least - spot.Cost) / 4));
        return kept.ConvertAll(spot => Component.Round(Math.Exp((least - spot.Cost) / 4) / total, spot.Point));
    }

    /// <summary>Whether samples around the better spot reach the other about as often as it matters.</summary>
    private static bool Explains(Spot better, Spot other)
    {
        var apart = Points.Along(other.Point, better.Point, -1);
        return Points.Dot(apart, apart) < 1 + 1.5 * (other.Cost - better.Cost);
    }

    // A shallow crack hardly grows, so no slope shows that one a little deeper and a little faster runs away.
    private void FollowRunaways(List<Spot> spots, Spot origin, int year)
    {
        var (depth, rate) = (Array.IndexOf(axes, Variable.DepthError), Array.IndexOf(axes, Variable.FatigueRate));
        if (depth < 0 || rate < 0) return;
        var both = Points.Along(Points.OnAxis(Dimension, depth, 1), Points.OnAxis(Dimension, rate, 1), 1);
        Follow(both, turns: 2, spots, origin, year, toLeak: true);

        // A short one must be longer as well. The logarithm of its growth shows how much each variable helps.
        Follow(GrowthSlope(Points.Times(both, RunawayProbe), year), turns: 2, spots, origin, year, toLeak: true);
    }

    /// <summary>The direction in which the share of the ligament that is lost by a year rises fastest, by a factor.</summary>
    private double[] GrowthSlope(double[] point, int year)
    {
        double LogLost(double[] at) => Math.Log(1 - flaw.At(DrawAt(at), year).Ligament / flaw.At(DrawAt(at), 0).Ligament);
        var here = LogLost(point);
        return [.. axes.Select((_, axis) => LogLost(Points.Along(point, Points.OnAxis(Dimension, axis, 1), RayStep)) - here)];
    }

    private void Follow(double[] direction, int turns, List<Spot> spots, Spot origin, int year, bool toLeak = false)
    {
        for (var turn = 0; Points.Norm(direction) is > 0 and < double.PositiveInfinity and var length; turn++)
        {
            direction = Points.Times(direction, 1 / length);
            var bound = spots.Min(spot => spot.Cost) + Slack;
            var (best, lastSound) = Ray(direction, origin, year, bound, toLeak);
            if (best.Cost < bound && best != origin) spots.Add(best);
            else if (double.IsFinite(bound)) return;
            if (turn == turns) return;

            var (weaker, deeper) = Slopes(lastSound, year);
            var next = toLeak ? deeper : weaker;
            next = Points.Times(next, 1 / Points.Norm(next));
            if (!(Points.Dot(next, direction) < 0.98)) return;
            direction = Points.Along(Points.Times(direction, 0.3), next, 1);
        }
    }

    /// <summary>The likeliest spot on a ray, and the nearest to it at which the flaw still has a slope to follow.</summary>
    private (Spot Best, Spot LastSound) Ray(double[] direction, Spot origin, int year, double bound, bool toLeak)
    {
        var (best, sound, soundAtBest) = (origin, origin, origin);
        for (var distance = RayStep; distance <= SurvivalTable.Reach; distance += RayStep)
        {
            if (distance * distance >= (toLeak ? bound : Math.Min(bound, best.Cost))) break;
            var spot = Visit(Points.Times(direction, distance), year);
            var isGone = spot.Condition.Ligament <= 0 || spot.Condition.Reserve <= 0;
            if (!isGone) sound = spot;
            if (toLeak ? isGone : spot.Cost <= best.Cost) (best, soundAtBest) = (spot, sound);
            if (isGone) break;
        }

        return (best, soundAtBest);
    }

    /// <summary>The directions in which the reserve, and the ligament, fall fastest.</summary>
    private (double[] Weaker, double[] Deeper) Slopes(Spot at, int year)
    {
        var (weaker, deeper) = (new double[Dimension], new double[Dimension]);
        for (var axis = 0; axis < Dimension; axis++)
        {
            double[] point = [.. at.Point];
            point[axis] -= Difference;
            var beside = flaw.At(DrawAt(point), year);
            (weaker[axis], deeper[axis]) = (beside.Reserve - at.Condition.Reserve, beside.Ligament - at.Condition.Ligament);
        }

        return (weaker, deeper);
    }

    private Spot Visit(double[] point, int year)
    {
        var condition = flaw.At(DrawAt(point), year);
        var failure = flaw.Failure(condition);
        var demandScore = failure > 0 ? Math.Min(0, StandardNormal.Quantile(failure)) : double.NegativeInfinity;
        return new Spot(point, condition, Points.Dot(point, point) + demandScore * demandScore);
    }

    /// <summary>The cost is the squared distance to failure through this point, the demand's axis included.</summary>
    private sealed record Spot(double[] Point, FlawCondition Condition, double Cost);
}
