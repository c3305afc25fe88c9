using System.Globalization;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Tests.Unit.Inspections;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Facts that a side sheet, a comment or an earlier run gives, each beside a sound twin.</summary>
public class LostFactTests
{
    private const string Tally = "Distance [m],Type,Clock,Depth [%],Length [mm]\n0,Weld,,,\n10,Corrosion,3:00,20,40\n500,Weld,,,";

    private static readonly string Joints = Welds(0, 600);

    [Theory]
    [InlineData("metal loss", 900, 12, 130, Verdict.NotFit), InlineData("metal loss", 900, 22, 130, Verdict.Fit)]
    [InlineData("crack", 250, 10, 40, Verdict.NotFit), InlineData("metal loss", 60, 12, 10, Verdict.Fit)]
    public void A_short_and_shallow_call_does_not_account_for_a_defect_that_lacked_margin(
        string type, double length, double laterPercent, double laterLength, Verdict verdict)
    {
        var earlier = Run("2022-10-01", Joints, $"A,{type},400,6:00,external,axial,38,{length},30,");
        var later = Run("2026-10-01", Joints, $"B,{type},400,6:00,external,axial,{laterPercent},{laterLength},30,");

        Assert.Equal(verdict, Assess(Line(), earlier, later).Verdict);
    }

    [Theory]
    [InlineData("wrap", "internal", Verdict.NotFit), InlineData("wrap", "external", Verdict.Fit), InlineData("sleeve", "internal", Verdict.Fit)]
    public void A_later_wrap_does_not_repair_corrosion_from_the_inside(string repair, string surface, Verdict verdict)
    {
        var earlier = Run("2022-10-01", Joints, $"A,metal loss,400,6:00,{surface},,65,300,60,");
        var later = Run("2026-10-01", Joints, $"S,{repair} start,399.5,,,,,,,", $"E,{repair} end,401,,,,,,,");

        Assert.Equal(verdict, Assess(Line(), earlier, later).Verdict);
    }

    [Fact]
    public void A_thin_joint_without_defects_holds_until_a_later_run_gives_its_wall()
    {
        var thin = WithWalls("2022-10-01", "T,girth weld,305,,,,,,,,5.6");

        Assert.Equal(Verdict.NotFit, Assess(Line(), thin, Run("2026-10-01", Joints)).Verdict);
        Assess(Line(), thin, WithWalls("2026-10-01")).AssertFit();
    }

    [Theory]
    [InlineData(5.6, Verdict.NotFit), InlineData(12.7, Verdict.Fit)]
    public void A_change_of_wall_between_welds_is_judged(double wall, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Line(), WithWalls("2026-10-01", $"T,wall thickness change,305,,,,,,,,{wall}")).Verdict);

    [Theory]
    [InlineData("caliper", false), InlineData("mfl", true)]
    public void A_clean_caliper_run_does_not_renew_the_cover_for_metal_loss(string tool, bool isFit)
    {
        var result = Assess(Line(), Run("2010-10-01", Joints, Pit("A", 400, 12)), Run("2026-10-01", Joints).Called(tool));

        Assert.Equal(isFit, result.Verdict == Verdict.Fit);
        Assert.Equal(isFit, result.Blocking().Length == 0);
    }

    [Theory]
    [InlineData("Data quality", "From [m],To [m],Remark\n0,200,Good\n200,320,Sensor loss")]
    [InlineData("Missing data", "Start distance [km],End distance [km],Length [m]\n0.2,0.32,120")]
    [InlineData("Sensor loss", "No,Joint,Start distance [m],End distance [m]\n1,170,200,320")]
    public void A_sheet_of_missing_data_gives_gaps(string sheet, string rows)
    {
        var gap = Assert.Single(Imports.Read(Imports.Workbook(("Tally", Tally), (sheet, rows))).Cover.Missing);

        Assert.Equal((200, 320), (Math.Round(gap.FromM, 6), gap.ToM));
    }

    [Theory]
    [InlineData("Data quality", "From [m],To [m],Remark\n0,500,No data loss"), InlineData("Missing data", "From [m],To [m]\nNone")]
    [InlineData("Summary", "Sensor loss,0.2,0.1")]
    public void A_sheet_that_places_no_missing_data_gives_no_gap(string sheet, string rows) =>
        Assert.Null(Imports.Read(Imports.Workbook(("Tally", Tally), (sheet, rows))).Cover?.Missing);

    [Fact]
    public void Missing_data_in_no_known_unit_stops_the_import() => Assert.Contains("--missing", Assert.Throws<BadInputException>(
        () => Imports.Read(Imports.Workbook(("Tally", Tally), ("Missing data", "From,To\n200,320")))).Message);

    [Theory]
    [InlineData("girth weld,305,,,,,,", "lack of fusion", false), InlineData("girth weld,305,,,,,,", "tie-in", true)]
    [InlineData("metal loss,305,6:00,external,,15,30,30", "incomplete fusion", false)]
    [InlineData("metal loss,305,6:00,external,,15,30,30", "within deformation", false)]
    [InlineData("metal loss,305,6:00,external,,15,30,30", "no dent or deformation", true)]
    [InlineData("dent,305,6:00,external,,1,300,250", "no metal loss or cracking", true)]
    [InlineData("dent,305,6:00,external,,1,300,250", "no associated gouges, cracks or metal loss", true)]
    [InlineData("dent,305,6:00,external,,1,300,250", "no gouge, crack at the apex", false)]
    public void A_comment_counts_for_the_flaws_that_it_asserts(string row, string comment, bool isFit) =>
        Assert.Equal(isFit, Assess(Line(), Run("2026-10-01", Joints, $"X,{row},\"{comment}\"")).Verdict == Verdict.Fit);

    [Theory]
    [InlineData(306, 8.0), InlineData(340, WallMm)]
    public void A_new_defect_takes_the_wall_that_an_earlier_run_lists_for_its_joint(double at, double wall)
    {
        var earlier = WithWalls("2022-10-01", "T,girth weld,305,,,,,,,,8.0");
        var shifted = Joints.Split('\n').Select(weld => weld.Split(',')[2]).Append("305")
            .Select(weld => $"W{weld},girth weld,{double.Parse(weld, CultureInfo.InvariantCulture) + 9},,,,,,,");
        var result = Assess(Line(), earlier, Run("2026-10-01", [.. shifted, Pit("B", at + 9, 20)]));

        Assert.Equal(wall, result.Named("B").WallMm.Value, 6);
    }

    [Fact]
    public void The_newest_run_that_lists_a_joint_gives_its_wall()
    {
        var thin = WithWalls("2018-10-01", "T,girth weld,305,,,,,,,,8.0");
        var result = Assess(Line(), thin, WithWalls("2022-10-01"), Run("2026-10-01", Joints, Pit("B", 306, 20)));

        Assert.Equal(WallMm, result.Named("B").WallMm.Value, 6);
    }

    [Theory]
    [InlineData("leaking", false), InlineData("with cracking", false), InlineData("no cracks or leaks", true)]
    public void A_silent_call_does_not_clear_a_leak_or_a_crack(string comment, bool isFit)
    {
        var result = Assess(Line(), Run("2022-10-01", Joints, Pit("A", 400, 20) + comment), Run("2026-10-01", Joints, Pit("B", 400, 20)));

        Assert.Equal((isFit, !isFit), (result.Verdict == Verdict.Fit, result.Defects.Any(defect => defect.IsCarriedForward)));
    }

    [Theory]
    [InlineData("leaking"), InlineData("with cracking")]
    public void A_call_that_repeats_a_leak_or_a_crack_replaces_the_earlier_one(string comment) => Assert.Single(Assess(
        Line(), Run("2022-10-01", Joints, Pit("A", 400, 20) + comment), Run("2026-10-01", Joints, Pit("B", 400, 20) + comment)).Defects);

    [Theory]
    [InlineData(8, 1, true), InlineData(8, 5, false), InlineData(1.8, 0.5, false)]
    public void A_dent_that_needed_repair_is_not_replaced_by_a_far_shallower_call(double earlier, double later, bool isKept)
    {
        var result = Assess(Line(), Run("2022-10-01", Joints, Dent("A", 400, earlier)), Run("2026-10-01", Joints, Dent("B", 400, later)));

        Assert.Equal(isKept, result.Defects.Any(defect => defect.IsCarriedForward));
        if (isKept) Assert.NotEqual(Verdict.Fit, result.Verdict);
    }

    [Theory]
    [InlineData(62, 35, 18, "A"), InlineData(62, 60, 18, "B"), InlineData(45, 35, 25, "")]
    public void Small_falls_in_depth_add_up(double first, double second, double third, string kept)
    {
        var result = Assess(
            Line(), Run("2018-10-01", Joints, Pit("A", 400, first)), Run("2022-10-01", Joints, Pit("B", 400, second)),
            Run("2026-10-01", Joints, Pit("C", 400, third)));

        Assert.Equal(kept, result.Defects.SingleOrDefault(defect => defect.IsCarriedForward)?.Id ?? "");
    }

    [Theory]
    [InlineData("girth weld", "dent 4% OD on weld", false), InlineData("girth weld", "no dents or leaks", true)]
    [InlineData("bend", "buckle on intrados", false), InlineData("bend", "no wrinkles, dents or buckles", true)]
    [InlineData("girth weld", "leak at weld", false), InlineData("girth weld", "buckle arrestor", true)]
    [InlineData("valve", "failed leak test", false), InlineData("valve", "leak tested", true)]
    public void A_dent_buckle_or_leak_in_the_comment_on_a_harmless_row_counts(string type, string comment, bool isFit) =>
        Assert.Equal(isFit, Assess(Line(), Run("2026-10-01", Joints, $"X,{type},305,,,,,,,\"{comment}\"")).Verdict == Verdict.Fit);

    private static MadeRun WithWalls(string date, params string[] rows) => new(
        $"run-{date}.csv", string.Join('\n', [$"{Header},wall [mm]", .. Joints.Split('\n').Select(weld => $"{weld},{WallMm}"), .. rows]));
}
