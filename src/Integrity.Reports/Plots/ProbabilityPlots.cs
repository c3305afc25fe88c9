using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;
using Integrity.Reports.Content;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>Level 2's plots.</summary>
internal static class ProbabilityPlots
{
    private const int MostCurves = 4;
    private const int MostDecades = 8;
    private const double FarthestShown = 2.5;

    public static Plot? ByYear(Assessment result)
    {
        if (result.Probability is not { PfByYear.Count: > 1 } summary || Likeliest(result) is not { Count: > 0 } likeliest) return null;
        var caption = "The probability of having failed by each date, without repairs, for the likeliest defects. "
            + "The curve for any defect takes them as independent, which makes it an upper bound."
            + (summary.DefectsWithoutProbability is > 0 and var rest ? $" It leaves out {rest:N0} with no probability." : "");
        return new Plot("pf-by-year", "Probability of failure against time", caption, () =>
        {
            var model = Frame(
                "Probability of failure", result, likeliest.Select(defect => defect.PfByYear!).Append(summary.PfByYear), out var floor);

            // Broad, pale and underneath, because the likeliest defect's curve often lies on it.
            var any = model.AddLine("any defect", Curve(summary.PfByYear, floor));
            (any.Color, any.StrokeThickness) = (OxyColor.FromAColor(70, Palette.Ink), 4);
            AddCurves(model, likeliest, defect => defect.PfByYear!, floor);
            return model;
        })
        { Height = 210 };
    }

    /// <summary>Null where nothing grows, as there is then no probability to add from year to year.</summary>
    public static Plot? Annual(Assessment result)
    {
        var growing = Likeliest(result).FindAll(defect => defect.PfByYear![^1] > defect.PfByYear[0]);
        if (result.Probability is not { } summary || growing.Count == 0) return null;
        var caption = "The probability of failing in each year, given survival until then. Year 0 is the defect as found.";
        return new Plot("annual-pf", "Annual probability against the target", caption, () =>
        {
            var curves = growing.Select(defect => defect.AnnualPfByYear!).Append([summary.TargetAnnualPf]);
            var model = Frame("Probability a year", result, curves, out var floor);
            AddCurves(model, growing, defect => defect.AnnualPfByYear!, floor);
            model.AddLevel(summary.TargetAnnualPf, "target");
            return model;
        })
        { Height = 190 };
    }

    public static Plot? Cloud(Assessment result)
    {
        if (result is not { Diagram: { } diagram, Probability.Cloud: { Kr.Count: > 0 } cloud }) return null;
        var failed = cloud.ReserveFactor.Count(reserve => reserve < 1);
        var caption =
            $"{cloud.Kr.Count:N0} plain samples of the likeliest crack as found, of which {failed:N0} fail. Each is judged by its own "
            + "strengths, and may leak, so a failed one can lie inside the nominal line. Other samples give the probability.";
        return new Plot("sample-cloud", $"Samples of {cloud.DefectId} on the diagram", caption, () =>
        {
            var samples = cloud.LoadRatio.Zip(cloud.Kr, cloud.ReserveFactor)
                .ToLookup(sample => sample.Third < 1, sample =>
                    (Math.Min(sample.First, FarthestShown), Math.Min(sample.Second, FarthestShown)));
            var model = DiagramPlot.Zones(diagram, samples.SelectMany(kind => kind));
            model.AddPoints("survives", samples[false], new Mark(MarkerType.Circle, OxyColor.FromAColor(150, PlotStyle.Colour(0)), 1.3));
            model.AddPoints("fails", samples[true], new Mark(MarkerType.Triangle, Palette.Bad, 2.2));
            return model;
        })
        { Height = 260 };
    }

    private static List<DefectResult> Likeliest(Assessment result) =>
    [
        .. result.Defects.Where(defect => defect is { Status: DefectStatus.Assessed, PfByYear: not null, Probability: not null })
            .OrderByDescending(defect => defect.PfByYear![^1]).Take(MostCurves),
    ];

    /// <summary>A curve that stays below the scale gets no place in the legend.</summary>
    private static void AddCurves(
        PlotModel model, List<DefectResult> defects, Func<DefectResult, IReadOnlyList<double>> curve, double floor)
    {
        foreach (var (index, defect) in defects.Where(defect => curve(defect).Max() > floor).Index())
            model.AddLine(Name(defect), Curve(curve(defect), floor), index);
    }

    private static string Name(DefectResult defect) =>
        PlainText.Shorten(defect.Id, 20, name => name.Length) + (defect.Probability is { IsOfGroup: true } ? " (group)" : "");

    private static PlotModel Frame(string title, Assessment result, IEnumerable<IReadOnlyList<double>> curves, out double floor)
    {
        var logs = curves.SelectMany(curve => curve).Select(pf => Math.Log10(Math.Max(pf, Probabilities.Least))).ToList();
        var top = Math.Min(0.1, Math.Ceiling(logs.Max() + 0.1));
        floor = Math.Pow(10, Math.Floor(Math.Max(top - MostDecades, logs.Min() - 0.1)));

        var horizon = result.Probability!.PfByYear.Count - 1;
        var years = PlotStyle.Linear($"Years after the inspection of {Format.Date(result.InspectedOn)}", 0, horizon);
        years.MinimumMajorStep = years.MinimumMinorStep = 1;
        var model = PlotStyle.Model(years, PlotStyle.Log(title, floor, Math.Pow(10, top)));
        var elapsed = (result.AsOf.DayNumber - result.InspectedOn.DayNumber) / 365.25;
        if (elapsed > 0 && elapsed < horizon) model.AddUpright(elapsed, "as-of date");
        return model;
    }

    private static IEnumerable<(double X, double Y)> Curve(IReadOnlyList<double> byYear, double floor) =>
        byYear.Select((pf, year) => ((double)year, Math.Max(pf, floor / 10)));
}
