using OxyPlot.Axes;

namespace Integrity.Reports.Plots;

/// <summary>Over a few decades OxyPlot also labels 3, 4 and 6, and long labels then run into each other. This keeps 1, 2 and 5.</summary>
internal sealed class SparseLogAxis : LogarithmicAxis
{
    private const int FewestLabels = 3;

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
        var round = majorLabelValues.Where(value => $"{value:0.0e0}"[..3] is "1.0" or "2.0" or "5.0").ToList();
        if (round.Count >= FewestLabels) majorLabelValues = round;
    }
}
