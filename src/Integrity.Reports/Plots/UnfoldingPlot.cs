using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Reports.Plots;

/// <summary>The temperature unfolding: the worst crack's failure load against temperature.</summary>
internal static class UnfoldingPlot
{
    public static Plot? Of(Assessment result)
    {
        if (result.Unfolding is not { Points.Count: > 1 } unfolding) return null;
        var caption = $"The {unfolding.Load} at which crack {unfolding.DefectId} fails. "
            + $"The critical brittleness temperature is {Celsius(unfolding.BrittlenessCelsius)}, "
            + $"and the ductility temperature is {Celsius(unfolding.DuctilityCelsius)}.";
        return new Plot("unfolding", "Temperature unfolding", caption, () =>
        {
            var top = 1.15 * Math.Max(unfolding.AppliedMPa, unfolding.Points.Max(point => point.FailureLoadMPa));
            var model = PlotStyle.Model(PlotStyle.Linear("Temperature [°C]"), PlotStyle.Linear($"Failure {unfolding.Load} [MPa]", 0, top));

            // Each stretch starts at the last point of the one before, so that the curve has no gaps.
            foreach (var mode in unfolding.Points.Select(point => point.Mode).Distinct())
            {
                var stretch = unfolding.Points.Zip(
                    unfolding.Points.Skip(1).Append(unfolding.Points[^1]),
                    (point, next) => (point.Celsius, point.Mode == mode || next.Mode == mode ? point.FailureLoadMPa : double.NaN));
                model.AddLine(mode.Word(), stretch, (int)mode);
            }

            model.AddPoints("governing load case", [(unfolding.Celsius, unfolding.AppliedMPa)], PlotStyle.MarkOf(3) with { Size = 3.5 });
            model.AddLevel(unfolding.AppliedMPa, $"applied {unfolding.Load}");
            if (unfolding.BrittlenessCelsius is { } brittle) model.AddUpright(brittle, "brittleness");
            if (unfolding.DuctilityCelsius is { } ductile) model.AddUpright(ductile, "ductility");
            return model;
        })
        { Height = 190 };
    }

    private static string Celsius(double? temperature) =>
        temperature is { } known ? $"{known:0} °C" : "outside the range of the material's data";
}
