using Integrity.Engineering.Assessments;
using Integrity.Import.Inspections;
using Integrity.Tests.Common;

namespace Integrity.Tests.Verification.Thickness;

/// <summary>The 95 % lower bound on life, against the true lives of made-up circuits whose rates are lognormal.</summary>
public class TrendCalibration
{
    private const int LocationsInAll = 2000;

    [Theory]
    [InlineData(200, 5, 2, 0.10, 0.4, 0.20, null)]
    [InlineData(200, 10, 2, 0.10, 0.5, 0.10, null)]
    [InlineData(200, 3, 4, 0.15, 0.3, 0.30, null)]
    [InlineData(200, 4, 3, 0.05, 0.8, 0.15, null)]
    [InlineData(100, 4, 2, 0.20, 0.2, 0.25, null)]
    [InlineData(200, 2, 5, 0.15, 0.4, 0.20, null)]
    [InlineData(200, 2, 5, 0.10, 0.4, 0.10, 0.10)]
    [InlineData(12, 4, 3, 0.12, 0.4, 0.20, null)]
    [InlineData(3, 5, 3, 0.12, 0.4, 0.20, null)]
    public void The_lower_bound_holds_for_93_to_99_percent_of_locations(
        int locations, int readings, int yearsApart, double median, double spread, double noise, double? stated) => Assert.InRange(
        PercentHeld(new(locations, readings, median, spread, noise) { YearsApart = yearsApart, StatedNoiseMm = stated }).All, 93, 99);

    // 300 circuits leave an error of 1.3 points, and 90 is four of those below the aim.
    [Fact]
    public void It_holds_at_the_one_fast_spot_of_a_circuit() =>
        Assert.InRange(PercentHeld(new(10, 3, 0.06, 0.3, 0.20) { YearsApart = 4, FastSpot = 2.5 }, locations: 3000).AtFastSpot, 90, 100);

    // No readings can show that rates are all the same, so the bound still allows for a spread, and is then on the safe side.
    [Fact]
    public void Where_every_rate_is_the_same_it_holds_at_least_as_often() =>
        Assert.InRange(PercentHeld(new(100, 4, 0.2, 0, 0.25)).All, 95, 100);

    /// <summary>The manual's figures. These seeds took no part in making the method.</summary>
    [Fact(Explicit = true)]
    public void On_fresh_seeds_and_other_shapes()
    {
        SyntheticCircuit[] shapes =
        [
            new(200, 5, 0.10, 0.4, 0.20), new(200, 10, 0.10, 0.5, 0.10), new(200, 3, 0.15, 0.3, 0.30) { YearsApart = 4 },
            new(200, 4, 0.05, 0.8, 0.15) { YearsApart = 3 }, new(100, 4, 0.20, 0.2, 0.25), new(200, 2, 0.15, 0.4, 0.20) { YearsApart = 5 },
            new(200, 2, 0.10, 0.4, 0.10) { YearsApart = 5, StatedNoiseMm = 0.1 }, new(12, 4, 0.12, 0.4, 0.20) { YearsApart = 3 },
            new(3, 5, 0.12, 0.4, 0.20) { YearsApart = 3 }, new(1, 3, 0.12, 0.4, 0.20) { YearsApart = 4 },
            new(5, 3, 0.12, 0.4, 0.20) { YearsApart = 4 }, new(6, 2, 0.12, 0.4, 0.20) { YearsApart = 5 },
            new(30, 2, 0.08, 0.6, 0.20) { YearsApart = 3 }, new(50, 3, 0.05, 1.2, 0.20) { YearsApart = 4 },
            new(50, 2, 0.05, 1.0, 0.20) { YearsApart = 5 }, new(20, 4, 0.06, 0.3, 0.20) { YearsApart = 3, FastSpot = 5 },
            new(20, 2, 0.06, 0.3, 0.20) { YearsApart = 5, FastSpot = 5 }, new(20, 3, 0.06, 0.3, 0.20) { YearsApart = 4, FastSpot = 2.5 },
            new(20, 2, 0.06, 0.3, 0.20) { YearsApart = 5, FastSpot = 2.5 },
            new(50, 2, 0.10, 0.4, 0.10) { YearsApart = 5 }, new(50, 2, 0.10, 0.4, 0.30) { YearsApart = 5 },
        ];
        var held = shapes.Select(made =>
            PercentHeld(made, firstSeed: 700_001, made.FastSpot is null ? Math.Min(4000, 800 * made.Locations) : 16_000));

        Assert.All(held.ToList(), percent => Assert.InRange(percent.All, 93, 99));
    }

    private static (double All, double AtFastSpot) PercentHeld(SyntheticCircuit made, int firstSeed = 1, int? locations = null)
    {
        var (asset, held) = (made.Asset, new List<bool[]>());
        var circuits = (int)Math.Ceiling((double)(locations
            ?? (made.Locations < 100 ? LocationsInAll / 4 : LocationsInAll)) / made.Locations);
        foreach (var seed in Enumerable.Range(firstSeed, circuits))
        {
            var (file, lives) = (made with { Seed = seed }).Survey();
            var result = Levels.Assess(new(asset, InspectionReader.Read(asset, file, new()), SyntheticCircuit.LastSurvey), 2);
            held.Add([.. result.Locations.Zip(lives, (location, life) => location.Trend.LifeLowerBoundYears <= life)]);
        }

        var percent = 100.0 * held.Sum(circuit => circuit.Count(holds => holds)) / (circuits * made.Locations);
        var atFastSpot = 100.0 * held.Count(circuit => circuit[0]) / circuits;
        var ofFastSpot = made.FastSpot is null
            ? ""
            : $", and for {atFastSpot:0.0} % of the fast spots";
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{made.Locations} × {made.Readings}, spread {made.RateSpread}, noise {made.NoiseMm}: it holds for {percent:0.0} "
                + $"%{ofFastSpot}.");
        return (percent, atFastSpot);
    }
}
