using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Documents;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Files that look whole, and say less than they seem to.</summary>
public class SilentLossTests
{
    private static readonly string Joints = Welds(0, 600);

    private static readonly string[] Traces = [.. Enumerable.Range(1, 12).Select(index => Pit($"M{index}", 40 * index + 3, 15))];

    [Fact]
    public void A_much_shallower_call_does_not_account_for_a_deep_defect_until_it_is_dug()
    {
        var earlier = Run("2022-10-01", Joints, Pit("A", 400, 60, 300));
        var input = Case(Line(), earlier, Run("2026-10-01", Joints, Pit("B", 400.1, 12, 20)));

        var result = Assess(input);

        Assert.Equal((Verdict.NotFit, KeptBecause.Shrunk), (result.Verdict, result.Named("A").Kept.From.Because));
        Assess(input with { FieldMeasurements = [new(input.Latest.Id, "B", Today, 1.2)] }).AssertFit();
        Assess(input with { Rulings = [new(input.Latest.Id, "A", Today, "A false call")] }).AssertFit();
        Assert.Single(Assess(Line(), earlier, Run("2026-10-01", Joints, Pit("B", 400, 45, 300))).Defects);
    }

    [Theory]
    [InlineData(44, 25, Verdict.NotFit), InlineData(38, 105, Verdict.NotFit), InlineData(44, 105, Verdict.Fit)]
    public void A_far_smaller_call_does_not_account_for_a_defect_without_margin(double depth, double length, Verdict verdict)
    {
        var later = Run("2026-10-01", Joints, Pit("B", 400.1, depth, length));

        Assert.Equal(verdict, Assess(Line(), Run("2022-10-01", Joints, Pit("A", 400, 62, 700)), later).Verdict);
    }

    [Fact]
    public void An_old_file_under_a_new_date_is_no_inspection()
    {
        string[] Rows(int more) => [Joints, .. Enumerable.Range(1, 40).Select(pit => Pit($"M{pit}", 14 * pit + 3, 12 + more * (pit % 2)))];
        var (old, copy) = (Run("2012-10-01", Rows(0)), Run("2026-10-01", Rows(0)));

        var result = Assess(Line(), old, copy);

        Assert.Equal([(Sought.MetalLoss, 0, 600)], result.Blocking());
        Assert.Contains(result.Noted, note => note.Code == "file-is-a-copy");
        Assess(Line(), old, copy.Finding("metal-loss")).AssertFit();
        Assess(Line(), old, Run("2026-10-01", Rows(1))).AssertFit();
    }

    [Fact]
    public void A_crack_from_a_dig_is_no_crack_inspection()
    {
        var (tool, found) = (Run("2026-09-01", [Joints, .. Traces]), Run("2026-10-01", Crack("C", 300, 8, 20)));

        var result = Assess(Line(), tool, found.Called("dig_7"));

        Assert.Equal([(Sought.Cracks, 0, 600)], result.Blocking());
        Assert.Equal(DefectStatus.Assessed, result.Named("C").Status);
        Assess(Line(), tool, found.Called("digby-emat")).AssertFit();
        Assess(Line(), tool, found.Called("dig_7").Finding("cracks")).AssertFit();
    }

    [Theory]
    [InlineData("", true), InlineData(""", "length": "600 m" """, false)]
    public void The_first_page_says_where_a_line_of_no_given_length_is_taken_to_end(string geometry, bool says) => Assert.Equal(
        says, CoverSection.Limits(Assess(Line(geometry), Run("2026-10-01", [Joints, .. Traces]))).Exists(note => note.Code == "length-not-given"));

    [Theory]
    [InlineData("C,crack,400,6:00,external,axial,35,100,,", "in ERW seam")]
    [InlineData("C,dent,400,12:00,external,,3,200,150,", "on girth weld")]
    [InlineData("C,dent,400,12:00,external,,3,200,150,", "dent with gouge")]
    public void What_an_earlier_run_said_of_a_defect_holds_when_the_next_is_silent(string row, string remark)
    {
        var silent = Run("2026-10-01", Joints, row);
        var told = Assess(Line(), Run("2026-10-01", Joints, row + remark)).Named("C");

        var result = Assess(Line(), Run("2022-10-01", Joints, row + remark), silent);

        Assert.Equal((Verdict.NotFit, told.Response, told.ReserveFactor), (result.Verdict, result.Named("C").Response, result.Named("C").ReserveFactor));
        if (told.PfByYear is [var asFound, ..]) Assert.Equal(asFound, result.Named("C").PfByYear[0]);
        Assert.Equal(ResponseClass.Monitored, Levels.Assess(Case(Line(), silent), level: 1).Named("C").Standing.Class);
    }

    [Fact]
    public void A_thin_wall_holds_when_the_next_file_has_no_column_for_it()
    {
        var silent = Run("2026-10-01", Joints, Pit("X", 400, 30, 120));
        var withWall = new MadeRun("run-2022-10-01.csv", $"{Header},wall [mm]\n{Pit("X", 400, 30, 120)},6");

        Assert.Equal((Verdict.NotFit, 6), Assess(Line(), withWall, silent) is var result ? (result.Verdict, result.Named("X").WallMm) : default);
    }

    [Fact]
    public void A_trace_in_a_dent_does_not_go()
    {
        var dent = Dent("D", 400, 1.5);

        var result = Assess(
            Line(), Run("2022-10-01", Joints, dent, "X,metal loss,400.05,12:00,external,,15,30,30,"), Run("2026-10-01", Joints, dent, Pit("M", 90, 12)));

        Assert.Equal(ResponseClass.Immediate, result.Named("D").Standing.Class);
    }

    [Fact]
    public void A_pit_on_the_other_surface_does_not_account_for_a_defect_without_margin() => Assert.Equal(
        Verdict.NotFit,
        Assess(
            Line(), Run("2022-10-01", Joints, Pit("A", 400, 60, 300)),
            Run("2026-10-01", Joints, Pit("B", 400.1, 40, 60).Replace("external", "internal"))).Verdict);

    [Fact]
    public void A_short_list_does_not_renew_an_old_run_s_cover() => Assert.Equal(
        Verdict.Incomplete, Assess(Line(), Run("2012-10-01", Joints, Pit("A", 100, 15)), Run("2026-10-01", Pit("A", 100, 16))).Verdict);

    [Fact]
    public void One_far_row_does_not_stretch_a_run_over_the_distance_between() =>
        Assert.Equal([(Sought.MetalLoss, 600, 9000)], Assess(Line(), Run("2026-10-01", Joints, Pit("M1", 9000, 15))).Blocking());

    [Fact]
    public void A_hole_in_a_complete_tally_of_welds_is_missing_data()
    {
        var run = Run("2026-10-01", Welds(0, 300), Pit("M1", 100, 15), Welds(5000, 5300));

        Assert.Equal([(Sought.MetalLoss, 300, 5000)], Assess(Line(), run).Blocking());
        Assess(Line(), run.Covering("0 to 5300 m")).AssertFit();
    }

    [Fact]
    public void A_file_that_lists_only_the_welds_beside_its_defects_has_no_holes() => Assess(
        Line(), Run("2026-10-01", [.. Enumerable.Range(0, 12).SelectMany(at => new[] { Welds(200 * at, 200 * at + 12), Pit($"M{at}", 200 * at + 5, 12) })]))
        .AssertFit();

    [Theory]
    [InlineData("50%", Verdict.Incomplete)]
    [InlineData("25%", Verdict.Fit)]
    public void A_list_of_only_the_deepest_defects_is_no_cover(string threshold, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Line(), Run("2026-10-01", Joints) with { Cover = new() { Threshold = threshold } }).Verdict);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_file_that_loses_nearly_every_defect_renews_no_cover_unless_its_tool_is_stated(int listed)
    {
        var (earlier, later) = (Run("2015-10-01", [Joints, .. Traces]), Run("2026-10-01", [Joints, .. Traces[..listed]]));

        var result = Levels.Assess(Case(Line(), earlier, later), level: 1);

        Assert.Equal([(Sought.MetalLoss, 0, 600)], result.Blocking());
        Assert.Equal(Traces.Length, result.Defects.Count);
        Assess(Line(), earlier, later.Finding("metal-loss")).AssertFit();
    }

    [Fact]
    public void A_failure_beyond_the_data_shows_that_the_line_goes_on()
    {
        var input = Case(Line(), Run("2026-10-01", Joints)) with { Incidents = [new(new(2020, 1, 1), Threat.ExternalCorrosion, "Leak", 9000)] };

        Assert.Equal([(Sought.MetalLoss, 600, 9000)], Assess(input).Blocking());
    }

    [Theory]
    [InlineData("tractor")]
    [InlineData("vehicle-frame")]
    public void A_unit_or_zone_that_failed_is_not_mended_by_leaving_it_out(string sample)
    {
        var whole = RecordCases.Sample(sample);
        var before = whole.Assess().Defects;
        var failing = before.Where(item => item.Zone != Zone.Acceptable).Select(item => item.Id).ToArray();
        var rows = before.Where(item => item.Zone == Zone.Acceptable).Select(item => item.Row).ToHashSet();
        Engineering.Inspections.AssetRecords passing = whole.Latest.Records switch
        {
            Engineering.Fatigue.FrameRecords frame => frame with { Zones = [.. frame.Zones.Where(zone => rows.Contains(zone.Row))] },
            Engineering.Diagnosis.MachineRecords machine => machine with { Units = [.. machine.Units.Where(unit => rows.Contains(unit.Row))] },
            _ => null,
        };
        var input = whole with { Inspections = [whole.Latest, whole.Latest with { Id = "later", Date = RecordCases.AsOf, Records = passing }] };

        var result = input.Assess();

        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.All(failing, id => Assert.NotEqual(ResponseClass.Monitored, result.Named(id).Standing.Class));
        Assert.Subset(result.Repairs.SelectMany(repair => repair.Defects).ToHashSet(), failing.ToHashSet());
        Assert.Contains(failing[0], string.Concat(Reports.Made.Pages(AssessmentReport.Pdf(input, result))));
        Assert.DoesNotContain(input.After(Measure.Replace, failing).Assess().Defects, item => item.IsCarriedForward);
    }
}
