using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Risk;

/// <summary>Cases in which a verdict can overlook something, read from their files. Each has a sound twin.</summary>
public class VerdictTrapTests
{
    private static readonly DateOnly Inspected = new(2026, 10, 1);

    [Theory]
    [InlineData("overpressure", "wall-overstressed", "2500 psi", "1340 psi")]
    [InlineData("class-3-overstressed", "wall-overstressed", "1340 psi", "930 psi")]
    [InlineData("class-3-overstressed", "wall-overstressed", "\"locationClass\": 3", "\"locationClass\": 3, \"designFactor\": 0.72")]
    [InlineData("probability-target", "misses-target", "1160 psi", "600 psi")]
    [InlineData("groove-monitored", "immediate", ",55,30,900", ",15,30,900")]
    [InlineData("ground-limit", "no-safe-load", "330 MPa", "30 MPa")]
    [InlineData("groove-axial-load", "no-safe-load", ",55,30,900", ",10,30,900")]
    [InlineData("stated-tolerance", "immediate", "62,25,87", "62,10,72")]
    [InlineData("charpy-1", "immediate", "1 ft*lbf", "100 ft*lbf", "hook crack in ERW seam weld")]
    public void The_trap_is_not_fit_and_its_twin_is(string trap, string ground, string bad, string sound, string omitted = null)
    {
        var result = Levels.Assess(Read(trap));
        var twin = Levels.Assess(Read(trap, text => (omitted is null ? text : text.Replace(omitted, "")).Replace(bad, sound)));

        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Contains(result.Grounds, finding => finding.Code == ground);
        Assert.True(twin.Verdict == Verdict.Fit, string.Join(' ', twin.VerdictReasons));
    }

    [Theory]
    [InlineData("overpressure"), InlineData("class-3-overstressed"), InlineData("probability-target"), InlineData("groove-monitored")]
    [InlineData("ground-limit"), InlineData("groove-axial-load"), InlineData("groove-liquid"), InlineData("stated-tolerance")]
    [InlineData("charpy-1")]
    public void Doing_the_plan_earns_the_certificate(string trap) =>
        Assert.NotEmpty(PlanLeadsToFitTests.CarryOut(Read(trap), new Random(1)));

    [Fact]
    public void A_groove_that_axial_stress_may_part_gets_a_limit_at_which_it_has_its_reserve()
    {
        var input = Read("groove-monitored");
        var limit = Levels.Assess(input).Plan.TemporaryPressureLimitMPa;

        var tried = Levels.Assess(new WhatIf { PressureMPa = limit }.Apply(input));

        Assert.InRange(tried.Defects[0].ReserveFactor.Value, 1 / 0.72, 1.01 / 0.72);
        Assert.Null(tried.Plan.TemporaryPressureLimitMPa);
    }

    [Fact]
    public void A_groove_on_a_liquid_line_has_180_days_and_a_shallow_one_is_monitored()
    {
        var twin = Levels.Assess(Read("groove-liquid", text => text.Replace(",35,", ",12,")));

        Assert.Equal(new Response(ResponseClass.Scheduled, "groove", Inspected.AddDays(180)),
            Levels.Assess(Read("groove-liquid")).Defects[0].Response);
        Assert.Equal((Verdict.Fit, ResponseClass.Monitored), (twin.Verdict.Value, twin.Defects[0].Response.Class));
    }

    [Theory]
    [InlineData("circumferential grooving", "groove"), InlineData("no grooving", "no-rule-fired"), InlineData("", "no-rule-fired")]
    public void A_wide_patch_is_a_groove_only_where_its_row_says_so(string comment, string rule) => Assert.Equal(
        rule, Levels.Assess(Read("groove-liquid", text => text.Replace("120,12,axial groove", $"40,90,{comment}")), 1)
            .Defects[0].Response.Rule);

    // The pit leaks where 62 % plus the error reaches the wall. ±25 % is a deviation of 19.5 %, and Φ(−38/19.5) = 0.026.
    [Fact]
    public void A_stated_tolerance_sets_the_probability_under_any_rules()
    {
        var result = Levels.Assess(Read("stated-tolerance", text => text.Replace("us-gas", "reserve-factor")));

        Assert.InRange(result.Defects[0].PfByYear[1], 0.026, 0.04);
        Assert.Equal(Verdict.NotFit, result.Verdict);
    }

    [Fact]
    public void A_more_brittle_steel_gets_no_higher_limit() => Assert.InRange(
        Levels.Assess(Read("charpy-1")).Plan.TemporaryPressureLimitMPa.Value, 0,
        Levels.Assess(Read("charpy-4")).Plan.TemporaryPressureLimitMPa.Value);

    private static AssessmentCase Read(string trap, Func<string, string> edit = null)
    {
        SourceFile Open(string name) => MadeLine.FileOf(
            name, (edit ?? (same => same))(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Common", "Traps", trap, name))));

        var asset = AssetReader.Read(Open("structure.json"), Attachments.None);
        return new(asset, InspectionReader.Read(asset, Open("run-2026-10-01.csv"), new ImportOptions()), new DateOnly(2026, 11, 1));
    }
}
