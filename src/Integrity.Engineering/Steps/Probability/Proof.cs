namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// A flaw's probabilities, given that it withstood recorded pressures: P(fails | held) = P(fails and held) / P(held). One set of draws
/// gives the share of its failures that the pressures would not have caught, and that share scales the curves.
/// </summary>
/// <remarks>Source: Bayes' rule. Valid for: one model error at every pressure. Verified by: ProofVerification.</remarks>
internal sealed class Proof(Structure structure, DateOnly inspectedOn, DateOnly asOf)
{
    /// <summary>A test can itself grow a flaw, and a record can be wrong. Our choice.</summary>
    public const double LeastShareLeft = 0.01;

    private const string BeforeInspection =
        " That was before the inspection, so it counts only for metal loss that must have been there already.";

    private const double SmallestWorthIt = 1e-6;
    private const double WorthAdvice = 0.01;
    private const double LeastSurvival = 0.01;
    private const int Draws = 512;
    private const double WideShare = 0.15;
    private const double WideVariance = 2;

    // Only a high load can fail what has held, so the steps reach far into the load's upper tail.
    private static readonly double[] LoadScores = [.. Enumerable.Range(0, 17).Select(step => -3.3 + 0.6 * step)];

    private readonly List<HeldPressure> withstood = [.. structure.Held.Where(held => held.On <= asOf)];


    /// <summary>All that it depends on, besides the structure.</summary>
    public object Setting => (withstood, inspectedOn);

    /// <param name="curves">From the inspection, without the pressures.</param>
    /// <param name="defect">As on the day of the inspection.</param>
    /// <param name="flaw">The same, in service.</param>
    /// <returns>No curves where nothing changes. The pressure is doubted where the flaw could hardly have held it.</returns>
    public (FailureCurves? Curves, bool IsDoubted) Condition(FailureCurves curves, Defect defect, RandomFlaw flaw)
    {
        var horizon = curves.Leak.Length - 1;
        if (withstood.Count == 0 || curves.Total(horizon) < SmallestWorthIt || TrialsOf(defect, flaw) is not [_, ..] trials) return default;

        var space = new FlawSpace(flaw, overTime: flaw.Grows);
        var survival = Survival(flaw, space, trials);
        if (survival < LeastSurvival) return (null, true);

        var (leaksLeft, burstsLeft) = SharesLeft(flaw, space, trials, horizon);
        return (curves with { Leak = Scaled(curves.Leak, leaksLeft), Burst = Scaled(curves.Burst, burstsLeft) }, false);

        double[] Scaled(double[] byYear, double[] shares)
        {
            var scaled = new double[byYear.Length];
            for (var year = 0; year < scaled.Length; year++)
            {
                var given = Math.Min(byYear[year], byYear[year] * Math.Max(shares[year] / survival, LeastShareLeft));
                scaled[year] = Math.Max(given, year > 0 ? scaled[year - 1] : 0);
            }

            return scaled;
        }
    }

    /// <param name="doubted">How many flaws could hardly have held a pressure.</param>
    public IEnumerable<Statement> Notes(int doubted)
    {
        foreach (var held in structure.Held)
        {
            var pressure = Quantity.MPa(held.Pressure.Megapascals);
            yield return held.On > asOf
                ? Statement.Of("held-later", $"The {pressure:0.00} held on {held.On:O} is after the as-of date, so it does not count.")
                : Statement.Of(
                    "held-pressure",
                    $"The probabilities allow for the {pressure:0.00} that it held on {held.On:O}."
                    + $"{(held.On < inspectedOn ? BeforeInspection : "")}");
        }

        if (doubted == 0) yield break;
        yield return Statement.Of(
            "held-too-high",
            $"{Phrases.Count(doubted, "flaw")} could hardly have held that pressure, so no allowance is made there. "
            + $"Check the pressure and the sizes.");
    }

    /// <param name="structure">Of any kind.</param>
    /// <param name="asFound">The probability that any defect had failed by the inspection.</param>
    public static IEnumerable<Statement> Advice(Structure structure, double asFound)
    {
        if (structure.Held.Count > 0 || structure.Loads.Pressure is null || asFound < WorthAdvice) yield break;
        yield return Statement.Of(
            "no-held-pressure",
            $"The probabilities include a chance of {100 * asFound:0} % that a defect had failed already. If it has held a known pressure, "
            + $"give that with its date as loads.highestHeld or loads.pressureTest, and they will allow for it.");
    }

    // Before the inspection, a crack may not have been there at all, and metal loss may have grown since at the fast rate.
    private List<Trial> TrialsOf(Defect defect, RandomFlaw flaw)
    {
        List<Trial> trials = [];
        foreach (var held in withstood)
        {
            var years = new Timeline(inspectedOn).YearsAt(held.On);
            var fastest = Math.Max(RatePosterior.FastMmPerYear, flaw.Growth.Mean + 2 * flaw.Growth.Sd);
            var sinceMm = Math.Max(0, -years) * fastest;
            if (years < 0 && (!defect.IsMetalLoss || sinceMm > flaw.Governing.Nominal.DepthMm / 2)) continue;

            // Loads other than pressure may not have acted then.
            var loads = new Loads(held.Pressure) { Celsius = structure.Loads.Celsius, Cycles = structure.Loads.Cycles };
            var then = structure with { Loads = loads };
            if (LimitStates.All(then, defect) is not { Count: > 0 } states) continue;
            var growth = flaw.HasOwnGrowth ? new GrowthRate(flaw.Growth.Mean, flaw.Growth.Sd) : null;
            trials.Add(
                new(new RandomFlaw(states, growth, flaw.Scatter), Math.Max(0, years), sinceMm / states[0].Nominal.WallMm, held.IsTest));
        }

        return trials;
    }

    private static double Survival(RandomFlaw flaw, FlawSpace space, List<Trial> trials)
    {
        var caught = 0.0;
        for (var count = 0; count < Draws; count++)
            caught += Caught(flaw, trials, space.DrawAt(flaw.Scatter.Points[count].Slice(1, space.Dimension)));
        return 1 - caught / Draws;
    }

    /// <summary>The chance, over the model error, that this draw would have failed under one of the pressures.</summary>
    private static double Caught(RandomFlaw flaw, List<Trial> trials, in Draw draw)
    {
        var caught = 0.0;
        foreach (var trial in trials)
        {
            var then = draw;
            then[(int)Variable.Load] = 1;
            then[(int)Variable.DepthError] -= trial.ShallowerBy;
            var condition = trial.Flaw.At(then, trial.Years);
            caught = Math.Max(caught, trial.IsTest && condition.Ligament <= 0 ? 1 : Bursts(flaw, condition.Reserve));
        }

        return caught;
    }

    private static double Bursts(RandomFlaw flaw, double reserve) => reserve <= 0 ? 1 : flaw.Demand.WithoutLoad.Survival(reserve);

    private static (double[] Leaks, double[] Bursts) SharesLeft(RandomFlaw flaw, FlawSpace space, List<Trial> trials, int horizon)
    {
        var years = flaw.Grows ? horizon : 0;
        var mixture = Around(space, years);
        var loads = Loads(flaw);
        var (leaks, bursts) = (new (double All, double Left)[years + 1], new (double All, double Left)[years + 1]);
        var (point, history) = (new double[space.Dimension], new FlawCondition[years + 1]);
        for (var count = 0; count < Draws; count++)
        {
            var scores = flaw.Scatter.Points[count];
            scores.Slice(1, point.Length).CopyTo(point);
            mixture.Place(point, scores[0]);
            var (draw, weight) = (space.DrawAt(point), mixture.Weight(point));
            flaw.History(draw, history);
            var caught = Caught(flaw, trials, draw);
            for (var year = 0; year <= years; year++)
            {
                foreach (var (load, chance) in loads)
                {
                    // A model error bad enough to be caught is bad enough to burst first, so the two chances nest.
                    var (burst, share) = (Bursts(flaw, history[year].Reserve / load), weight * chance);
                    bursts[year] = (bursts[year].All + share * burst, bursts[year].Left + share * Math.Max(0, burst - caught));
                    if (history[year].Ligament <= 0)
                        leaks[year] = (leaks[year].All + share * (1 - burst), leaks[year].Left + share * (1 - Math.Max(burst, caught)));
                }
            }
        }

        return (Shares(leaks), Shares(bursts));

        double[] Shares((double All, double Left)[] sums) =>
            [.. Enumerable.Range(0, horizon + 1).Select(year => sums[Math.Min(year, years)] is { All: > 0 } sum ? sum.Left / sum.All : 1)];
    }

    private static Mixture Around(FlawSpace space, int years)
    {
        List<Component> centres = [.. new[] { 0, years / 3, years }.Distinct().SelectMany(space.Centres)];
        var wide = Component.Round(
            Math.Max(WideShare * centres.Sum(centre => centre.Weight), WideShare), new double[space.Dimension], WideVariance);
        return new Mixture([.. centres, wide]);
    }

    // Where the load drives fatigue it is among the draws already.
    private static (double Factor, double Chance)[] Loads(RandomFlaw flaw)
    {
        var load = flaw.Scatter.Uncertainty.Load;
        if (flaw.Distributions[(int)Variable.Load] == load) return [(1, 1)];
        var total = LoadScores.Sum(StandardNormal.Density);
        return load.IsFixed
            ? [(load.Mean, 1)]
            : [.. LoadScores.Select(score => (Math.Max(load.FromNormal(score), double.Epsilon), StandardNormal.Density(score) / total))];
    }

    /// <param name="Flaw">Under the pressure that was held.</param>
    /// <param name="Years">Of growth after the inspection.</param>
    /// <param name="ShallowerBy">As a share of the wall, where it was held before the inspection.</param>
    /// <param name="IsTest">It would have shown a leak.</param>
    private sealed record Trial(RandomFlaw Flaw, double Years, double ShallowerBy, bool IsTest);
}
