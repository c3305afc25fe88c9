using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Reports.Content;

namespace Integrity.Reports.Forecast;

/// <summary>What the next inspection should find, and what that rests on.</summary>
internal static class ForecastBlocks
{
    private const int Shown = 15;

    public static IEnumerable<Block> Of(LineForecast forecast)
    {
        yield return new Heading($"Forecast for {forecast.On:O}");
        yield return new Paragraph(
            $"What an inspection would report on that day in each of {Format.Count(forecast.Joints.Count, "joint")}, if nothing is done "
            + $"after the inspection of {forecast.InspectedOn:O}. Depths are in per cent of the wall.");
        yield return Table.Of(
            forecast.Counts,
            ("Joints with", count => count.FromPercent == 0 ? "any metal loss" : $"{count.FromPercent} % or deeper"),
            (Column.Number($"Found on {forecast.InspectedOn:O}"), count => $"{count.Last:N0}"),
            (Column.Number($"Expected on {forecast.On:O}"), count => Format.Number(count.Expected, 1)));
        yield return new Figure(ForecastPlots.Along(forecast));

        var deepest = forecast.Joints.Where(joint => joint.DeepestPercent.P95 > 0)
            .OrderByDescending(joint => (joint.DeepestPercent.P95, joint.DeepestPercent.P50)).ToList();
        if (deepest.Count > 0)
        {
            yield return new Heading($"Deepest joints: {Math.Min(Shown, deepest.Count)} of {forecast.Joints.Count:N0}", 2);
            yield return Table.Of(
                deepest.Take(Shown),
                ("Joint", joint => Cell.Of(Place(joint.FromM, joint.ToM))),
                (Column.Number("Last found [%]"), joint => Format.Number(joint.LastPercent, 0)),
                (Column.Number("Median [%]"), joint => Format.Number(joint.DeepestPercent.P50, 0)),
                (Column.Number("95 % bound [%]"), joint => Format.AtLeast(joint.DeepestPercent.P95, 0)));
        }

        yield return new Heading("What it rests on", 2);
        yield return Trend(forecast.Trend);
        if (forecast.Findings.Count > 0) yield return Bullets.Of(forecast.Findings);
    }

    public static Statement Place(double fromM, double toM) =>
        Statement.Of("joint", $"{Quantity.M(fromM).Bare:N1} to {Quantity.M(toM):N1}");

    public static Facts Trend(CorrosionTrend trend)
    {
        var (mean, sd) = (Quantity.MmPerYear(trend.GrowthMmPerYear), Quantity.MmPerYear(trend.GrowthMmPerYear * trend.GrowthVariation));
        return new Facts(
        [
            ("Learned from", trend.Intervals == 0
                ? "the prior alone"
                : $"the prior and {Format.Count(trend.Intervals, "interval")} between inspections"),
            ("Growth of a joint's deepest pit", Wording.Of(Statement.Of("growth", $"{mean:0.000} on average; standard deviation {sd:0.000}"))),
            ("Clean joints that corrode in a year",
                $"{100 * trend.NewPerYearAnywhere:0.0} in 100 far from corrosion, "
                + $"{100 * (trend.NewPerYearAnywhere + trend.NewPerYearAmongCorrosion):0.0} in 100 among it"),
        ]);
    }
}
