using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Documents;
using Integrity.Tests.Unit.Risk;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>When an earlier defect stays, how it grows, and what clears it.</summary>
public class CarryingTests
{
    private static readonly string Joints = Welds(0, 600);

    /// <summary>M2 is deep and long. The later run does not report it, and uses its id for a pit elsewhere.</summary>
    private static readonly MadeRun[] Vanishing =
    [
        Run("2020-10-01", Joints, Pit("M1", 100, 15), Pit("M2", 400, 60, 250)),
        Run("2026-10-01", Joints, Pit("M1", 100, 17), Pit("M2", 500, 12)),
    ];

    private const string Vanished = "M2@2020-10-01";

    [Theory]
    [InlineData(12, 30, false)]
    [InlineData(20, 30, false)]
    [InlineData(25, 30, true)]
    [InlineData(70, 30, true)]
    public void A_trace_may_go_and_a_deeper_defect_may_not(double percent, double length, bool stays)
    {
        var result = Assess(Line(), Run("2020-10-01", Joints, Pit("X", 400, percent, length)), Run("2026-10-01", Joints));

        Assert.Equal(stays ? [KeptBecause.Vanished] : [], result.Defects.Select(defect => defect.Kept.From.Because));
    }

    [Fact]
    public void A_trace_stays_where_the_later_run_has_no_data()
    {
        var later = Run("2026-10-01", Joints) with { Cover = new() { Missing = "390 to 410 m" } };

        Assert.Equal(KeptBecause.NotReached, Assess(Line(), Run("2020-10-01", Joints, Pit("X", 400, 12)), later).Named("X").Kept.From.Because);
    }

    [Fact]
    public void A_coarse_tool_does_not_make_a_defect_a_trace()
    {
        var later = Run("2026-10-01", Joints) with { Cover = new() { Threshold = "40%" } };

        Assert.Equal(KeptBecause.BelowThreshold, Assess(Line(), Run("2020-10-01", Joints, Pit("X", 400, 35)), later).Named("X").Kept.From.Because);
    }

    [Fact]
    public void A_defect_that_one_run_loses_and_the_next_finds_is_counted_once()
    {
        var result = Assess(Line(), Run("2018-10-01", Joints, Pit("X", 400, 30)), Run("2022-10-01", Joints), Run("2026-10-01", Joints, Pit("Y", 400, 33)));

        Assert.Equal("Y", Assert.Single(result.Defects).Id);
    }

    [Fact]
    public void A_carried_defect_has_the_life_and_the_probabilities_that_it_had_before()
    {
        var first = Run("2020-10-01", Joints, Pit("X", 400, 45, 90));
        var alone = Assess(Line(assessment: ", \"horizonYears\": 16"), first).Named("X");

        var carried = Assess(Line(), first, Run("2026-10-01", Joints, Crack("C1", 100, 12, 20))).Named("X");

        Assert.Equal(alone.Limits.YearsToFailure.Value - 6, carried.Limits.YearsToFailure.Value, 0.01);
        Assert.Equal(Duties.LifeYears(alone) - 6, Duties.LifeYears(carried), 0.01);
        Assert.All(carried.PfByYear.Zip(alone.PfByYear.Skip(6)), pf => Assert.InRange(pf.First / pf.Second, 0.98, 1.02));
    }

    [Fact]
    public void A_carried_crack_grows_by_fatigue()
    {
        var line = Line(loads: """, "cycles": [{ "range": "3 MPa", "perYear": 5000 }]""");
        var first = Run("2023-10-01", Joints, Crack("C1", 100, 20, 30));
        var alone = Levels.Assess(Case(line, first), level: 1).Named("C1");

        var carried = Levels.Assess(Case(line, first, Run("2026-10-01", Joints, Pit("M1", 300, 12))), level: 1).Named("C1");

        Assert.True(carried.DepthMm > alone.DepthMm + 0.05);
        Assert.Equal(alone.Limits.YearsToFailure.Value - 3, carried.Limits.YearsToFailure.Value, 0.05);
    }

    [Fact]
    public void Another_tool_s_run_does_not_restart_a_rule_s_clock()
    {
        var first = Run("2024-10-01", Joints, Dent("D1", 100, 7));
        var due = Levels.Assess(Case(Line(), first), level: 1).Named("D1").Response.Due;

        var result = Assess(Line(), first, Run("2026-10-01", Joints, Pit("M1", 300, 12)));

        Assert.Equal(2025, due?.Year);
        Assert.Equal(due, result.Named("D1").Response.Due);
        Assert.Contains(result.Grounds, ground => ground.Code == "overdue");
    }

    [Fact]
    public void Defects_of_different_tools_interact()
    {
        var result = Assess(Line(), Run("2026-06-01", Joints, Dent("D1", 100, 1.5)), Run("2026-10-01", Joints, "M1,metal loss,100.05,12:00,external,,15,30,30,"));

        Assert.Equal(ResponseClass.Immediate, result.Named("D1").Stands.Class);
    }

    [Fact]
    public void Carried_groups_stay_apart()
    {
        var first = Run("2024-10-01", Joints, Pit("A1", 100, 30), Pit("A2", 100.04, 30), Pit("B1", 400, 30), Pit("B2", 400.04, 30));

        var result = Assess(Line(), first, Run("2026-10-01", Joints));

        Assert.Equal([2, 2], result.Defects.CountBy(defect => defect.Group).Select(group => group.Value));
        Assert.Equal(2, result.Defects.Count(defect => defect.Probability.IsOfGroup == true));
    }

    [Fact]
    public void A_carried_defect_takes_the_later_run_s_distances()
    {
        var backwards = string.Join('\n', Joints.Split('\n').Reverse()
            .Select(row => $"{row.Split(',')[0]},girth weld,{600 - double.Parse(row.Split(',')[2]):0.##},,,,,,,"));

        int[] seenAgain = [33, 150, 271, 420, 555];

        var result = Assess(
            Line(), Run("2020-10-01", [Joints, Pit("X", 100, 40, 200), .. seenAgain.Select(at => Pit($"M{at}", at, 15))]),
            Run("2026-10-01", [backwards, .. seenAgain.Select(at => Pit($"M{at}", 599.97 - at, 15))]));

        Assert.Equal(499.8, result.Named("X").DistanceM.Value, 0.02);
    }

    [Fact]
    public void A_ruling_clears_a_vanished_defect_from_its_day_and_under_later_inspections()
    {
        var input = Case(Line(), Vanishing);
        DefectRuling[] ruling = [new(input.Latest.Id, Vanished, Today, "Cut out in 2022")];

        Assert.Equal(Verdict.NotFit, Assess(input).Verdict);
        Assess(input with { Rulings = ruling }).AssertFit();
        Assert.Equal(Verdict.NotFit, Assess(input with { Rulings = ruling, AsOf = Today.AddDays(-1) }).Verdict);
        Assess(Later() with { Rulings = ruling }).AssertFit();
    }

    [Fact]
    public void A_ruling_does_not_clear_what_nobody_has_looked_for()
    {
        var input = Case(Line(), Run("2024-10-01", Joints, Crack("C1", 100, 60, 200)), Run("2026-10-01", Joints, Pit("M1", 300, 12)));

        Assert.Equal(Verdict.NotFit, Assess(input with { Rulings = [new(input.Latest.Id, "C1", Today, "Not reported")] }).Verdict);
    }

    [Fact]
    public void The_repair_of_a_carried_defect_holds_under_later_inspections()
    {
        var input = Case(Line(), Vanishing);
        var order = Assert.Single(Assess(input).Repairs);
        CompletedRepair[] done = [new(input.Latest.Id, order, Today)];

        var repaired = Assess(input with { Repairs = done });

        Assert.Equal([Vanished], order.Defects);
        repaired.AssertFit();
        Assert.Equal([DefectStatus.Repaired, DefectStatus.Assessed], new[] { Vanished, "M2" }.Select(id => repaired.Named(id).Status));
        Assess(Later() with { Repairs = done }).AssertFit();
        Assert.Equal(Verdict.NotFit, Assess(Later()).Verdict);
    }

    [Fact]
    public void A_sleeve_that_the_later_run_lists_explains_it() => Assess(
        Line(), Vanishing[0], Run("2026-10-01", Joints, "S1,sleeve start,399,,,,,,,", "S2,sleeve end,401.5,,,,,,,")).AssertFit();

    [Theory]
    [InlineData(0, null)]
    [InlineData(1.5, 1.5)]
    public void A_dig_gives_a_carried_defect_its_size(double found, double? shown)
    {
        var input = Case(Line(), Vanishing);

        var result = Assess(input with { FieldMeasurements = [new(input.Latest.Id, Vanished, Today, found)] });

        result.AssertFit();
        Assert.Equal(shown, result.Defects.SingleOrDefault(defect => defect.Id == Vanished)?.DepthMm);
    }

    [Fact]
    public void A_dig_s_size_holds_from_the_dig_s_date_and_the_history_shows_both()
    {
        var input = Case(Line(), Run("2020-10-01", Joints, Pit("X", 400, 40, 120)));
        var (dugOn, dugMm) = (new DateOnly(2026, 10, 1), 0.45 * WallMm);
        var asIfInspected = Assess(Line(), Run("2026-10-01", Joints, Pit("X", 400, 45, 120))).Named("X");

        var dug = Assess(input with { FieldMeasurements = [new FieldMeasurement(input.Latest.Id, "X", dugOn, dugMm)] }).Named("X");

        Assert.Equal(asIfInspected.Limits.YearsToAction.Value + 6, dug.Limits.YearsToAction.Value, 0.01);
        Assert.Equal(Duties.LifeYears(asIfInspected) + 6, Duties.LifeYears(dug), 0.01);
        Assert.Equal(asIfInspected.Response, dug.Response);
        Assert.All(dug.PfByYear.Skip(6).Zip(asIfInspected.PfByYear), pf => Assert.InRange(pf.First / pf.Second, 0.98, 1.02));
        Assert.Equal(
            [(2020, Math.Round(0.4 * WallMm, 3)), (2026, Math.Round(dugMm, 3))],
            SizeHistory.Of(dug, input.InspectedOn).Select(size => (size.On.Year, Math.Round(size.DepthMm.Value, 3))));
    }

    [Fact]
    public void A_dig_that_finds_much_more_than_the_tool_did_raises_the_rate()
    {
        var input = Case(Line(), Run("2022-10-01", Joints, Pit("X", 400, 20)));

        var dug = Assess(input with { FieldMeasurements = [new(input.Latest.Id, "X", new(2026, 10, 1), 0.7 * WallMm)] }).Named("X");

        // 50 % deeper, less the tool's 10 %, in four years.
        Assert.Equal(0.4 * WallMm / 4, dug.Growth.MeanMmPerYear, 0.001);
        Assert.Equal(ResponseClass.Scheduled, dug.Stands.Class);
    }

    [Fact]
    public void A_defect_that_has_grown_unacceptable_is_immediate_at_every_level_and_keeps_its_zone()
    {
        // 1.3 % of the wall is left before 80 %, which the default rate takes in little over a year.
        var input = Case(Line(), Run("2023-10-01", Joints, Pit("X", 400, 78.7, 10)));

        Assert.All([1, 2, 3], level => Assert.Equal(
            (Zone.Acceptable, ResponseClass.Immediate, Today),
            Levels.Assess(input, level).Named("X") is var pit ? (pit.Zone, pit.Standing.Class, pit.Standing.Due) : default));
    }

    [Fact]
    public void A_what_if_on_growth_keeps_the_carried_defects()
    {
        var result = Assess(new WhatIf { GrowthMmPerYear = 0.05 }.Apply(Case(Line(), Vanishing)));

        Assert.Equal(0.6 * WallMm + 0.3, result.Named(Vanished).DepthMm.Value, 0.002);
    }

    [Fact]
    public void A_plan_at_a_lower_pressure_keeps_them_too()
    {
        var line = Line();
        var costs = line.Risk.Planning.Costs with { PressureReductionPerPercent = 1 };
        var cheap = line with { Risk = line.Risk with { Planning = line.Risk.Planning with { Costs = costs } } };

        var measures = PlanLeadsToFitTests.CarryOut(Case(cheap, Vanishing), new Random(1));

        Assert.NotEmpty(measures);
    }

    private static AssessmentCase Later() =>
        Case(Line(), [.. Vanishing, Run("2029-10-01", Joints, Pit("M1", 100, 18), Pit("M2", 500, 13))]) with { AsOf = new(2029, 11, 1) };
}
