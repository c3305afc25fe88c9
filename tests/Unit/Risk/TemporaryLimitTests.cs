using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

public class TemporaryLimitTests
{
    private static readonly Defect LongLoss = Given.Loss(7, 600, 10);

    private static readonly Defect GirthCrack =
        Given.Crack(5.5, 20, 10) with { Orientation = Orientation.Circumferential, WidthMm = 300 };

    // Modified B31G by hand: z = 59.0, M = 5.189, Pf = 2·10/610 · 518.95 · 0.405/(1 − 0.595/M) = 7.783 MPa; times 0.72.
    [Fact]
    public void Under_pressure_alone_it_is_the_failure_pressure_times_the_design_factor()
    {
        var result = Assess(Given.Structure(), LongLoss);

        Assert.Equal(7.783, result.Defects[0].FailurePressureMPa.Value, 0.001);
        Assert.Equal(0.72 * result.Defects[0].LeastFailurePressureMPa.Value - 0.005, result.Plan.TemporaryPressureLimitMPa.Value, 0.005);
        Assert.Equal(result.AsOf, result.Repairs[0].Due);
    }

    [Theory]
    [InlineData("", 6.4), InlineData("'loads': { 'pressureAtDiscovery': '6 MPa' }", 4.8)]
    [InlineData("'loads': { 'pressureAtDiscovery': '9 MPa' }", 6.4)]
    public void It_is_at_most_80_percent_of_the_pressure_at_discovery(string change, double limit) =>
        Assert.Equal(limit, Assess(Given.Structure(change), Given.Loss(8.5, 10, 10)).Plan.TemporaryPressureLimitMPa);

    [Fact]
    public void It_leaves_the_required_reserve_with_the_other_loads_as_they_are()
    {
        var line = Given.Structure("'loads': { 'axialStress': '130 MPa' }");

        var limit = Assess(line, GirthCrack).Plan.TemporaryPressureLimitMPa.Value;

        Assert.InRange(limit, 0.1, 6);
        Assert.InRange(line.AtPressure(new(limit)).Screen(GirthCrack).ReserveFactor.Value, 1 / 0.72, 1.005 / 0.72);
    }

    [Fact]
    public void Where_the_other_loads_leave_no_reserve_it_says_that_no_pressure_is_safe()
    {
        var result = Assess(Given.Structure("'loads': { 'axialStress': '250 MPa' }"), GirthCrack);

        Assert.Equal(0, result.Plan.TemporaryPressureLimitMPa);
        Assert.StartsWith("No pressure is safe", result.VerdictReasons[0]);
        Assert.Contains(result.VerdictReasons[0], result.Plan.Conditions);
    }

    [Theory]
    [InlineData("", 8.5, 10), InlineData("", 8.5, 600), InlineData("'loads': { 'pressureAtDiscovery': '7 MPa' }", 8.5, 10)]
    [InlineData("'loads': { 'cases': [{ 'name': 'surge', 'pressure': '9 MPa' }] }", 8.5, 600)]
    public void Trying_the_limit_or_recording_it_does_not_lower_it_again(string change, double depth, double length)
    {
        var input = Given.Case(Given.Structure(change), Given.Loss(depth, length, 10)) with { AsOf = Given.Inspected.AddYears(1) };
        var planned = Levels.Assess(input);
        var limit = planned.Plan.TemporaryPressureLimitMPa.Value;
        var reduction = planned.Repairs[0] with { Measure = Measure.PressureReduction, Defects = [], PressureLimitMPa = limit };

        Assert.Equal(limit, Levels.Assess(new WhatIf { PressureMPa = limit }.Apply(input)).Plan.TemporaryPressureLimitMPa);
        Assert.Equal(limit, Levels.Assess(input with { Repairs = [new("run", reduction, input.AsOf)] }).Plan.TemporaryPressureLimitMPa);
    }

    [Fact]
    public void It_holds_for_the_size_that_the_defect_has_today()
    {
        var input = Given.Case(Given.Structure(), Given.Loss(5, 600, 10) with { Growth = new(1, 0.2) });

        var later = Levels.Assess(input with { AsOf = Given.Inspected.AddYears(2) });

        Assert.Equal(Assess(Given.Structure(), LongLoss).Plan.TemporaryPressureLimitMPa, later.Plan.TemporaryPressureLimitMPa);
    }

    [Fact]
    public void A_tank_is_given_a_level()
    {
        var tank = Given.Structure("""
            'kind': 'storage-tank', 'geometry': { 'outerDiameter': '30 m' }, 'loads': { 'pressure': null, 'liquidHeight': '15 m' }
            """);

        var plan = Assess(tank, Given.Loss(8.5, 20, 1)).Plan;

        Assert.Null(plan.TemporaryPressureLimitMPa);
        Assert.Contains("Keep the liquid at or below 12 m until the immediate repairs are done.", plan.Conditions);
    }

    private static Assessment Assess(Structure structure, Defect defect) => Levels.Assess(Given.Case(structure, defect));
}
