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

    private static MadeRun WithWalls(string date, params string[] rows) => new(
        $"run-{date}.csv", string.Join('\n', [$"{Header},wall [mm]", .. Joints.Split('\n').Select(weld => $"{weld},{WallMm}"), .. rows]));
}
