using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class ValueTests
{
    private const string Own = "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]\n";

    [Fact]
    public void Our_own_layout_reads_as_written()
    {
        var run = Imports.Read(Own + "M1,metal-loss,12.5,3:00,external,,3.1,120,40\nC1,surface-crack,80.2,12:00,internal,axial,2,32,");

        var loss =
            new Defect { Row = 2, Id = "M1", Type = DefectType.MetalLoss, DistanceM = 12.5, AngleDeg = 90, Surface = Surface.External };
        var crack =
            new Defect { Row = 3, Id = "C1", Type = DefectType.SurfaceCrack, DistanceM = 80.2, AngleDeg = 0, Surface = Surface.Internal };
        Assert.Equal(
            [loss with { DepthMm = 3.1, LengthMm = 120, WidthMm = 40 },
                crack with { Orientation = Orientation.Axial, DepthMm = 2, LengthMm = 32 }], run.Defects);
        Assert.Empty(run.Notes);
    }

    [Theory]
    [InlineData("M1,metal-loss,1,3:00,,,deep,120,40", "depth [mm]", "not a number")]
    [InlineData("M1,metal-loss,1,3:00,,,NaN,120,40", "depth [mm]", "not a number")]
    [InlineData("M1,metal-loss,1,3:00,,,1e999,120,40", "depth [mm]", "not a number")]
    [InlineData("M1,metal-loss,1,3:00,,,-2,120,40", "depth [mm]", "negative")]
    [InlineData("M1,metal-loss,1,3:00,,,2,1e300,40", "length [mm]", "too large")]
    [InlineData("M1,metal-loss,far,3:00,,,2,120,40", "distance [m]", "not a number")]
    [InlineData("M1,metal-loss,1,25:00,,,2,120,40", "clock", "not a position")]
    [InlineData("M1,surface-crack,1,3:00,,sideways,2,120,", "orientation", "not an orientation")]
    public void A_malformed_value_names_its_place(string row, string column, string problem)
    {
        var message = Imports.Refusal(Own + row);

        Assert.StartsWith($"run.csv, row 2, column \"{column}\"", message);
        Assert.Contains(problem, message);
    }

    [Theory]
    [InlineData("type,depth,length [mm]\nML,3,40", "--unit \"depth=UNIT\"")]
    [InlineData("type,depth [mm],length [cubit]\nML,3,40", "\"cubit\" is not a unit")]
    [InlineData("type,depth [mm],length [mm],wall\nML,3,40,0.5", "--unit \"wall=UNIT\"")]
    [InlineData("type,depth [mm],length [mm],wall\nML,3,40,thin", "wall")]
    [InlineData("type,depth [mm],length [mm],wall [in]\nML,3,40,12.7", "cannot be")]
    [InlineData("type,depth [%],length [mm]\nML,0.35,40\nML,0.6,40", "=fraction")]
    [InlineData("type,depth [%],length [mm]\nML,135,40", "more than the whole")]
    [InlineData("type,depth A1 [%],depth B2 [%],length [mm]\nML,30,45,40", "--column \"depth A1 [%]=depth\"")]
    [InlineData("type,depth [mm],depth [mm],length [mm]\nML,3,4,40", "--column \"B=depth\"")]
    [InlineData("type,mean depth [%],length [mm]\nML,30,40", "No column gives the defects' depth")]
    [InlineData("type,depth [%],joint length [m],distance [m]\nML,30,12,4", "No column gives the defects' length")]
    [InlineData("type,depth [%],length [mm],orientation\nML,30,40,6", "hours or degrees")]
    [InlineData("type,depth [%],length [mm],date\nML,30,40,01/02/2024", "could be 2024-02-01 or 2024-01-02")]
    [InlineData("type,depth [%],length [mm],date\nML,30,40,2015-01-01\nML,35,40,2020-01-01", "more than one inspection")]
    [InlineData("id,type,depth [%],length [mm]\nA,ML,30,40\nB;ML;30;40", "one cell")]
    [InlineData("id,type,depth [mm],half length [mm]\nC,crack,3,20", "No column gives the defects' length")]
    [InlineData("apples,pears\n1,2", "No header names")]
    public void What_is_ambiguous_is_named_with_its_remedy(string text, string expected) =>
        Assert.Contains(expected, Imports.Refusal(text));

    [Fact]
    public void Options_settle_columns_and_units()
    {
        var options =
            new ImportOptions { Columns = Imports.Pairs("Tiefe=depth", "C=length"), Units = Imports.Pairs("Tiefe=fraction", "length=in") };

        var defect = Imports.Only("type,Tiefe,Länge\nML,0.35,2", options);

        Assert.Equal((3.5, 50.8), (defect.DepthMm, defect.LengthMm));
    }

    [Theory]
    [InlineData("clock", "09:26:00", 283)]
    [InlineData("clock", "12:30", 15)]
    [InlineData("clock", "1899-12-30 04:30:00", 135)]
    [InlineData("clock", "4.5", 135)]
    [InlineData("clock", "0.1875", 135)]
    [InlineData("clock [hh:mm]", "0.25", 180)]
    [InlineData("clock [h.mm]", "4.30", 135)]
    [InlineData("orientation", "270", 270)]
    [InlineData("orientation [deg]", "-90", 270)]
    [InlineData("orientation [deg]", "6", 6)]
    public void A_clock_is_read_in_each_notation(string header, string value, double degrees) =>
        Assert.Equal(degrees, Imports.Only($"type,depth [%],length [mm],{header}\nML,30,40,{value}").AngleDeg);

    [Theory]
    [InlineData("33,3.4", 3.3)]
    [InlineData("33,5", 5)]
    [InlineData("50,3.4", 5)]
    [InlineData("<10,", 1)]
    public void The_percentage_rules_unless_the_length_is_clearly_deeper(string depths, double expected) =>
        Assert.Equal(expected, Imports.Only($"type,depth [%],depth [mm],length [mm]\nML,{depths},40").DepthMm.Value, 9);

    [Fact]
    public void Every_row_is_accounted_for()
    {
        const string header = "id,type,distance [m],depth [%],length [mm]";
        var run = Imports.Read(
            $"{header}\nA,ML,1,30,40\n\n  ,  ,,,\nW,weld,2,,\n{header}\nA,ML,3,20,40\nTotal,,,50,80\nChecked by the analyst");

        Assert.Equal(new RowTally(6, 2, 1, 3), run.Rows);
        Assert.Equal([(2, "A"), (7, "A-R7")], run.Defects.Select(defect => (defect.Row, defect.Id)));
        Assert.Equal(3, run.Notes.Count(note => note.Contains("Skipped")));
    }

    [Theory]
    [InlineData("run-2015-05-06.csv", "", "", "2015-05-06")]
    [InlineData("run-2015-05-06.csv", "", "07.06.2016", "2016-06-07")]
    [InlineData("run.csv", "Inspection date: 6 May 2015\n", "", "2015-05-06")]
    [InlineData("run.csv", "Report date: 2015-05-06\n", "", "")]
    [InlineData("run-2015.csv", "", "", "")]
    public void The_date_comes_from_a_column_the_name_or_a_title(string name, string title, string cell, string expected) =>
        Assert.Equal(expected, $"{Imports.Read(Imports.File($"{title}type,depth [%],length [mm],date\nML,30,40,{cell}", name)).Date:O}");

    [Fact]
    public void An_inspection_comes_back_whole_from_json()
    {
        var run = Imports.Read(
            "type,distance [m],depth profile [%],length [mm],ERF,B31G Pburst [bar],grade\nsleeve start,1,,,,,\nML,1.2,0 20 45 "
                + "0,40,0.9,150,X52\nsleeve end,2,,,,,");

        var back = JsonSerializer.Deserialize<Inspection>(JsonSerializer.Serialize(run, AssessmentJson.Options), AssessmentJson.Options);

        Assert.Equivalent(run, back, strict: true);
        Assert.Equal([0, 2, 4.5, 0], back.Defects[0].DepthProfileMm);
        Assert.Equal(358.5, back.Defects[0].YieldMPa.Value, 0.1);
        Assert.Equal([new(VendorQuantity.Erf, 0.9), new(VendorQuantity.FailurePressureMPa, 15, "b31g")], back.Defects[0].Vendor);
    }
}
