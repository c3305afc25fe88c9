using Integrity.Engineering.Risk;
using Integrity.Engineering.Units;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Verification.Risk;

public class RiskVerification
{
    // Reference: the metric form of the same rule, r[m] = 0.0997·D[mm]·√p[MPa]. Tolerance: its constant has three figures.
    [Theory]
    [InlineData(762, 7), InlineData(219, 2.5)]
    public void The_impact_radius_agrees_with_the_metric_form(double diameterMm, double pressureMPa) => Assert.InRange(
        ConsequenceModel.ImpactRadiusM(new Length(diameterMm), new Stress(pressureMPa)) / (0.0997 * diameterMm * Math.Sqrt(pressureMPa)),
        0.9995, 1.0005);

    // Reference: Bayes' rule summed on a grid, with MathNet's densities.
    [Theory]
    [InlineData(0, 3), InlineData(2, 0.5)]
    public void Incidents_update_a_rate_as_Bayes_rule_does(int seen, double expected)
    {
        var grid = Enumerable.Range(1, 40_000).Select(step => step / 1000.0)
            .Select(factor => (Factor: factor, Weight: Gamma.PDF(2, 2, factor) * Poisson.PMF(factor * expected, seen))).ToList();

        var mean = grid.Sum(point => point.Factor * point.Weight) / grid.Sum(point => point.Weight);

        Assert.Equal(mean, new ThreatModel { PriorIncidents = 2 }.HistoryFactor(seen, expected), 1e-5);
    }

    // Reference: the closed form of a Weibull life, 1 − exp(H(t) − H(t + 1)).
    [Fact]
    public void The_annual_probability_is_conditional_on_survival()
    {
        var annual = Curve.Annual([.. Enumerable.Range(0, 11).Select(year => 1 - Math.Exp(-Math.Pow(year / 15.0, 3)))], 10);

        for (var year = 0; year < 10; year++)
            Assert.Equal(1 - Math.Exp(Math.Pow(year / 15.0, 3) - Math.Pow((year + 1) / 15.0, 3)), annual[year], 1e-12);
    }

    // Reference: the categories of API 581, whose upper limits are inclusive.
    [Theory]
    [InlineData(0, 0, "1A"), InlineData(3.06e-5, 1e4, "1A"), InlineData(3.07e-5, 10_001, "2B"), InlineData(3.06e-2, 1e7, "4D")]
    [InlineData(1, 2e7, "5E")]
    public void The_default_cells_follow_the_published_categories(double annualPf, double consequence, string cell) =>
        Assert.Equal(cell, new MatrixScale().CellOf(annualPf, consequence));
}
