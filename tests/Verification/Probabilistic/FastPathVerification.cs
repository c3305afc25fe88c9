using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Probabilistic;

public class FastPathVerification(ITestOutputHelper output)
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonElement
        .Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Verification", "Probabilistic", "crude-monte-carlo.json")))
        .EnumerateArray().ToDictionary(entry => entry.GetProperty("name").GetString());

    public static TheoryData<string> Names => [.. Cases.Keys];

    // Reference: 20 million plain samples in NumPy, by crude_monte_carlo.py. Tolerance: 8 %, and three of the count's standard deviations.
    [Theory]
    [MemberData(nameof(Names))]
    public void Agrees_with_long_crude_Monte_Carlo(string name)
    {
        var known = Cases[name];
        var defect = Flaws.Loss(0, known.GetProperty("lengthMm").GetDouble()) with
        {
            Type = Enum.GetValues<DefectType>().Single(type => type.Word() == known.GetProperty("type").GetString()),
            DepthMm = known.GetProperty("depthMm").Deserialize<double?>(),
            DistanceM = null,
        };

        var result = Flaws.Assess(Flaws.Read(known.GetProperty("structure").GetRawText()), defect).Defects[0];

        var samples = known.GetProperty("samples").GetDouble();
        foreach (var (index, year) in known.GetProperty("years").Deserialize<int[]>().Index())
        {
            var (failures, leaks) = (known.GetProperty("failures")[index].GetDouble(), known.GetProperty("leaks")[index].GetDouble());
            var (ours, leaked) = (result.PfByYear[year] * samples, (result.Probability.LeakPfByYear?[year] ?? 0) * samples);
            output.WriteLine(
                $"{name}, year {year}, {result.Probability.Method}: {ours:F0} against {failures}; leaks {leaked:F0} against {leaks}");
            Assert.Equal(failures, ours, 0.08 * failures + 3 * Math.Sqrt(failures + 1));
            Assert.Equal(leaks, leaked, 0.08 * leaks + 0.02 * failures + 3 * Math.Sqrt(leaks + 1));
        }
    }

    // Reference: a 5 mm pit does not burst, so it fails when 4.5 mm + error + 0.1 mm a year reaches 10 mm.
    [Fact]
    public void A_pit_leaks_as_the_normal_tail_says()
    {
        var pipe = Flaws.PipeWithOnly(
            ("depthError", """ "distribution": "normal", "mean": 0, "sd": 0.1 """), ("growth",
                """ "distribution": "fixed", "value": "0.1 mm/year" """));

        var result = Flaws.Assess(pipe, Flaws.Loss(4.5, 5)).Defects[0];

        Assert.All(result.PfByYear, (pf, year) => Assert.InRange(pf / StandardNormal.Tail(5.5 - 0.1 * year), 0.98, 1.02));
        Assert.Equal(1, result.Probability.LeakPfByYear[10] / result.PfByYear[10], 1e-3);
        Assert.Equal(1e-15f, result.Probability.BurstPfByYear[10]);
    }

    // Reference: with lognormal load and model factors alone, the reserve factor is lognormal.
    [Theory]
    [InlineData(DefectType.MetalLoss), InlineData(DefectType.SurfaceCrack)]
    public void Moments_and_fitness_for_purpose_follow_the_lognormal_closed_form(DefectType type)
    {
        var pipe = Flaws.PipeWithOnly(
            ("model", """ "distribution": "lognormal", "mean": 1.05, "sd": 0.105 """), ("load",
                """ "distribution": "lognormal", "mean": 1, "sd": 0.05 """));

        var result = Flaws.Assess(pipe, Flaws.Loss(4, 100) with { Type = type }).Defects[0];

        var (nominal, figures) = (result.ReserveFactor.Value, result.Probability);
        var (logMean, logSd) = (Math.Log(nominal * 1.05 * Math.Sqrt(1.0025 / 1.01)), Math.Sqrt(Math.Log(1.01 * 1.0025)));
        Assert.InRange(result.PfByYear[0] / StandardNormal.Tail(logMean / logSd), 0.98, 1.02);
        Assert.Equal(new Moments(8, 0.4f), figures.LoadMPa);
        Assert.Equal(8 * nominal * 1.05, figures.ResistanceMPa.Mean, 0.01);
        Assert.Equal(8 * nominal * 0.105, figures.ResistanceMPa.Sd, 0.002);
        Assert.Equal(Math.Exp(logMean + logSd * logSd / 2), figures.ReserveFactor.Mean, 0.002);
        Assert.Equal(figures.ReserveFactor.Mean * Math.Sqrt(1.01 * 1.0025 - 1), figures.ReserveFactor.Sd, 0.002);
        Assert.Equal(StandardNormal.Cdf((logMean + Math.Log(0.72)) / logSd), figures.RequiredReserveProbability, 0.002);
        Assert.Equal(figures.RequiredReserveProbability >= 0.95, figures.FitForPurpose);
    }

    [Fact]
    public void With_nothing_random_failure_is_certain_from_the_year_that_the_wall_is_reached()
    {
        var pipe = Flaws.PipeWithOnly(("growth", """ "distribution": "fixed", "value": "0.5 mm/year" """));

        var result = Flaws.Assess(pipe, Flaws.Loss(6.2, 5)).Defects[0];

        Assert.Equal([.. Enumerable.Repeat(1e-15, 8), 1, 1, 1], result.PfByYear);
        Assert.Equal(8, result.Probability.TargetCrossedInYear);
    }

    [Fact]
    public void A_defects_own_rate_replaces_the_structures()
    {
        var slow = Flaws.Pipe("""{ "growth": { "distribution": "lognormal", "mean": "0.01 mm/year", "sd": "0.01 mm/year" } }""");
        var fast = Flaws.Pipe("""{ "growth": { "distribution": "lognormal", "mean": "0.3 mm/year", "sd": "0.1 mm/year" } }""");

        var own = Flaws.Assess(slow, Flaws.Loss(3, 100) with { Growth = new GrowthRate(0.3, 0.1) }).Defects[0];

        Assert.Equal(Flaws.Assess(fast, Flaws.Loss(3, 100)).Defects[0].PfByYear, own.PfByYear);
    }

    [Fact]
    public void The_annual_probability_is_conditional_on_survival()
    {
        var result = Flaws.Assess(Flaws.Pipe(), Flaws.Loss(3, 100)).Defects[0] with { PfByYear = [0.2, 0.6, 0.7, 1, 1] };

        Assert.Equal([0.2, 0.5, 0.25, 1, 1], result.AnnualPfByYear);
    }
}
