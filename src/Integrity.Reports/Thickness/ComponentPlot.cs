using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Plots;
using OxyPlot;

namespace Integrity.Reports.Thickness;

/// <summary>Each component's readings against its required thickness. A tank's courses stand as they are built.</summary>
internal static class ComponentPlot
{
    private const int MostComponents = 24;
    private const int MostOfAComponent = 60;

    public static Plot? Of(Assessment result)
    {
        var measured = result.Components!.Where(component => component.LeastMm is not null).ToList();
        if (measured.Count == 0) return null;

        var isTank = measured.Exists(component => component.Shape == ComponentShape.Course);
        var weakest = measured.OrderBy(component => component.LeastMm / component.RequiredMm).Take(MostComponents).ToHashSet();
        var listed = measured.Where(weakest.Contains);
        List<ComponentResult> upward = [.. isTank ? listed.OrderBy(Level) : listed.Reverse()];
        var cut = measured.Count > upward.Count ? $" The {MostComponents} weakest components are drawn." : "";
        return new(
            "components", isTank ? "The courses against their minima" : "The components against their minima",
            $"Each bar is the required thickness, and each mark the latest reading of a location.{cut}", () => Draw(result, upward))
        {
            Height = 62 + 15 * upward.Count,
        };
    }

    private static (int, double) Level(ComponentResult component) =>
        (component.Shape switch { ComponentShape.Floor => 0, ComponentShape.Course => 1, ComponentShape.Roof => 2, _ => 3 },
            -component.RequiredMm ?? 0);

    private static PlotModel Draw(Assessment result, List<ComponentResult> upward)
    {
        var byComponent = result.Defects.Where(defect => defect.Location?.ThicknessMm is not null)
            .ToLookup(defect => defect.Location!.Component);
        var marks = upward.SelectMany((component, level) => byComponent[component.Id]
            .OrderBy(defect => defect.Location!.ThicknessMm).Take(MostOfAComponent)
            .Select(defect => (defect.Stands.Class, Point: (defect.Location!.ThicknessMm!.Value, (double)level)))).ToList();
        var widest = Math.Max(marks.Max(mark => mark.Point.Value), upward.Max(component => component.RequiredMm!.Value));
        var model = PlotStyle.Model(
            PlotStyle.Linear("Wall [mm]", 0, 1.08 * widest), PlotStyle.Categories("", upward.Select(component => component.Id)));
        model.Axes[1].IntervalLength = 5;
        (model.Axes[1].Minimum, model.Axes[1].Maximum) = (-0.5, upward.Count - 0.5);

        model.AddBars("required", upward.Select((component, level) => (0.0, component.RequiredMm!.Value, level - 0.38, level + 0.38)),
            Palette.Rule);
        foreach (var standing in Enum.GetValues<ResponseClass>())
        {
            var mark = PlotStyle.MarkOf(standing);
            model.AddPoints(
                standing.ToString().ToLowerInvariant(), marks.Where(each => each.Class == standing).Select(each => each.Point),
                mark with { Size = Math.Max(2.2, mark.Size) });
        }

        return model;
    }
}
