using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Screening;

public class DentTests
{
    private const string UsGas = "'assessment': { 'rules': 'us-gas' }";
    private const string Cycled = "'loads': { 'cycles': [{ 'range': '2 MPa', 'perYear': 100 }] }";

    private static Structure WithoutRules => Given.Structure() with { Settings = new() };

    [Theory]
    [InlineData(""), InlineData(UsGas)]
    public void Only_measured_profiles_clear_a_dent(string rules)
    {
        var (line, gentle) = (rules == UsGas ? Given.Structure(rules) : WithoutRules, Bell(percent: 7, spanMm: 1200, sigmaMm: 200));

        var (measured, tallied) = (line.Screen(gentle), line.Screen(gentle with { DepthProfileMm = null, WidthProfileMm = null }));

        Assert.Equal((true, ResponseClass.Monitored), (measured.Dent.ClearedByStrain, measured.Response.Class));
        Assert.InRange(tallied.Dent.StrainPercent.Value, 0, 6);
        Assert.NotEqual(ResponseClass.Monitored, tallied.Response?.Class);
        Assert.NotEqual(ResponseClass.Monitored, line.Screen(gentle with { WidthProfileMm = null }).Response?.Class);
        Assert.NotEqual(ResponseClass.Monitored, line.Screen(gentle with { DepthProfileMm = [0, 42.7, 0] }).Response?.Class);
    }

    [Fact]
    public void A_sharp_apex_condemns_a_dent_that_its_box_would_pass()
    {
        var (line, sharp) = (Given.Structure(UsGas), Bell(percent: 1.5, spanMm: 240, sigmaMm: 22));

        Assert.Equal("dent-strain-above-limit", line.Screen(sharp).Response.Rule);
        Assert.Equal("no-rule-fired", line.Screen(sharp with { DepthProfileMm = null, WidthProfileMm = null }).Response.Rule);
    }

    [Fact]
    public void No_strain_clears_a_dent_deeper_than_a_tenth_of_the_diameter() =>
        Assert.Equal("dent-above-a-tenth", WithoutRules.Screen(Bell(percent: 11, spanMm: 1500, sigmaMm: 300)).Response.Rule);

    // By hand: H0 = 26.17 mm, σa = 30.5 and σm = 213.5 MPa. EPRG 2000 gives 5622·(535/(72.55·3.963))^5.26 = 147,300 cycles,
    // and EPRG 1995 gives 1000·(485/(75.85·1.880))^4.292 = 190,900.
    [Fact]
    public void The_life_is_the_shorter_EPRG_life_over_ten_less_the_years_known()
    {
        var (line, dent) = (Given.Structure([UsGas, Cycled]), Given.Dent(3, 0));
        double Life(Defect defect) => line.Screen(defect).Dent.FatigueLifeYears.Value;

        Assert.Equal(147.3, Life(dent), 0.5);
        Assert.Equal(14.73, Life(dent with { AtWeld = WeldContact.Girth }), 0.05);
        Assert.Equal(140.3, Life(dent with { KnownForYears = 7 }), 0.5);
    }

    // Reference: the life is lognormal about the mean life, with a tenth of it two standard deviations below.
    [Fact]
    public void A_short_life_sets_the_date_of_repair_and_the_probability()
    {
        var line = Given.Structure([UsGas, "'loads': { 'cycles': [{ 'range': '2 MPa', 'perYear': 2455 }] }"]);

        var dent = Levels.Assess(Given.Case(line, Given.Dent(3, 0)), 2).Defects[0];

        Assert.Equal("dent-life-within-horizon", dent.Response.Rule);
        Assert.Equal(3, (dent.Response.Due.Value.DayNumber - Given.Inspected.DayNumber) / 365.25, 0.02);
        Assert.Equal(StandardNormal.Tail(2), dent.PfByYear[6], 5e-4);
    }

    [Fact]
    public void A_dent_is_as_old_as_its_first_report()
    {
        var input = Given.Case(Given.Structure([UsGas, Cycled]), Given.Dent(3, 0), Given.Loss(2, 30, 20), Given.Loss(2, 30, 45));
        input = input with { Inspections = [input.Latest with { Id = "before", Date = Given.Inspected.AddYears(-7) }, input.Latest] };

        var dent = Levels.Assess(input, 1).Defects[0];

        Assert.Equal(140.3, dent.Dent.FatigueLifeYears.Value, 0.5);
        Assert.Equal(dent.Dent.FatigueLifeYears, Explanation.Of(input, dent, 0).Steps.Single(step => step.Symbol == "Tf").Value);
    }

    [Fact]
    public void A_gouge_in_a_dent_gives_it_a_failure_pressure_and_a_probability()
    {
        var gouge = Given.Crack(2, 100, 5.05, 180) with { Type = DefectType.Gouge };
        var input = Given.Case(Given.Structure(UsGas), Given.Dent(3, 180), gouge);

        var results = Levels.Assess(input, 2).Defects;

        Assert.InRange(results[0].FailurePressureMPa.Value, 1, 0.5 * results[1].FailurePressureMPa.Value);
        Assert.All(results, result => Assert.Equal(ResponseClass.Immediate, result.Response.Class));
        Assert.InRange(results[0].PfByYear[0], 0.5, 1);
        Assert.Equal(results[0].FailurePressureMPa, Explanation.Of(input, results[0], 0).Steps.Single(step => step.Symbol == "Pf").Value);
    }

    [Theory]
    [InlineData(0.1, ResponseClass.Scheduled), InlineData(6.5, ResponseClass.Immediate)]
    public void The_gouge_model_waives_no_repair(double depth, ResponseClass response)
    {
        var dent = Bell(percent: 0.5, spanMm: 600, sigmaMm: 100) with { FlawInDent = new(depth, 20, IsSharp: true) };

        Assert.Equal(response, WithoutRules.AtPressure(new(2)).Screen(dent).Response.Class);
    }

    [Fact]
    public void Columns_give_the_profiles_and_the_gouge()
    {
        var dents = Imports.Read("""
            type,distance [m],depth [%],length [mm],width [mm],Axial profile [mm],Circumferential profile [%],Gouge depth [%]
            dent,5,2,300,200,0 5 10 5 0,0 1 2 1 0,
            dent with gouge,9,2,300,200,,,15
            dent with gouge,15,2,300,200,,,
            """).Defects;

        Assert.Equal([0, 5, 10, 5, 0], dents[0].DepthProfileMm);
        Assert.Equal([0, 5, 10, 5, 0], dents[0].WidthProfileMm);
        Assert.Equal((new FlawInDent(1.5, null, IsSharp: true), 10, null), (dents[1].FlawInDent, dents[1].DepthMm, dents[1].Problem));
        Assert.Contains("engineer", dents[2].Problem);
    }

    private static Defect Bell(double percent, double spanMm, double sigmaMm)
    {
        double[] depths =
            [.. Enumerable.Range(-12, 25).Select(step => 6.1 * percent * Math.Exp(-Math.Pow(step * spanMm / 24 / sigmaMm, 2) / 2))];
        return Given.Dent(percent, 0) with { LengthMm = spanMm, WidthMm = spanMm, DepthProfileMm = depths, WidthProfileMm = depths };
    }
}
