using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Inspections;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Growth;

public class RunComparisonTests
{
    private static readonly double Assumed = Imports.Line.Uncertainty.MeanGrowthMmPerYear;

    [Fact]
    public void Defects_are_matched_new_or_missing()
    {
        var result = Assess(
            Case("A,ML,10,3:00,2,40|B,ML,50,6:00,5,40|C,ML,90,9:00,2,40", "X,ML,90.3,9:10,2.5,45|Y,ML,10.1,3:00,2.5,40|Z,ML,70,1:00,1,20"));

        Assert.Equal([4, 2, null, null], result.Defects.Select(defect => defect.PreviousRow));
        Assert.Equal(
            ["2010-01-01/C", "2010-01-01/A", "2015-01-01/Z", "2010-01-01/B"], result.Defects.Select(defect => defect.History.Identity));
        Assert.Equal("B", Assert.Single(result.Comparisons[0].Missing).Id);
        Assert.Contains(result.Notes, note => note.Contains("carried forward"));
    }

    [Fact]
    public void A_few_defects_without_welds_are_followed_through_drift()
    {
        var result = Assess(Case(
            "A,ML,100,3:00,2,40|B,ML,600,6:00,2,90|C,ML,1300,9:00,2,25|D,ML,2000,1:00,2,60",
            "A,ML,102,3:00,2,40|B,ML,604,6:00,2,90|C,ML,1307,9:00,2,25|D,ML,2010,1:00,2,60"));

        Assert.Equal([2, 3, 4, 5], result.Defects.Select(defect => defect.PreviousRow));
    }

    [Fact]
    public void One_long_box_continues_every_pit_under_it_and_is_compared_with_the_deepest()
    {
        var result = Assess(Case("A,ML,10.1,3:00,2,30|B,ML,10.5,3:00,3.8,30|C,ML,10.8,3:00,1,30|D,ML,10.5,9:00,5,30", "X,ML,10,3:00,6.4,937"));

        Assert.Equal([2, 3, 4], result.Defects[0].PreviousRows);
        Assert.Equal(3, result.Defects[0].PreviousRow);
        Assert.Equal("D", Assert.Single(result.Comparisons[0].Missing).Id);
    }

    [Fact]
    public void Every_part_of_a_box_that_was_split_continues_it()
    {
        var result = Assess(Case("X,ML,10,3:00,7,937", "A,ML,10.1,3:00,2,30|B,ML,10.5,3:00,7,30|C,ML,10.8,3:00,1,30"));

        Assert.All(result.Defects, defect => Assert.Equal(2, defect.PreviousRow));
        Assert.DoesNotContain(result.Notes, note => note.Contains("much less depth"));
    }

    [Theory]
    [InlineData("B", 3), InlineData("C", 2), InlineData("unknown", 2)]
    public void A_vendors_own_match_is_taken_if_it_lies_near(string previousId, int previousRow)
    {
        var input = Case("A,ML,10,3:00,2,40|B,ML,10.6,9:00,2,40|C,ML,500,3:00,2,40", "X,ML,10,3:00,2,40|Y,ML,500,3:00,2,40");
        var later = input.Latest with { Defects = [input.Latest.Defects[0] with { PreviousId = previousId }, input.Latest.Defects[1]] };

        Assert.Equal([previousRow], Assess(input with { Inspections = [input.Inspections[0], later] }).Defects[0].PreviousRows);
    }

    [Fact]
    public void A_vendors_earlier_depth_gives_a_rate_to_a_lone_run()
    {
        var input = Case("A,ML,10,3:00,6,40|B,ML,50,3:00,2.5,40");
        var run = input.Latest with { Defects = [.. input.Latest.Defects.Select(defect => defect with { EarlierDepths = [new(2005, 2)] })] };

        var found = Assess(input with { Inspections = [run] }).Defects;

        // 4 mm in 4.5 years, less the error of two readings.
        Assert.Equal((4 - Math.Sqrt(2) * 0.78) / 4.5, found[0].Growth.MeanMmPerYear, 0.005);
        Assert.Null(found[1].Growth);
    }

    [Fact]
    public void Metal_loss_that_outgrew_the_tools_difference_in_length_goes_on_lengthening()
    {
        static string Run(double first, double others) => string.Join('|', Enumerable.Range(1, 30).Select(index =>
            index == 1 ? $"A,ML,{20 - first / 2000},3:00,5,{first}" : $"S{index},ML,{index * 20 - others / 2000},3:00,5,{others}"));

        var result = Levels.Assess(Case(Run(30, 60), Run(120, 120)), level: 2).Defects;

        // The later tool doubles every length, so the first has gained 60 mm in five years, less the error of two readings.
        Assert.Equal((60 - Math.Sqrt(2) * 12) / 5, result[0].Growth.Lengthening.MeanMmPerYear, 0.01);
        Assert.Null(result[1].Growth?.Lengthening);
        Assert.True(result[0].Limits.YearsToFailure < 0.9 * result[1].Limits.YearsToFailure);
        Assert.True(result[0].PfByYear[10] > 1.5 * result[1].PfByYear[10]);
    }

    [Fact]
    public void A_long_deep_box_over_earlier_pits_grew_from_the_deepest_of_them()
    {
        // The others read up to 8 % of the wall deeper or shallower, and do not grow.
        static string Others(int swing) => string.Join('|', Enumerable.Range(2, 60).Select(index =>
            $"S{index},ML,{index * 20},3:00,{2 + swing * (index % 5 - 2) * 0.4:0.0},30"));

        var result = Assess(Case($"A,ML,10.1,6:00,3.8,40|B,ML,10.6,6:00,2.5,30|{Others(0)}", $"X,ML,10,6:00,6.4,937|{Others(1)}"));

        // 2.6 mm in five years is 0.52 mm/year. At most one scatter of two readings, 6 % of the wall, is put down to the tools.
        Assert.Equal([2, 3], result.Defects[0].PreviousRows);
        Assert.InRange(Rate(result.Defects[0]), 0.39, 0.52);
    }

    // All corrosion goes from 40 to 60 mm in five years. What cannot grow says how much of that is the tools'.
    [Theory]
    [InlineData(8, 40, 4.0), InlineData(8, 48, 2.4), InlineData(8, 60, 0), InlineData(0, 0, 0)]
    public void Lengthening_that_a_line_shares_counts_beyond_that_of_its_mill_features(int mills, double millLengthMm, double mmPerYear)
    {
        string Run(double corrosion, double mill) => string.Join('|', Enumerable.Range(1, 30 + mills).Select(index =>
            index <= 30 ? $"S{index},ML,{index * 20},3:00,3,{corrosion}" : $"M{index},metal loss manufacturing,{index * 20},3:00,2,{mill}"));

        var result = Assess(Case(Run(40, 40), Run(60, millLengthMm)));

        Assert.Equal(mmPerYear, result.Defects[0].Growth?.Lengthening?.MeanMmPerYear ?? 0, 0.005);
        Assert.Equal(mills == 0, result.Notes.Any(note => note.Contains("50 % longer")));
    }

    [Fact]
    public void A_crack_is_never_matched_with_metal_loss() =>
        Assert.Null(Assess(Case("A,ML,10,3:00,2,40", "A,crack,10,3:00,2,40")).Defects[0].PreviousRow);

    [Fact]
    public void Two_equal_candidates_make_a_doubtful_match() => Assert.Equal(
        MatchStatus.Doubtful, Assess(Case("A,ML,9.95,3:00,2,40|B,ML,10.05,3:00,2,40", "X,ML,10,3:00,2,40")).Defects[0].History.Match);

    [Fact]
    public void A_defect_keeps_its_identity_through_a_run_that_missed_it()
    {
        var found = Assess(Case("A,ML,10,3:00,2,40|B,ML,50,6:00,2,40", "C,ML,10,3:00,2.2,40", "D,ML,10,3:00,2.4,40|E,ML,50,6:00,3,40"))
            .Defects;

        Assert.Equal(["A", "C"], found[0].History.Earlier.Select(seen => seen.Id));
        Assert.Equal(("2010-01-01/B", null), (found[1].History.Identity, found[1].PreviousRow));
    }

    [Fact]
    public void An_engineer_overrules_the_matching()
    {
        var input = Case("A,ML,10,3:00,2,40|B,ML,50,6:00,2,40", "X,ML,10,3:00,2,40|Y,ML,50,6:00,2,40|Z,ML,90,6:00,2,40");
        var id = input.Latest.Id;

        var result = Assess(input with { MatchOverrides = [new(id, 2, null), new(id, 4, 3)] });

        Assert.Equal([(null, MatchStatus.Overruled), (null, MatchStatus.New), (3, MatchStatus.Overruled)],
            result.Defects.Select(d => (d.PreviousRow, d.History.Match)));
        Assert.Throws<BadInputException>(() => Assess(input with { MatchOverrides = [new(id, 2, 99)] }));
    }

    [Theory]
    [InlineData(2.9), InlineData(2), InlineData(0.5)]
    public void A_shallower_reading_never_lengthens_a_life(double depth)
    {
        var steady = string.Join('|', Enumerable.Range(1, 60).Select(index => $"S{index},ML,{index * 20},3:00,2,40"));

        var result = Assess(Case($"A,ML,10,6:00,3,40|{steady}", $"A,ML,10,6:00,{depth},40|{steady}"));

        Assert.Equal(GrowthBasis.Shallower, result.Defects[0].History.GrowthBasis);
        Assert.True(Rate(result.Defects[0]) >= Math.Max(Assumed, Rate(result.Defects[1])));
    }

    [Fact]
    public void A_run_that_sizes_low_teaches_no_slower_rate()
    {
        static string Run(double depth) =>
            string.Join('|', Enumerable.Range(1, 60).Select(index => $"S{index},ML,{index * 20},3:00,{(index == 1 ? 3 : depth)},40"));

        var result = Assess(Case(Run(3), Run(2.5)));

        Assert.All(result.Defects, defect => Assert.True(Rate(defect) >= Assumed));
        Assert.Contains(result.Notes, note => note.Contains("size differently"));
    }

    [Fact]
    public void A_change_within_the_sizing_error_takes_its_neighbours_rate()
    {
        static string Run(double first, double others) =>
            string.Join('|', Enumerable.Range(1, 20).Select(index => $"S{index},ML,{index * 20},3:00,{(index == 1 ? first : others)},40"));

        var found = Assess(Case(Run(2, 2), Run(2.1, 3))).Defects;

        Assert.Equal(Rate(found[1]), Rate(found[0]), 0.005);
    }

    [Fact]
    public void A_joint_that_corrodes_fast_speeds_up_its_slower_looking_defects()
    {
        // Five pits in each of forty joints. Those of every eighth joint deepen by 2 mm, except the first.
        static string Run(int interval) => string.Join('|', Enumerable.Range(0, 200).Select(pit =>
            $"S{pit},ML,{pit / 5 * 12 + pit % 5 + 1},3:00,{2 + interval * (pit / 5 % 8 == 0 && pit % 5 > 0 ? 2 : 0.5)},40"));

        var found = Assess(Case(Run(0), Run(1))).Defects;

        Assert.True(Rate(found[80]) > 1.5 * Rate(found[85]), $"{Rate(found[80])} in the fast joint, {Rate(found[85])} in the next.");
    }

    [Theory]
    [InlineData(0.5), InlineData(-0.5)]
    public void Mill_features_show_the_tools_bias_and_it_is_taken_out_of_the_rates(double bias)
    {
        // Corrosion truly deepens by 1.5 mm in five years.
        static string Run(double grown, double bias) => string.Join('|', Enumerable.Range(1, 120).Select(index => index % 3 == 0
            ? $"S{index},metal loss manufacturing,{index * 20},3:00,{2 + bias},40"
            : $"S{index},ML,{index * 20},3:00,{2 + grown + bias},40"));

        var result = Assess(Case(Run(0, 0), Run(1.5, bias)));

        Assert.Equal(bias, result.Comparisons[0].ToolBias.DeeperMm, 0.01);
        Assert.Equal(0.3, Rate(result.Defects[0]), 0.01);
    }

    [Fact]
    public void A_long_box_over_earlier_pits_grew_at_least_from_the_deepest_of_them()
    {
        var box = Assess(Case("A,ML,10.1,3:00,2,30|B,ML,10.5,3:00,3.8,30", "X,ML,10,3:00,6.4,937")).Defects[0];

        // 2.6 mm in five years, less the error of two readings, √2 · 0.78 mm.
        Assert.InRange(box.Growth.MeanMmPerYear, 0.3, 0.52);
    }

    [Theory]
    [InlineData("A,ML,10,6:00,1,40|"), InlineData("")]
    public void One_fast_defect_is_not_averaged_away_by_quiet_neighbours(string before)
    {
        var steady = string.Join('|', Enumerable.Range(1, 300).Select(index => $"S{index},ML,{index * 20},3:00,1,40"));

        var fast = Assess(Case(before + steady, $"A,ML,10,6:00,7,40|{steady}")).Defects[0];

        // It deepened by 6 mm in five years.
        Assert.InRange(fast.Growth.MeanMmPerYear, 1.0, 1.3);
    }

    [Theory]
    [InlineData("A,ML,10,6:00,1,40|"), InlineData("")]
    public void A_jump_beyond_the_sizing_error_is_believed_however_short_the_interval(string before)
    {
        static string Run(int sign) =>
            string.Join('|', Enumerable.Range(1, 60).Select(index => $"S{index},ML,{index * 20},3:00,{2 + sign * (index % 3 - 1)},40"));
        var input = Case(before + Run(1), $"A,ML,10,6:00,5,40|{Run(-1)}");

        var fast = Assess(input with { Inspections = [input.Inspections[0] with { Date = new(2014, 1, 1) }, input.Latest] }).Defects[0];

        // 4 mm in a year, less the error of two readings: √2 · 0.078 · 10 mm.
        Assert.InRange(fast.Growth.MeanMmPerYear, 2.89, 4);
    }

    [Theory]
    [InlineData(0.2, "A,crack,10,3:00,1,30", "A,crack,10,3:00,3.1,30", "A,crack,10,3:00,3,30")]
    [InlineData(0.4, "B,crack,90,3:00,2,30", "A,crack,10,3:00,3,30|B,crack,90,3:00,2,30")]
    [InlineData(3, "A,through-crack,10,3:00,,20", "A,through-crack,10,3:00,,50")]
    public void A_crack_keeps_the_fastest_growth_that_the_runs_show(double rate, params string[] runs) =>
        Assert.Equal(rate, Assess(Case(runs)).Defects[0].Growth.MeanMmPerYear, 2);

    [Fact]
    public void An_edge_crack_that_lengthened_has_a_life()
    {
        var plate = Given.Structure(Given.Plate);
        var (before, now) = (Run(10), Run(40));

        var crack = Assess(new(plate, [before with { Date = Given.Inspected.AddYears(-2) }, now], Given.Inspected)).Defects[0];

        Assert.Equal(15, crack.Growth.MeanMmPerYear, 1);
        Assert.Equal((crack.Limits.CriticalLengthMm.Value - 40) / 15, crack.Limits.YearsToFailure.Value, 0.02);

        Inspection Run(double length) => Given.Case(plate, Given.Defect(DefectType.EdgeCrack, null, length, 3, null)).Latest;
    }

    [Theory]
    [InlineData("carried forward", "A,ML,10,3:00,2,40|B,ML,50,6:00,7,40", "A,ML,10,3:00,2,40", "A,ML,10,3:00,2,40")]
    [InlineData("much less depth", "A,ML,10,3:00,7,40", "A,ML,10,3:00,4,40")]
    [InlineData("reports no cracks", "A,ML,10,3:00,2,40", "A,ML,10,3:00,2,40|B,crack,50,6:00,3,30")]
    public void A_last_run_that_looks_better_than_its_history_is_noted(string words, params string[] runs)
    {
        Assert.Contains(Assess(Case(runs)).Notes, note => note.Contains(words));
        Assert.DoesNotContain(Assess(Case(runs[^1], runs[^1])).Notes, note => note.Contains(words));
    }

    [Fact]
    public void A_deep_defect_that_went_missing_is_repaired_by_the_plan()
    {
        var input = Case("A,ML,10,3:00,2,40|B,ML,50,6:00,7,40", "A,ML,10,3:00,2,40");

        Assert.Contains(Levels.Assess(input).Plan.Conditions, condition => condition.Contains("Sleeve B"));
    }

    [Fact]
    public void A_rate_that_is_already_set_is_kept()
    {
        var input = Case("A,ML,10,3:00,1,40", "A,ML,10,3:00,6,40");
        var stopped = input.Latest with { Defects = [input.Latest.Defects[0] with { Growth = new GrowthRate(0, 0) }] };

        Assert.Equal(new GrowthRate(0, 0), Assess(input with { Inspections = [input.Inspections[0], stopped] }).Defects[0].Growth);
    }

    [Fact]
    public void Undated_runs_are_told_how_to_get_dates()
    {
        var input = Case("A,ML,10,3:00,1,40", "A,ML,10,3:00,2,40");

        var error = Assert.Throws<BadInputException>(() =>
            Assess(input with { Inspections = [input.Inspections[0] with { Date = null }, input.Latest] }));

        Assert.Contains("--date \"run.csv=YYYY-MM-DD\"", error.Message);
    }

    [Fact]
    public void A_dig_replaces_the_tools_size_and_supplies_a_missing_one()
    {
        var input = Case("A,ML,10,3:00,2,40|B,ML,20,3:00,,40|C,Blorp,30,3:00,,40");
        var digs = DigReader.Read(
            Imports.File("id,tool depth [%],field depth [%]\nA,20,55\nB,,30\nC,,30"), Imports.Line, input.Latest, input.AsOf);

        var result = Assess(FieldMeasurements.Apply(FieldMeasurements.Apply(input with { FieldMeasurements = digs })));

        Assert.Equal(
            [DefectStatus.Assessed, DefectStatus.Assessed, DefectStatus.NotAssessable], result.Defects.Select(defect => defect.Status));
        Assert.Equal(5.5, result.Defects[0].DepthMm);
        Assert.Equal(new DigPoint("A", 2, 2, 5.5, 10), Assert.Single(result.Digs[0].Points));
    }

    [Fact]
    public void A_vendors_figure_is_checked_by_the_method_that_it_names()
    {
        // By hand: 2·10/500 · 1.1·415 · (1 − 0.5) = 9.13 MPa, since z = 200 is beyond 20.
        var run = Imports.Read("type,depth [%],length [mm],B31G Pburst [MPa]\nML,50,1000,9.13\nML,50,1000,8");

        var vendor = Assess(new AssessmentCase(Imports.Line, [run], new DateOnly(2030, 1, 1))).Vendor;

        var row = Assert.Single(vendor.Disagreements);
        Assert.Equal((3, 9.13, true), (row.Row, Math.Round(row.Ours.Value, 6), row.VendorIsMoreCautious));
    }

    [Fact]
    public void The_comparison_comes_back_whole_from_json()
    {
        var input = Case("A,ML,10,3:00,2,40|B,ML,50,6:00,5,40", "X,ML,10,3:00,3,45");
        var text = JsonSerializer.Serialize(
            Assess(input with { FieldMeasurements = [new(input.Latest.Id, "X", input.AsOf, 3.2)] }), AssessmentJson.Options);

        Assert.Equal(
            text, JsonSerializer.Serialize(JsonSerializer.Deserialize<Assessment>(text, AssessmentJson.Options), AssessmentJson.Options));
    }

    private static double Rate(DefectResult defect) => defect.Growth?.MeanMmPerYear ?? Assumed;

    private static Assessment Assess(AssessmentCase input) => Levels.Assess(input, level: 1);

    /// <summary>Runs five years apart from 2010, their rows parted by bars.</summary>
    private static AssessmentCase Case(params string[] runs) => new(
        Imports.Line,
        [.. runs.Select((rows, index) => Imports.Read(
            "id,type,distance [m],clock,depth [mm],length [mm]\n" + rows.Replace('|', '\n'),
            new ImportOptions { Date = new DateOnly(2010 + 5 * index, 1, 1) }))],
        new DateOnly(2030, 1, 1));
}
