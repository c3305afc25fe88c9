using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Tallies in which another column, or a remark, makes a defect worse than its type, depth and length say.</summary>
public class SecondColumnTests
{
    private const string Header = "Distance [m],Type,Depth [%],Length [mm]";

    [Theory]
    [InlineData("Reference t [mm]", 8, 8), InlineData("Measured WT [mm]", 7, 7)]
    [InlineData("Measured WT [mm]", 9.8, 10), InlineData("Measured WT [mm]", 11, 10), InlineData("Measured WT [mm]", 6, 10)]
    public void A_thin_measured_wall_is_used_unless_it_is_what_remains_under_the_flaw(string column, double measured, double used) =>
        Assert.Equal(used, Imports.Only($"{Header},Nominal t [mm],{column}\n5,ML,40,100,10,{measured}").WallMm);

    [Theory]
    [InlineData(3, 7), InlineData(5.9, 4), InlineData(8, 4)]
    public void The_deeper_of_depth_and_remaining_wall_counts(double remaining, double depth) =>
        Assert.Equal(depth, Imports.Only($"{Header},RWT [mm]\n5,ML,40,100,{remaining}").DepthMm);

    [Theory]
    [InlineData("Corrected depth [%]", 60, true), InlineData("Cluster length [mm]", 400, true)]
    [InlineData("Previous depth [%]", 30, false), InlineData("Depth of cover [in]", 48, false), InlineData("MAOP [bar]", 80, true)]
    [InlineData("Maximum allowable operating pressure [bar]", 80, true), InlineData("MOP [bar]", 1, false)]
    [InlineData("Thickness of pipe body upstream", 10, true)]
    public void A_column_that_is_not_used_and_says_worse_is_noted(string column, double value, bool noted) =>
        Assert.Equal(noted, Imports.Read($"{Header},{column}\n5,ML,40,100,{value}").Notes.Count > 0);

    [Theory]
    [InlineData("Crack?", "yes", "no"), InlineData("Dent interaction", "Y", ""), InlineData("Through wall", "1", "0")]
    [InlineData("Interacts with", "Dent", ""), InlineData("Comment", "possible leak", "no leak")]
    public void A_second_flaw_in_any_column_makes_its_row_not_assessable(string column, string yes, string no) => Assert.Equal(
        [true, false],
        Imports.Read($"{Header},{column}\n5,ML,40,100,{yes}\n9,ML,40,100,{no}").Defects.Select(defect => defect.Problem is not null));

    [Fact]
    public void The_name_of_a_crack_tool_on_every_row_is_no_remark() =>
        Assert.Null(Imports.Only($"{Header},Technology\n5,ML,40,100,crack detection").Problem);

    [Theory]
    [InlineData("On seam weld", "Y", WeldContact.Seam), InlineData("Girth weld interaction", "yes", WeldContact.Girth)]
    [InlineData("Comment", "on long seam", WeldContact.Seam), InlineData("Proximity", "On seam weld", WeldContact.Seam)]
    public void Contact_with_a_weld_is_found(string column, string value, WeldContact weld) => Assert.Equal(
        [weld, null], Imports.Read($"{Header},{column}\n5,ML,40,100,{value}\n9,ML,40,100,").Defects.Select(defect => defect.AtWeld));

    [Theory]
    [InlineData("вмятина с риской", true), InlineData("Dent with stress riser", true), InlineData("Dent w/ blorp", true)]
    [InlineData("Plain dent", false), InlineData("Dent with weld", false)]
    public void A_dent_with_something_else_is_no_plain_dent(string type, bool withFlaw) =>
        Assert.Equal(withFlaw, Imports.Only($"{Header}\n5,{type},1.5,100").IsDentWithFlaw == true);

    [Theory]
    [InlineData("Mill anomaly on girth weld", 40)]
    [InlineData("Bend strain", null), InlineData("Illegal tap", null)]
    public void What_no_method_covers_is_not_assessable(string type, int? depth) =>
        Assert.Contains("No method covers", Imports.Only($"{Header}\n5,{type},{depth},100").Problem);

    [Theory]
    [InlineData("42000", 289.6), InlineData("42", 289.6), InlineData("Grade 359", 359)]
    public void A_grade_may_be_a_bare_figure(string grade, double yield) =>
        Assert.Equal(yield, Imports.Only($"{Header},Grade\n5,ML,40,100,{grade}").YieldMPa.Value, 1);

    [Theory]
    [InlineData("Sleeve", "Circumferential crack", true), InlineData("Sleeve", "Axial crack", false)]
    [InlineData("Wrap", "Internal corrosion", true), InlineData("Wrap", "External corrosion", false)]
    public void A_repair_that_may_not_hold_its_defect_is_noted(string repair, string type, bool noted) => Assert.Equal(
        noted, Imports.Read($"{Header}\n4,{repair} start,,\n5,{type},40,100\n6,{repair} end,,").Notes.Count > 0);

    [Fact]
    public void A_length_of_more_than_is_not_known_to_end_under_a_sleeve() =>
        Assert.Null(Imports.Only($"{Header}\n4,Sleeve start,,\n5,ML,40,>500\n6,Sleeve end,,").RepairedBy);

    [Fact]
    public void A_flag_and_a_measured_wall_can_be_named()
    {
        var options = new ImportOptions { Columns = Imports.Pairs("In dent=flag", "UT [mm]=local-wall") };

        var defect = Imports.Only($"{Header},In dent,UT [mm]\n5,ML,40,100,yes,8", options);

        Assert.Equal((true, 8), (defect.IsDentWithFlaw, defect.WallMm));
    }
}
