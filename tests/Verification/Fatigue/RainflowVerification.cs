using CsCheck;
using Integrity.Engineering.Fatigue;
using Integrity.Import;
using Integrity.Import.Records;

namespace Integrity.Tests.Verification.Fatigue;

public class RainflowVerification
{
    private const string Seed = "0000000000001";

    // Few different values, so that plateaus and ties between ranges are common.
    private static readonly Gen<double[]> Series = Gen.Int[-9, 9].Select(tenths => tenths / 10.0).Array[0, 60];

    [Fact]
    public void Counts_the_example_of_ASTM_E1049()
    {
        var rows = File.ReadLines(Repository.SharedData("reference/rainflow_astm_e1049.csv")).Skip(1).Select(line => line.Split(','))
            .ToList();

        var cycles = Rainflow.Count([.. rows[0][0].Split(' ').Select(double.Parse)]);

        Assert.Equal(rows.Select(row => new Cycle(double.Parse(row[1]), double.Parse(row[2]), double.Parse(row[3]))), cycles);
    }

    // Reference: the figures published with the series, to their seven digits.
    [Fact]
    public void Counts_the_long_series()
    {
        var cycles = Rainflow.Count(SeriesReader.Read(SourceFile.Open(Repository.SharedData("loads/long-series.csv")), null).Values);

        Assert.Equal(2363.5, cycles.Sum(cycle => cycle.Count));
        Assert.Equal(1.439718e11, cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3)), 5e4);
    }

    [Fact]
    public void The_first_and_last_points_count()
    {
        Assert.Equal([new Cycle(10, 5, 0.5)], Rainflow.Count([0, 3, 10]));
        Assert.Equal([new Cycle(2, 1, 0.5), new Cycle(9, -2.5, 0.5)], Rainflow.Count([0, 2, -7]));
    }

    [Fact]
    public void A_series_that_never_changes_has_no_cycles() => Assert.Empty(Rainflow.Count([4, 4, 4]));

    [Theory]
    [InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void Refuses_a_reading_that_is_no_number(double reading) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Rainflow.Count([1, reading, 2]));

    [Fact]
    public void Plateaus_hide_no_turning_point() => Series.Sample(
        series => Assert.Equal(Rainflow.Count(series), Rainflow.Count([.. series.SelectMany(value => Enumerable.Repeat(value, 3))])),
        seed: Seed, threads: 1);

    [Theory]
    [InlineData(1e5), InlineData(1e-5), InlineData(-3)]
    public void Scaling_changes_no_count(double factor) => Series.Sample(
        series => Assert.Equal(
            Rainflow.Count(series).Select(cycle => (Math.Round(cycle.Range, 6), cycle.Count)),
            Rainflow.Count([.. series.Select(value => value * factor)])
                .Select(cycle => (Math.Round(cycle.Range / Math.Abs(factor), 6), cycle.Count))),
        seed: Seed, threads: 1);

    [Fact]
    public void The_cycles_account_for_all_of_the_travel() => Series.Sample(
        series => Assert.Equal(
            series.Zip(series.Skip(1), (from, to) => Math.Abs(to - from)).Sum(),
            Rainflow.Count(series).Sum(cycle => 2 * cycle.Count * cycle.Range),
            1e-9),
        seed: Seed, threads: 1);

    [Fact]
    public void A_repeating_history_counts_what_one_more_pass_adds() => Series.Sample(
        series => Assert.Equal(
            Damage(Rainflow.Count([.. series, .. series, .. series])) - Damage(Rainflow.Count([.. series, .. series])),
            Damage(Rainflow.CountRepeating(series)),
            1e-9),
        seed: Seed, threads: 1);

    private static double Damage(List<Cycle> cycles) => cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3));
}
