using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Unit.Screening;

public class RuleSetTests
{
    private const string Halfway = "'id': 'half', 'says': 'Deep.', 'response': 'scheduled', 'dueDays': 30";

    // The days are those of 49 CFR 192.933, 192.714 and 195.452(h)(4); 0 is immediate and null monitored.
    [Theory]
    [InlineData("us-gas", "", 7, 0.0, null, 365), InlineData("us-gas", ", 'highConsequenceArea': false", 7, 0.0, null, 730)]
    [InlineData("us-gas", "", 6, 0.0, null, null), InlineData("us-gas", "", 2.5, 180.0, WeldContact.Girth, 365)]
    [InlineData("us-liquid", "", 6.5, 120.0, null, 0), InlineData("us-liquid", "", 6.5, 121.0, null, 180)]
    [InlineData("us-liquid", "", 6.5, null, null, 0)]
    [InlineData("us-liquid", "", 3.5, 300.0, null, 60), InlineData("us-liquid", "", 2.5, 0.0, null, 180)]
    [InlineData("us-liquid", "", 2.5, 180.0, null, null)]
    [InlineData("reserve-factor", "", 7, 180.0, null, 180)]
    public void Dents_are_classed_by_depth_and_place(string rules, string more, double percent, double? angle, WeldContact? weld, int? days)
    {
        var result = With(rules, more).Screened(Given.Dent(percent, angle) with { AtWeld = weld, LengthMm = 400 })[0];
        Assert.Equal(days, Days(result));
        Assert.Equal(days switch { null => Zone.Acceptable, 0 => Zone.Unacceptable, _ => Zone.Action }, result.Zone);
    }

    [Theory]
    [InlineData("us-gas-2024-04", 1, 1.09, 0), InlineData("us-gas-2024-04", 1, 1.245, 1826), InlineData("us-gas-2024-04", 1, 1.4, null)]
    [InlineData("us-gas-2024-04", 2, 1.38, 365), InlineData("us-gas-2024-04", 2, 1.45, null), InlineData("us-gas-2024-04", 3, 1.45, 365)]
    [InlineData("us-gas", 1, 1.09, 0), InlineData("us-gas", 1, 1.129, 365), InlineData("us-gas", 1, 1.245, 730)]
    [InlineData("us-gas", 2, 1.38, 365), InlineData("us-gas", 3, 1.45, 365)]
    [InlineData("us-liquid", 1, 0.99, 0), InlineData("us-liquid", 1, 1.05, 180), InlineData("us-liquid", 1, 1.4, null)]
    [InlineData("reserve-factor", 1, 1.05, 0), InlineData("reserve-factor", 1, 1.2, 365)]
    public void Metal_loss_is_classed_by_its_failure_pressure_ratio(string rules, int location, double ratio, int? days)
    {
        var (line, loss) =
            (With(rules, $", 'locationClass': {location}, 'designFactor': 0.72"),
            Given.Loss(4, 200) with { WidthMm = 90, Growth = new(0, 0) });
        Assert.Equal(days, Days(line.AtPressure(new(line.Screen(loss).FailurePressureMPa.Value / ratio)).Screened(loss)[0]));
    }

    [Theory]
    [InlineData(DefectType.Dent), InlineData(DefectType.MetalLoss)]
    public void A_row_that_reports_a_dent_with_a_flaw_is_immediate_though_not_assessable(DefectType type)
    {
        var result = With("us-liquid").Screen(Given.Defect(type, 2, 100) with { IsDentWithFlaw = true, Problem = "Compound." });
        Assert.Equal((DefectStatus.NotAssessable, "top-dent-with-stress-raiser"), (result.Status, result.Response.Rule));
    }

    // 49 CFR 192.933(d)(3)(i): below NPS 12 the limit for a bottom dent is half an inch, which is 4.7 % of this pipe.
    [Theory]
    [InlineData("us-gas", 13, 730), InlineData("us-gas", 12.5, null), InlineData("us-gas-2024-04", 13, null)]
    public void A_bottom_dent_in_a_small_pipe_is_judged_by_its_depth(string rules, double depth, int? days)
    {
        var line = Given.Structure($"'geometry': {{ 'outerDiameter': '273 mm' }}, 'assessment': {{ 'rules': '{rules}' }}");
        Assert.Equal(days, Days(line.Screened(Given.Defect(DefectType.Dent, depth, 400, 5, 180))[0]));
    }

    // 49 CFR 192.933(d)(1)(v)(B)
    [Theory]
    [InlineData("us-gas", null, 0), InlineData("us-gas", 2.0, null), InlineData("reserve-factor", 2.0, null)]
    public void A_crack_deeper_than_the_tool_can_size_is_immediate_until_it_is_measured(string rules, double? reported, int? days)
    {
        var result = With(rules).Screened(Given.Crack(2, 20) with { IsBeyondSizing = true, ReportedDepthMm = reported })[0];
        Assert.Equal((days, reported is null), (Days(result), result.Status == DefectStatus.NotAssessable));
    }

    // 49 CFR 195.452(h)(4)(iii)(I)
    [Theory]
    [InlineData("us-liquid", 1.3, 12, null, 180), InlineData("us-liquid", 1.25, 12, null, null)]
    [InlineData("us-liquid", 1.3, 60, null, null)]
    [InlineData("us-liquid", 1.3, 60, true, 180), InlineData("us-liquid-2015", 1.3, 12, true, null)]
    public void A_groove_on_a_liquid_line_is_known_by_shape_or_by_name(string rules, double depth, double width, bool? named, int? days) =>
        Assert.Equal(days, Days(With(rules).Screened(Given.Loss(depth, 60) with { WidthMm = width, IsGroove = named })[0]));

    // 49 CFR 192.939: by year 7 of a 10-year interval, and by years 7 and 14 of a longer one.
    [Theory]
    [InlineData("", 8, "2032"), InlineData("", 6, "2032 2039"), InlineData(", 'highConsequenceArea': false", 8, "")]
    public void The_confirmatory_assessment_is_a_dated_condition(string more, double pressure, string years)
    {
        var plan = Levels.Assess(Given.Case(With("us-gas", $"{more}, 'horizonYears': 20").AtPressure(new(pressure)))).Plan;
        Assert.Equal(
            years.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(year => $"Carry out a confirmatory direct assessment (49 CFR 192.939) by {year}-01-01."),
            plan.Conditions.Where(condition => condition.Contains("confirmatory")));
    }

    [Fact]
    public void A_due_date_never_falls_after_the_expected_failure()
    {
        var result = With("us-gas").Screened(Given.Loss(6, 400) with { Growth = new(2, 0) })[0];
        Assert.Equal((int)(365.25 * result.Limits.YearsToFailure.Value), Days(result));
    }

    [Theory]
    [InlineData("us-gas", 8, 10.0), InlineData("us-gas", 6, 15.0), InlineData("us-gas", 4, 20.0), InlineData("us-liquid", 8, 5.0)]
    [InlineData("reserve-factor", 8, null)]
    public void The_longest_interval_follows_the_stress(string rules, double pressure, double? years) =>
        Assert.Equal(years, Levels.Assess(Given.Case(With(rules).AtPressure(new(pressure))), 1).LongestIntervalYears);

    [Fact]
    public void A_users_set_fires_and_is_named_but_cannot_pass_a_failing_flaw_or_an_unmentioned_dent()
    {
        var line = Own($"{Halfway}, 'when': {{ 'depthPercent': {{ 'atLeast': 50 }} }}");

        var result = Levels.Assess(Given.Case(line, Given.Loss(5, 20), Given.Loss(4.9, 20), Given.Loss(7.9, 900), Given.Dent(4, 0)), 1);

        Assert.Equal(["half", "no-rule-fired", "unacceptable-zone", null], result.Defects.Select(defect => defect.Response?.Rule));
        Assert.Equal(DefectStatus.NotAssessable, result.Defects[3].Status);
        Assert.Contains(new FiredRule("half", ResponseClass.Scheduled, "Deep.", 1), result.RuleSet.Fired);
        Assert.Contains(new MethodUsed("rules/ours", "2", "Ours"), result.Methods);
    }

    [Theory]
    [InlineData(Halfway + ", 'when': { 'depthPercnt': { 'above': 50 } }", "Did you mean \"depthPercent\"")]
    [InlineData(Halfway + ", 'when': { 'depthPercent': { 'over': 50 } }", "when.depthPercent.over")]
    [InlineData(Halfway + ", 'when': { 'depthPercent': 50 }", "not a range")]
    [InlineData(Halfway + ", 'when': { 'depthPercent': { } }", "no limit")]
    [InlineData(Halfway + ", 'when': { 'depthPercent': { 'above': 800 } }", "out of range")]
    [InlineData(Halfway + ", 'when': { 'erf': { 'above': 1, 'atMost': 1 } }", "never fire")]
    [InlineData(Halfway + ", 'when': { 'type': ['metal loss'] }", "Did you mean \"metal-loss\"")]
    [InlineData(Halfway + ", 'when': { 'type': [] }", "never fire")]
    [InlineData(Halfway + ", 'when': { 'type': 'dent', 'erf': null }", "null")]
    [InlineData(Halfway, "rules[0].when")]
    [InlineData("'id': 'a', 'says': 'A.', 'response': 'scheduled', 'when': { 'type': 'dent' }", "dueDays")]
    [InlineData("'id': 'a', 'says': 'A.', 'response': 'immediate', 'dueDays': 5, 'when': { 'type': 'dent' }", "Only a scheduled rule")]
    [InlineData("'id': 'repaired', 'says': 'A.', 'response': 'immediate', 'when': { 'type': 'dent' }", "already the id")]
    public void A_bad_rule_is_refused_on_load(string rule, string message)
    {
        var error = Assert.Throws<BadInputException>(() => Own(rule));
        Assert.StartsWith("ours.json, rules[0]", error.Place);
        Assert.Contains(message, error.Message);
    }

    private static int? Days(DefectResult result) => result.Response.Class switch
    {
        ResponseClass.Immediate => 0,
        ResponseClass.Scheduled => result.Response.Due.Value.DayNumber - Given.Inspected.DayNumber,
        _ => null,
    };

    private static Structure With(string rules, string more = "") => Given.Structure($"'assessment': {{ 'rules': '{rules}'{more} }}");

    private static Structure Own(string rule) => Given.Structure("'assessment': { 'rules': 'ours.json' }",
        Given.File(
            "ours.json", $"{{ 'id': 'ours', 'version': '2', 'effective': '2024-01-01', 'title': 'Ours', 'rules': [{{ {rule} }}] }}"));
}
