using System.Xml.Linq;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Plots;

namespace Integrity.Tests.Unit.Reports;

public class PlotTests
{
    [Fact]
    public void Thinning_keeps_the_worst_even_in_one_spot_and_keeps_a_lone_harmless_point()
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, 100_000)
            .Select(_ => (X: random.NextDouble(), Y: random.NextDouble(), Severity: random.NextDouble())).ToList();
        var worst = Enumerable.Range(0, Thinning.Worst).Select(rank => (0.5, 0.5, 2.0 + rank)).ToList();
        points.InsertRange(40_000, [.. worst, (1.2, 1.2, 0)]);

        var kept = Thinning.Keep(points, point => (point.X, point.Y), point => point.Severity).ToHashSet();

        Assert.InRange(kept.Count, 1000, 4500);
        Assert.Superset(worst.Append((1.2, 1.2, 0)).ToHashSet(), kept);
    }

    [Fact]
    public void Zones_differ_in_more_than_colour() =>
        Assert.Distinct(Enum.GetValues<Zone>().Select(PlotStyle.MarkOf).Select(mark => (mark.Shape, mark.IsHollow)));

    [Theory]
    [InlineData("</text><script>alert(1)</script>"), InlineData("x^{2}_{i}"), InlineData("\"Тріщина\" & {0}")]
    public void Users_text_stays_text(string text)
    {
        var plot = new Plot("test", text, text + "\0", () =>
        {
            var model = PlotStyle.Model(PlotStyle.Linear(text), PlotStyle.Categories("", [text]));
            model.AddLine(text, [(0, 0), (1, 0)]);
            return model;
        });

        var svg = XElement.Parse(plot.ToSvg());

        Assert.Equal(3, svg.Descendants().Count(element => element.Name.LocalName == "text" && element.Value == text));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script" || element.Attribute("style") is not null);
    }

    [Fact]
    public void A_dangerous_defect_with_no_place_on_the_diagram_is_named_under_it()
    {
        var tooDeep = Made.Defect(3, 0.5) with { Sr = null, ReserveFactor = null };

        var diagram = AssessmentPlots.Of(Made.Case(), Made.Result(Verdict.NotFit, Made.Defect(2), tooDeep))
            .Single(plot => plot.Name == "diagram");

        Assert.Contains("needing action: D3.", diagram.Caption);
    }

    [Fact]
    public void An_assessment_lists_its_plots_and_a_point_far_off_the_scale_is_still_named()
    {
        var plots = AssessmentPlots.Of(Made.Case(), Made.Result(Verdict.NotFit, Made.Defect(2), Made.Defect(3, 1e-9)));

        Assert.Equal(["depth", "clock", "diagram"], plots.Select(plot => plot.Name));
        Assert.All(plots, plot => Assert.Contains(">D3</text>", plot.ToSvg()));
        Assert.Distinct(plots.SelectMany(plot => XElement.Parse(plot.ToSvg()).Descendants().Attributes("id")).Select(id => id.Value));
    }

    [Fact]
    public void A_log_axis_of_two_decades_leaves_room_between_its_labels()
    {
        var plot = new Plot("test", "", "", () => PlotStyle.Model(PlotStyle.Log("", 1e3, 1e5), PlotStyle.Categories("", ["a"])));

        Assert.Equal(
            ["1,000", "2,000", "10,000", "20,000", "100,000"],
            XElement.Parse(plot.ToSvg()).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)
                .Where(label => label.Contains(',') && label[0] != '5'));
    }
}
