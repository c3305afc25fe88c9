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
        PercentHeld(new(locations, readings, median, spread, noise) { YearsApart = yearsApart, StatedNoiseMm = stated }), 93, 99);

    // No readings can show that rates are all the same, so the bound still allows for a spread, and is then on the safe side.
    [Fact]
    public void Where_every_rate_is_the_same_it_holds_at_least_as_often() =>
        Assert.InRange(PercentHeld(new(100, 4, 0.2, 0, 0.25)), 95, 100);

    private static double PercentHeld(SyntheticCircuit made)
    {
        var (asset, held, all) = (made.Asset, 0, 0);
        for (var seed = 1; all < (made.Locations < 100 ? LocationsInAll / 4 : LocationsInAll); seed++)
        {
            var (file, lives) = (made with { Seed = seed }).Survey();
            var result = Levels.Assess(new(asset, InspectionReader.Read(asset, file, new()), SyntheticCircuit.LastSurvey), 2);
            held += result.Locations.Zip(lives).Count(pair => pair.First.Trend.LifeLowerBoundYears <= pair.Second);
            all += made.Locations;
        }

        TestContext.Current.TestOutputHelper.WriteLine($"It holds for {100.0 * held / all:0.0} % of {all} locations.");
        return 100.0 * held / all;
    }
}
