namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// Importance sampling of any flaw. One set of draws serves every year, so the curve never falls. Each draw gives a probability,
/// not a yes or no, because the demand is integrated exactly. A flaw gets more draws only while its answer matters and is unsure.
/// </summary>
/// <remarks>Verified by: FastPathVerification.</remarks>
internal static class FlawSampler
{
    private const int FirstDraws = 256;
    private const int MostRounds = 6;
    private const double TargetCov = 0.04;

    /// <summary>For probabilities below <see cref="FailureCurves.SmallestThatMatters"/>.</summary>
    private const double RoughCov = 0.3;

    private const double WideShare = 0.08;
    private const double WideVariance = 2;

    public static FailureCurves Estimate(RandomFlaw flaw, int horizon)
    {
        var years = flaw.Grows ? horizon : 0;
        var space = new FlawSpace(flaw, overTime: years > 0);
        var centres = Anchors(years).SelectMany(space.Centres).ToList();
        if (centres.Count == 0) centres.Add(Component.Round(1, new double[space.Dimension]));

        var draws = space.Dimension == 0 ? 1 : FirstDraws;
        for (var round = 1; ; round++)
        {
            var tally = new Tally(flaw, space, years);
            tally.Sample(Guarded(centres), draws);
            var (year, shortfall) = tally.Worst();
            if (shortfall <= 1 || round == MostRounds || draws == QuasiRandomPoints.Most) return tally.Curves(horizon);

            // The draws themselves show where the search fell short.
            var weight = centres.Sum(centre => centre.Weight) / (years == 0 ? 1 : 3);
            if (shortfall > 1.5) centres.AddRange(tally.Centres(year).Select(centre => Component.Round(weight / 2, centre)));
            var growth = Math.Clamp(1.15 * shortfall * shortfall, 1.5, round == 1 ? 4 : 16);
            draws = (int)Math.Min(QuasiRandomPoints.Most, Math.Ceiling(draws * growth / FirstDraws) * FirstDraws);
        }
    }

    /// <summary>0, 1, 3, 9 and so on, and the last year.</summary>
    private static IEnumerable<int> Anchors(int years)
    {
        for (var year = 0; year < 0.6 * years; year = Math.Max(1, 3 * year)) yield return year;
        yield return years;
    }

    /// <summary>Merges centres that nearly coincide, and adds a wide component that bounds every weight.</summary>
    private static Mixture Guarded(List<Component> centres)
    {
        var merged = new List<Component>();
        foreach (var centre in centres)
        {
            var near = merged.FindIndex(other => Points.Norm(Points.Along(other.Mean, centre.Mean, -1)) < 0.3);
            if (near < 0) merged.Add(centre);
            else merged[near] = merged[near] with { Weight = merged[near].Weight + centre.Weight };
        }

        var total = merged.Sum(centre => centre.Weight);
        var middle =
            merged.Aggregate(new double[merged[0].Mean.Length], (sum, centre) => Points.Along(sum, centre.Mean, centre.Weight / total));
        return new Mixture([.. merged, Component.Round(WideShare * total, middle, WideVariance)]);
    }

    private sealed class Tally(RandomFlaw flaw, FlawSpace space, int years)
    {
        private readonly double[] leaks = new double[years + 1];
        private readonly double[] sums = new double[years + 1];
        private readonly double[] squares = new double[years + 1];
        private readonly double[] heaviest = new double[years + 1];
        private readonly double[] heaviestPoints = new double[(years + 1) * space.Dimension];
        private readonly double[] moments = new double[(years + 1) * space.Dimension];
        private double weights;
        private int count;

        public void Sample(Mixture mixture, int draws)
        {
            var (point, history) = (new double[space.Dimension], new FlawCondition[years + 1]);
            for (count = 0; count < draws; count++)
            {
                var scores = flaw.Scatter.Points[count];
                scores.Slice(1, point.Length).CopyTo(point);
                mixture.Place(point, scores[0]);
                flaw.History(space.DrawAt(point), history);
                Add(point, history, mixture.Weight(point));
            }
        }

        /// <summary>The year whose error is largest against what it is allowed, and that ratio.</summary>
        public (int Year, double Shortfall) Worst() => Enumerable.Range(0, years + 1)
            .Select(year => (Year: year, Shortfall: Cov(year) / AllowedCov(sums[year] / count)))
            .MaxBy(year => year.Shortfall);

        /// <summary>The middle of failure by that year, and the draw that weighed most in it.</summary>
        public double[][] Centres(int year)
        {
            var cells = (year * space.Dimension)..((year + 1) * space.Dimension);
            return [Points.Times(moments[cells], 1 / sums[year]), heaviestPoints[cells]];
        }

        public FailureCurves Curves(int horizon)
        {
            var (leak, burst, cov) = (new double[horizon + 1], new double[horizon + 1], 0.0);
            for (var year = 0; year <= horizon; year++)
            {
                // Dividing by the weights' own sum makes a certain failure exactly 1, but adds their noise to a small probability.
                var sampled = Math.Min(year, years);
                var divisor = double.Lerp(count, weights, Math.Min(1, sums[sampled] / weights));
                (leak[year], burst[year]) = (leaks[sampled] / divisor, Math.Max(0, sums[sampled] - leaks[sampled]) / divisor);
                if (sampled == years || sums[sampled] / count >= FailureCurves.SmallestThatMatters) cov = Math.Max(cov, Cov(sampled));
            }

            return new FailureCurves(leak, burst, Math.Exp(StandardNormal.Z95 * cov) - 1, count);
        }

        private static double AllowedCov(double pf) =>
            pf >= FailureCurves.SmallestThatMatters / 3 ? TargetCov : pf >= 100 * Probabilities.Least ? RoughCov : double.PositiveInfinity;

        private double Cov(int year) =>
            squares[year] > 0 ? Math.Sqrt(Math.Max(0, squares[year] / (sums[year] * sums[year]) - 1.0 / count)) : 0;

        private void Add(double[] point, FlawCondition[] history, double weight)
        {
            weights += weight;
            for (var year = 0; year <= years; year++)
            {
                var condition = history[year];
                var failure = weight * flaw.Failure(condition);
                if (failure == 0) continue;

                sums[year] += failure;
                squares[year] += failure * failure;
                if (condition.Ligament <= 0) leaks[year] += weight * (1 - flaw.Failure(condition with { Ligament = 1 }));
                for (var axis = 0; axis < point.Length; axis++) moments[year * point.Length + axis] += failure * point[axis];
                if (failure <= heaviest[year]) continue;
                heaviest[year] = failure;
                point.CopyTo(heaviestPoints, year * point.Length);
            }
        }
    }
}
