using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Plots;
using OxyPlot;
using OxyPlot.Series;

namespace Integrity.Reports.Thickness;

/// <summary>The pictures of one location.</summary>
internal static class LocationPlots
{
    private const double OneSided95 = 1.645;

    /// <summary>A larger grid is drawn with the least of neighbouring readings.</summary>
    private const int MostCells = 48;

    private static readonly OxyColor[] Shades =
        [.. ((string[])["#FDE9A9", "#BFDDB4", "#7FBDB4", "#3F8DB0", "#17497A"]).Select(OxyColor.Parse)];

    /// <summary>
    /// Its trend, and where its last reading is a grid, the map and the profiles. The names end in <paramref name="suffix"/>.
    /// </summary>
    public static IEnumerable<Plot> Of(MonitoredLocation location, LocationResult figures, string suffix = "")
    {
        if (location.Readings is not [.., var latest]) yield break;
        yield return Trend(location, figures, suffix);
        if (latest.Grid is not { } grid) yield break;
        if (grid.Mm.Count > 1 && grid.Mm[0].Count > 1) yield return Map(location.Id, grid, figures, suffix);
        yield return Profiles(location.Id, grid, figures, suffix);
    }

    private static double Year(DateOnly date) => date.Year + (date.DayOfYear - 1) / 365.25;

    private static Plot Trend(MonitoredLocation location, LocationResult figures, string suffix) => new(
        $"trend{suffix}", $"Trend of {location.Id}",
        "The readings, and the wall to come at the rate of level 1."
        + (figures.Trend is null
            ? ""
            : " The pooled trend is that of level 2; the wall stays above its lower bound with a probability of 95 %."),
        () =>
        {
            var (last, wall, limit) = (Year(figures.MeasuredOn!.Value), figures.ThicknessMm!.Value,
                figures.LimitMm ?? figures.RequiredMm!.Value);
            var ahead = Math.Max(Math.Clamp(1.15 * figures.RemainingLifeYears ?? 20, 2, 20), Year(figures.NextDue!.Value) - last + 1);
            var all = location.Readings.Concat(location.SetAside).ToList();
            var first = all.Min(reading => Year(reading.On!.Value));
            var (lowest, highest) = (Math.Min(limit, all.Min(reading => reading.Mm)),
                Math.Max(figures.RequiredMm!.Value, all.Max(reading => reading.Mm)));
            var years = PlotStyle.Linear("Year", first - 0.5, last + ahead);
            (years.LabelFormatter, years.MinimumMajorStep) = (year => $"{year:0}", 1);
            var margin = 0.15 * Math.Max(highest - lowest, 0.1 * highest);
            var model = PlotStyle.Model(years, PlotStyle.Linear("Wall [mm]", Math.Max(0, lowest - margin), highest + margin));

            model.AddLine("forecast", [(last, wall), (last + ahead, wall - figures.RateMmPerYear!.Value * ahead)]);
            if (figures.Trend is { } trend)
            {
                var from = figures.RateBasis is RateBasis.LongTerm or RateBasis.ShortTerm ? 2 * trend.CentreYears : 0;
                var times = Enumerable.Range(0, 21).Select(step => ahead * step / 20);
                model.AddLine("pooled trend", [(last + from, trend.MeanMm(from)), (last + ahead, trend.MeanMm(ahead))], 2);
                model.AddLine("lower bound", times.Select(time => (last + time, trend.MeanMm(time) - OneSided95 * trend.SdMm(time))), 3);
            }

            static (double, double) Point(ThicknessReading reading) => (Year(reading.On!.Value), reading.Mm);
            model.AddPoints(location.RenewedBy is null ? "reading" : "new wall", location.Readings.Select(Point), PlotStyle.MarkOf(0));
            model.AddPoints("set aside", location.SetAside.Select(Point), PlotStyle.MarkOf(Zone.Noise) with { Size = 2.4 });
            model.AddLevel(figures.RequiredMm.Value, "required");
            if (figures.LimitMm is { } justified) model.AddLevel(justified, "limit of the thin area");
            if (wall >= limit) model.AddUpright(Year(figures.MeasureBy!.Value), "due");
            return model;
        })
    { Height = 170 };

    private static Plot Map(string id, ThicknessGrid grid, LocationResult figures, string suffix) => new(
        $"grid{suffix}", $"Grid at {id}", "Each cell is a reading, as a share of the required thickness. The cross marks the least.",
        () =>
        {
            var (rows, columns) = (grid.Mm.Count, grid.Mm[0].Count);
            var down = PlotStyle.Linear("Down [mm]", -grid.DownMm / 2, (rows - 0.5) * grid.DownMm);
            (down.StartPosition, down.EndPosition) = (1, 0);
            var model = PlotStyle.Model(PlotStyle.Linear("Across [mm]", -grid.AcrossMm / 2, (columns - 0.5) * grid.AcrossMm), down);

            var cells = Cells(grid).ToList();
            var required = figures.RequiredMm!.Value;
            var (from, to) = (Math.Max(required, cells.Min(cell => cell.Mm)), Math.Max(required, cells.Max(cell => cell.Mm)));
            var step = Math.Max(to - from, 0.05 * required) / Shades.Length;
            int Band(double mm) => mm < required ? -1 : Math.Min(Shades.Length - 1, (int)((mm - from) / step));
            foreach (var band in cells.GroupBy(cell => Band(cell.Mm), cell => cell.Box).OrderBy(band => band.Key))
            {
                var title = band.Key < 0 ? "under 100 %" : $"from {100 * (from + band.Key * step) / required:0} %";
                model.AddBars(title, band, band.Key < 0 ? OxyColor.Parse("#E0675C") : Shades[band.Key]);
                ((RectangleBarSeries)model.Series[^1]).StrokeThickness = 0.2;
            }

            var least = cells.MinBy(cell => cell.Mm).Box;
            model.AddPoints(null, [((least.X0 + least.X1) / 2, (least.Y0 + least.Y1) / 2)], new Mark(MarkerType.Cross, Palette.Ink, 3));
            return model;
        });

    private static IEnumerable<((double X0, double X1, double Y0, double Y1) Box, double Mm)> Cells(ThicknessGrid grid)
    {
        static int[][] Bands(int count) => [.. Enumerable.Range(0, count).Chunk((count + MostCells - 1) / MostCells)];
        foreach (var rows in Bands(grid.Mm.Count))
        {
            foreach (var columns in Bands(grid.Mm[0].Count))
            {
                if (rows.Min(row => columns.Min(column => grid.Mm[row][column])) is not { } least) continue;
                var (left, right) = ((columns[0] - 0.5) * grid.AcrossMm, (columns[^1] + 0.5) * grid.AcrossMm);
                yield return ((left, right, (rows[0] - 0.5) * grid.DownMm, (rows[^1] + 0.5) * grid.DownMm), least);
            }
        }
    }

    private static Plot Profiles(string id, ThicknessGrid grid, LocationResult figures, string suffix) => new(
        $"profiles{suffix}", $"Critical profiles at {id}", "The least reading of each column, and of each row.",
        () =>
        {
            var (across, down) = ThicknessProfile.Of(grid);
            var top = 1.12 * Math.Max(figures.RequiredMm!.Value, across.Mm.Concat(down.Mm).Max());
            var model = PlotStyle.Model(PlotStyle.Linear("Distance [mm]", 0), PlotStyle.Linear("Wall [mm]", 0, top));
            string Title(string way, bool isAcross) => grid.AxisRunsAcross is { } axis
                ? $"{way} ({(axis == isAcross ? "axial" : "around")})"
                : way;
            foreach (var (index, (profile, title)) in new[] { (across, Title("across", true)), (down, Title("down", false)) }.Index())
            {
                if (profile.Mm.Count > 1)
                    model.AddLine(title, profile.Mm.Select((mm, station) => (station * profile.SpacingMm, mm)), index);
            }

            model.AddLevel(figures.RequiredMm.Value, "required");
            return model;
        })
    { Height = 150 };
}
