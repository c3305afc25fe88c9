using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Unit.Screening;

public class SizingToleranceTests
{
    private const string Gas = "'assessment': { 'rules': 'us-gas' }";

    // A pinhole does not burst, so it fails where depth plus error reaches the wall: both are normal.
    [Theory]
    [InlineData("", 2.5, 0.195), InlineData("", 1.5, 0.117), InlineData(Gas, 2, 0.156)]
    [InlineData("'uncertainty': { 'depthError': { 'distribution': 'normal', 'mean': 0, 'sd': 0.15 } }", 1, 0.15)]
    [InlineData("'uncertainty': { 'depthError': { 'distribution': 'normal', 'mean': 0, 'sd': 0.15 } }", 2.5, 0.195)]
    public void Level_2_draws_the_rows_own_error_unless_the_owners_is_wider(string change, double tolerance, double sd)
    {
        var pinhole = Given.Loss(6.2, 2, 10) with { WidthMm = 2, DepthToleranceMm = tolerance, LengthToleranceMm = 1 };

        var result = Levels.Assess(Given.Case(Given.Structure(change), pinhole), 2);

        Assert.Equal(1, result.Defects[0].PfByYear[0] / Normal.CDF(0, 1, -0.38 / double.Hypot(sd, 0.015)), 0.1);
    }

    [Theory]
    [InlineData(Gas, 1.0, 1.0), InlineData("'assessment': { 'rules': 'us-liquid' }", 1.5, 1.5), InlineData(Gas, null, null)]
    [InlineData("", 1.0, null), InlineData("'assessment': { 'rules': 'us-gas-2024-04' }", 1.0, null)]
    [InlineData("'assessment': { 'rules': 'us-gas', 'addTolerance': false }", 1.0, null)]
    [InlineData("'assessment': { 'addTolerance': true }", 1.5, 1.5), InlineData("'assessment': { 'addTolerance': true }", null, 1.0)]
    public void Level_1_adds_the_tolerance_where_it_is_asked_to_and_keeps_the_reported_figures(string change, double? stated, double? added)
    {
        static double Fails(double depth) => Given.Structure().Screen(Given.Loss(depth, 200)).FailurePressureMPa.Value;

        var result = Given.Structure(change).Screened(Given.Loss(4, 200) with { DepthToleranceMm = stated })[0];

        Assert.Equal(4, result.DepthMm);
        Assert.Equal(Fails(4 + (added ?? 0)), result.FailurePressureMPa.Value, 0.001);
        Assert.Equal(added is null ? null : Fails(4), result.AsReportedFailurePressureMPa);
    }

    [Fact]
    public void The_inspections_tolerance_serves_rows_without_their_own_but_not_a_dug_defect()
    {
        var input = Given.Case(
            Given.Structure(Gas), Given.Loss(7, 20, 10), Given.Loss(7, 20, 20) with { DepthToleranceMm = 0.5 }, Given.Loss(7, 20, 30));
        var run = input.Latest with { Cover = new() { Tolerances = new(new(DepthShare: 0.15), CoverSource.File) } };

        var result = Levels.Assess(input with { Inspections = [run], FieldMeasurements = [new("run", "D2", Given.Inspected, 7, null)] }, 1);

        Assert.Equal([1.5, 0.5, null], result.Defects.Select(defect => defect.AddedDepthMm));
        Assert.Equal([Zone.Unacceptable, Zone.Acceptable, Zone.Acceptable], result.Defects.Select(defect => defect.Zone.Value));
    }

    [Fact]
    public void A_group_takes_the_tolerance_once()
    {
        Assessment Pair(string change, double depth, double? tolerance) => Levels.Assess(
            Given.Case(Given.Structure(change),
                new[] { 10, 10.11 }.Select(at => Given.Loss(depth, 100, at) with { DepthToleranceMm = tolerance })), 2);

        var added = Pair(Gas, 4, 1).Defects[0];

        Assert.Equal(Pair("", 5, null).Defects[0].Interaction.ReserveFactor.Value, added.Interaction.ReserveFactor.Value, 0.05);
        Assert.Equal(Pair("", 4, 1).Defects[0].PfByYear, added.PfByYear);
    }
}
