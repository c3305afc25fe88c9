using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Screening;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// The tables for cracks in fatigue against the sampler, which grows each draw by itself: <c>fatigue-accuracy [CASES] [FIRST]</c>.
/// Every year of 1e-8 or more is compared, and the sampler's own c.o.v. is up to 4 %.
/// </summary>
internal sealed class FatigueAccuracyBenchmark : IBenchmark
{
    public string Name => "fatigue-accuracy";

    public Task RunAsync(string[] args)
    {
        var (errors, declined) = (new List<double>(), 0);
        foreach (var seed in Enumerable.Range(args.Length > 1 ? int.Parse(args[1]) : 1, args.Length > 0 ? int.Parse(args[0]) : 200))
        {
            var (structure, crack) = RandomCracks.Case(seed);
            var flaw = new RandomFlaw(LimitStates.All(structure, crack), null, new Scatter(structure.Uncertainty, seed));
            if (flaw.Scatter.Fatigue.Estimate(flaw, 10) is not { } summed)
            {
                declined++;
                continue;
            }

            var sampled = FlawSampler.Estimate(flaw, 10);
            var years = Enumerable.Range(0, 11).Where(year => Math.Max(summed.Total(year), sampled.Total(year)) >= 1e-8).ToList();
            var own = years.ConvertAll(year => summed.Total(year) / sampled.Total(year) - 1);
            errors.AddRange(own);
            if (!own.Exists(error => Math.Abs(error) > 0.06)) continue;

            Console.WriteLine(
                $"Case {seed}: sampled {sampled.Total(years[0]):0.0e0} to {sampled.Total(10):0.0e0} ±{sampled.RelativeError95:P0}; "
                + string.Join(' ', own.Select(error => $"{100 * error:+0;-0}")));
        }

        var sizes = errors.Select(Math.Abs).Order().ToList();
        Console.WriteLine(
            $"{errors.Count} figures; {declined} cases declined. Bias {errors.Average():P1}, r.m.s. {Math.Sqrt(errors.Average(e => e * e)):P1}, "
            + $"95 % within {sizes[(int)(0.95 * sizes.Count)]:P1}, from {errors.Min():P1} to {errors.Max():P1}.");
        return Task.CompletedTask;
    }
}
