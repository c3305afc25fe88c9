using ClosedXML.Excel;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Files in which a defect could pass for safer than it is.</summary>
public class OverlookedDangerTests
{
    private const string Remarked = "Distance [m],Type,Depth [%],Length [mm],Comment\n";

    [Fact]
    public void Headers_of_many_words_are_not_cut_at_their_spaces()
    {
        var defect = Imports.Only(
            "N особ.;Дистанция по одометру (м);Толщ. ст. (мм);Описание особенности;Глубина (мм);Длина (мм);Ширина (мм);"
            + "Угл. пол. (град)\n1;10,5;9;Потеря металла;4,5;100;50;90");

        Assert.Equal((10.5, 9, 4.5, 100, 90), (defect.DistanceM, defect.WallMm, defect.DepthMm, defect.LengthMm, defect.AngleDeg));
    }

    [Theory]
    [InlineData("Girth weld", "girth weld crack", 1), InlineData("Seam weld", "possible crack-like indication", 1)]
    [InlineData("Girth weld", "no cracks", 0), InlineData("Sleeve", "over a crack", 0), InlineData("Fitting", "crack arrestor", 0)]
    public void A_crack_in_the_comment_of_a_harmless_row_is_not_assessable(string type, string comment, int defects) =>
        Assert.Equal(defects, Imports.Read($"{Remarked}5,{type},,,{comment}").Defects.Count(defect => defect.Problem is not null));

    [Fact]
    public void Another_flaw_in_such_a_comment_is_noted() =>
        Assert.Contains(Imports.Read($"{Remarked}5,Patch,,,lamination").Notes, note => note.Contains("tells of a flaw"));

    [Fact]
    public void A_failed_formula_does_not_hand_a_joint_the_wall_upstream()
    {
        var file = Imports.Workbook(book =>
        {
            var sheet = book.AddWorksheet("Tally");
            sheet.Cell("A1").InsertData(new object[][]
            {
                ["Distance [m]", "Type", "Wall [mm]", "Depth [%]", "Length [mm]"], [0, "Weld", 12], [12, "Weld"], [15, "ML", null, 50, 100],
            });
            sheet.Cell("C3").Value = XLError.NoValueAvailable;
        });

        Assert.Contains("row 3", Assert.Throws<BadInputException>(() => Imports.Read(file)).Message);
    }

    [Fact]
    public void A_failed_formula_in_a_depth_leaves_one_defect_not_assessable()
    {
        var run = Imports.Read($"{Remarked}0,Weld,#DIV/0!,,\n5,ML,#VALUE!,40,\n8,ML,30,40,");

        Assert.Equal([true, false], run.Defects.Select(defect => defect.Problem is not null));
        Assert.Contains(run.Notes, note => note.Contains("spreadsheet's error") && note.Contains("row 3"));
    }

    [Fact]
    public void A_column_that_may_be_a_thinner_wall_must_be_named()
    {
        const string Header = "Required wall thickness [mm]";
        const string Text = $"Distance [m],Type,{Header},Depth [%],Length [mm]\n5,ML,6.4,50,100";

        Assert.Contains($"--column \"{Header}=wall\"", Imports.Refusal(Text));
        Assert.Equal(6.4, Imports.Only(Text, new ImportOptions { Columns = Imports.Pairs($"{Header}=wall") }).WallMm);
        Assert.Null(Imports.Only(Text, new ImportOptions { Columns = Imports.Pairs($"{Header}=ignore") }).WallMm);
    }

    [Theory]
    [InlineData("S [mm]", 6, "wall"), InlineData("δ [мм]", 6, "wall"), InlineData("Re [MPa]", 290, "yield")]
    [InlineData("σт [МПа]", 290, "yield")]
    public void So_must_a_symbol_that_may_be_a_thinner_wall_or_a_weaker_steel(string header, int value, string field) => Assert.Contains(
        $"--column \"{header}={field}\"", Imports.Refusal($"Distance [m],Type,{header},Depth [%],Length [mm]\n5,ML,{value},50,100"));

    [Fact]
    public void A_grade_is_found_under_a_vague_header() =>
        Assert.Equal(290, Imports.Only("Distance [m],Type,Material,Depth [%],Length [mm]\n5,ML,L290,50,100").YieldMPa);

    [Fact]
    public void A_far_thicker_wall_is_noted() => Assert.Contains(
        Imports.Read("Distance [m],Type,Wall [mm],Depth [mm],Length [mm]\n5,ML,95,7,100").Notes, note => note.Contains("more than twice"));

    [Theory]
    [InlineData("wrinkles-2020-01-02.csv", DefectType.Anomaly), InlineData("north mfl and geometry.csv", DefectType.MetalLoss)]
    public void A_file_named_for_another_flaw_is_not_metal_loss(string name, DefectType type) =>
        Assert.Equal(type, Imports.Read(Imports.File("Distance [m],Depth [%],Length [mm]\n5,7,100", name)).Defects[0].Type);

    [Theory]
    [InlineData(2.5, 2.5), InlineData(102.5, null)]
    public void On_a_tank_an_elevation_is_the_height_unless_it_is_above_the_sea(double elevation, double? height)
    {
        var tank = Given.Structure("'kind': 'storage-tank', 'loads': { 'pressure': null, 'liquidHeight': '10 m' }");
        var file = Imports.File($"Elevation [m],Type,Depth [%],Length [mm]\n{elevation},ML,40,100");

        Assert.Equal(height, InspectionReader.Read(tank, file, new ImportOptions())[0].Defects[0].DistanceM);
    }

    [Theory]
    [InlineData("0.75,", "fraction"), InlineData("30,SCC found", "crack"), InlineData(",", "empty")]
    public void A_dig_that_could_clear_a_dangerous_defect_is_refused(string cells, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => DugDepth(cells)).Message);

    [Theory]
    [InlineData("75%,", 7.5), InlineData("0.5%,", 0.05), InlineData("30,no cracks", 3)]
    public void A_digs_depth_may_carry_its_sign(string cells, double depth) => Assert.Equal(depth, DugDepth(cells), 9);

    private static double DugDepth(string cells) => DigReader.Read(
        Imports.File($"id,field depth [%],finding\nR2,{cells}"), Imports.Line, Imports.Read($"{Remarked}5,ML,70,100,"), new(2030, 1, 1))[0]
        .DepthMm;
}
