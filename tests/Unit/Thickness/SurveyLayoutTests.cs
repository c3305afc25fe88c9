using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Thickness;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>Invented surveys in the ways that inspectors keep them. A "|" stands for the end of a line.</summary>
public class SurveyLayoutTests
{
    private const string Two = "A 2016-05-02 8, 2024-06-20 7.2; B 2016-05-02 8.1, 2024-06-20 4.4";

    [Theory]
    [InlineData("location,date,thickness [mm]|A,2016-05-02,8|B,2016-05-02,8.1|A,2024-06-20,7.2|B,2024-06-20,4.4")]
    [InlineData("CML,Inspection Date,UT Reading (mm),Inspector|A,6/20/2024,7.2,JS|,5/2/2016,8,JS|B,6/20/2024,4.4,JS|,5/2/2016,8.1,JS")]
    [InlineData("TML;Fecha;Espesor (mm)|A;02.05.2016;8,0|B;;8,1|A;20.06.2024;7,2|B;;4,4")]
    [InlineData("location,date,reading,unit|A,2016-05-02,8,mm|B,2016-05-02,0.81,cm|A,2024-06-20,7.2,mm|B,2024-06-20,4.4,mm")]
    [InlineData("Thickness log|Units:,mm||CML,2016-05-02,2024-06-20,Rate (mm/y),Life|A,8,7.2,0.1,40|B,8.1,4.4,0.45,2.5")]
    [InlineData("CML No.,Thickness 20-Jun-2024 (mm),Thickness 02-May-2016 (mm),Loss (mm)|A,7.2,8,0.8|B,4.4,8.1,3.7")]
    [InlineData("CML,2016-05-02,2024-06-20|,mm,mm|A,8,7.2|B,8.1,4.4*|Minimum,8,4.4|Average,8.05,5.8")]
    [InlineData(",2016-05-02,,,2024-06-20,,|TML,Top,Side,Bottom,Top,Side,Bottom|A,8.2,8,8.3,7.2,7.5,7.6|B,8.1,8.2,8.2,7.7,7.8,4.4")]
    [InlineData("CML,Previous Date,Previous Thickness (mm),Current Date,Current Thickness (mm),Next Date|A,2016-05-02,8,2024-06-20,7.2,2030-01-01"
        + "|B,2016-05-02,8.1,2024-06-20,4.4,2026-01-01")]
    [InlineData("CML,First Reading [mm],First Date,Last Reading [mm],Last Date|A,8,2016-05-02,7.2,2024-06-20|B,8.1,2016-05-02,4.4,2024-06-20")]
    [InlineData("TML,Date,Thk [mm],Date,Thk [mm]|A,2016-05-02,8,2024-06-20,7.2|B,2016-05-02,8.1,2024-06-20,4.4")]
    [InlineData("TML,Reading 1 [mm],Date 1,Reading 2 [mm],Date 2|A,8,2016-05-02,7.2,2024-06-20|B,8.1,2016-05-02,4.4,2024-06-20")]
    [InlineData("Date,A [mm],B [mm]|2016-05-02,8,8.1|2024-06-20,7.2,4.4")]
    [InlineData("Date: 2016-05-02|Location,Thickness [mm]|A,8|B,8.1||Date: 2024-06-20|Location,Thickness [mm]|A,7.2|B,4.4")]
    [InlineData("Location,Date,Wall [mm],Location,Date,Wall [mm]|A,2016-05-02,8,B,2016-05-02,8.1|A,2024-06-20,7.2,B,2024-06-20,4.4")]
    [InlineData("location,date,0°,90°,180°,270°,Min|A,2016-05-02,8.1,8,8.2,8.3,8|B,2016-05-02,8.1,8.2,8.3,8.2,8.1"
        + "|A,2024-06-20,7.2,7.4,n/a,7.3,7.2|B,2024-06-20,7.9,4.4,7.7,7.8,7.7")]
    [InlineData("location,date,1,2,3|A,2016-05-02,8.1,8,8.2|B,2016-05-02,8.1,8.2,8.3|A,2024-06-20,7.2,7.4,7.3|B,2024-06-20,7.9,4.4,7.7")]
    [InlineData("location,date,Min [mm],Avg [mm],Max [mm]|A,2016-05-02,8,8.2,8.4|B,2016-05-02,8.1,8.2,8.3|A,2024-06-20,7.2,7.5,7.9|B,2024-06-20,4.4,7,8")]
    [InlineData("location,date,thickness [mm],pit depth [mm]|A,2016-05-02,8,|B,2016-05-02,8.1,|A,2024-06-20,7.2,|B,2024-06-20,7.4,3")]
    [InlineData("Line,CML,Date,Measured [mm]|plant,A,2016-05-02,8|plant,B,2016-05-02,8.1|other,A,2016-05-02,30|plant,A,2024-06-20,7.2|plant,b,2024-06-20,4.4")]
    [InlineData("Inspection,1,2|Date,2016-05-02,2024-06-20|A,8,7.2|B,8.1,4.4")]
    [InlineData("Точка;Дата;Толщина, мм|A;02.05.2016;8,0|B;02.05.2016;8,1|A;20.06.2024;7,2|B;20.06.2024;4,4")]
    public void One_history_is_read_from_each_layout(string text) => Assert.Equal(Two, Said(Read(text)));

    [Theory]
    [InlineData("CML,2016,2024|A,8,7.2|B,8.1,4.4", "A 2016-01-01 8, 2024-01-01 7.2; B 2016-01-01 8.1, 2024-01-01 4.4")]
    [InlineData("CML,May-16,06/2024|A,8,7.2|B,8.1,-", "A 2016-05-01 8, 2024-06-01 7.2; B 2016-05-01 8.1")]
    [InlineData("CML,Thickness [mm]|1,7.2|2,no access|3,4.4", "1  7.2; 2; 3  4.4")]
    [InlineData("No,N,E,S,W|1,8.1,8.0,1.4,8.2|2,8.0,7.9,1.2,8.1", "1  1.4; 2  1.2")]
    [InlineData("CML,Point,Reading [mm]|7,Top,7.9|7,Bottom,4.4", "7 Top  7.9; 7 Bottom  4.4")]
    [InlineData("CML,Readings [mm],,,Remarks|7,7.9,7.8,4.4,|8,7.5,7.6,7.7,ok", "7  4.4; 8  7.5")]
    [InlineData("CML,Thickness [mm],Min [mm]|1,7.9,7.1|2,7.8,4.4|3,7.7,7.3", "1  7.1; 2  4.4; 3  7.3")]
    [InlineData("CML,Previous [mm],Current [mm]|1,8,7.1|2,4.4,7.8", "1  7.1; 2  4.4")]
    [InlineData("CML,Thickness [mm]|1,7.9|2,7.8|Minimum,4.4", "1  7.9; 2  7.8; Minimum  4.4")]
    [InlineData("Report date: 2026-11-20|Inspected on:,2026-03-04,Next inspection:,2031-03-04|Location,Thickness [in]|A,.25",
        "A 2026-03-04 6.35")]
    [InlineData("Location,Elevation [m],Thickness [mm]|N,0.5,7.9|N,1.5,4.4|S,0.5,7", "N at 0.5  7.9; N at 1.5  4.4; S  7")]
    [InlineData("Location,Thickness [mm],Max wall loss [mm]|A,8.18,0.2|B,8.18,6", "A  8.18; B  2.179")]
    [InlineData("Location,Nominal [mm],Wall loss [%]|A,8,10|B,8,70", "A  7.2; B  2.4")]
    [InlineData("CML,Thickness [mm],Max pit depth [mm]|1,8.1,5", "1  3.1")]
    [InlineData("CML,Reading [mm]|1,7.9/7.8/3.1|Inspected by: X,Date: 25/03/2024", "1  3.1")]
    [InlineData("Circuit,CML,Reading [mm]|C1,1,8|C2,1,3", "C1 1  8; C2 1  3")]
    [InlineData("Item,Length [m],Thickness [mm]|Spool 1,6,7.9|Spool 2,3,2.9", "Spool 1  7.9; Spool 2  2.9")]
    [InlineData("CML,Thickness [mils]|1,250|2,300", "1  6.35; 2  7.62")]
    public void No_thin_reading_is_lost(string text, string expected) => Assert.Equal(expected, Said(Read(text)));

    [Theory]
    [InlineData("CML,Size,Nominal [mm],T-min [mm],Reading [mm]|1,2\",3.91,2.5,3.6|2,2\",3.91,2.5,3.5")]
    [InlineData("CML,DN,Wall thickness [mm],Min. Thickness [mm],Measured [mm]|1,50,3.91,2.5,3.6|2,50,3.91,2.5,3.5|3,50,3.91,2.5,3.4|4,50,3.91,2.5,3.7")]
    [InlineData("CML,OD [mm],Original thickness,Retirement thickness,Actual [mm],CA [mm]|1,60.3,3.91,2.5,3.6,1.5")]
    public void A_rows_own_sizes_are_kept_apart_from_its_readings(string text)
    {
        var first = Read(text).Survey.Locations[0];
        Assert.Equal((3.91, 2.5, 3.6), (first.NominalMm, first.RequiredMm, first.Readings.Single().Mm));
        Assert.Equal(60.3, first.OuterDiameterMm.Value, 0.1);
    }

    [Theory]
    [InlineData("Course,Location,Thickness [in]|1,N,0.36|,S,0.35|2,N,0.3", "Course 1:N, Course 1:S, Course 2:N")]
    [InlineData("Location,Thickness [in]|Course 1|N,0.36|Course 2|N,0.3|Roof|N,0.19", "Course 1:N, Course 2:N, Roof:N")]
    [InlineData("Course,North,East,South,West|1,0.36,0.35,0.36,0.37|2,0.3,0.31,0.3,0.3", "Course 1:least, Course 2:least")]
    [InlineData("Position,Course 1,Course 2|North,0.36,0.3", "Course 1:North, Course 2:North")]
    [InlineData("Course 1,0.36,0.358,0.15|Roof,0.18,0.17,0.18", "Course 1:Course 1, Roof:Roof")]
    [InlineData("Location,Thickness [in]|Roof plate 3,0.19|1 ft above floor,0.35|Bottom,0.36",
        "Roof:Roof plate 3, :1 ft above floor, :Bottom")]
    public void A_tanks_parts_are_told_from_columns_headings_and_names(string text, string expected) => Assert.Equal(
        expected, string.Join(", ", Read(text, Plant.Tank).Survey.Locations.Select(location => $"{location.Component}:{location.Name}")));

    [Theory]
    [InlineData("P1,A,2020-01-01,0", "row 3", "zero")]
    [InlineData("P1,A,2020-01-01,-4", "row 3", "zero")]
    [InlineData("P1,A,2020-01-01,81", "row 3", "far above")]
    [InlineData("P1,A,2020-01-01,0.31", "row 3", "inches among millimetres")]
    [InlineData("P1,A,2020-01-01,0.31 in", "row 3", "the column is in mm")]
    [InlineData("P2,A,2020-01-01,7", "row 3", "no component \"P2\"")]
    [InlineData("P1,A,2020-13-45,7", "row 3", "not a date")]
    [InlineData("P1,A,3/4/2020,7", "row 3", "could be")]
    [InlineData("P1,A,2020-01-01,HOLE", "row 3", "least wall")]
    [InlineData("P1,A,2020-01-01,<2", "row 3", "least wall")]
    [InlineData("P1,A,2020-01-01,#REF!", "row 3", "not a reading")]
    [InlineData("P1,A,2020-01-01,7,2", "row 3", "decimal comma")]
    [InlineData("P1,A,2027-01-01,7", "row 3", "future")]
    public void Bad_input_names_its_row(string row, string place, string problem)
    {
        var error = Assert.Throws<BadInputException>(() =>
            Plant.Assess(Plant.Circuit, $"{Plant.Header}P1,B,2019-01-01,8.1\n{row}\nP1,C,2019-01-01,8"));
        Assert.Contains(place, error.Place);
        Assert.Contains(problem, error.Message);
    }

    [Fact]
    public void An_unknown_column_that_could_be_thinner_stops_the_import_until_it_is_named()
    {
        const string Text = "CML,Thickness [mm],Recheck|1,7.9,7.8|2,7.8,4.4|3,7.7,7.7";
        Assert.Contains("--column \"Recheck=thickness\"", Assert.Throws<BadInputException>(() => Read(Text)).Remedy);
        Assert.Contains("2  4.4", Said(Read(Text, options: new() { Columns = Imports.Pairs("Recheck=thickness") })));
        Assert.Contains("2  7.8", Said(Read(Text, options: new() { Columns = Imports.Pairs("Recheck=ignore") })));
    }

    [Fact]
    public void A_minimum_that_could_be_either_is_asked_about() => Assert.Contains(
        "least reading or the required thickness",
        Assert.Throws<BadInputException>(() => Read("CML,Thickness [mm],Min [mm]|1,7.9,3.2|2,7.1,2.4|3,7.5,3.9")).Problem);

    [Fact]
    public void A_tanks_workbook_takes_its_date_from_the_cover_and_its_parts_from_the_sheets()
    {
        var book = Imports.Workbook(
            ("Report", "Client,Example\nDate of inspection,2025-05-06\nDiameter,60,ft"),
            ("Roof", "Plate,R1,R2,R3,Min\n1,0.18,0.17,0.18,0.17"),
            ("Shell", "Course,Plate,Top,Middle,Bottom,t nom,t min\n1,1,0.36,0.36,0.35,0.375,0.205\n2,1,0.3,0.3,0.29,0.3125,0.152"),
            ("Nozzles", "Nozzle,Size,Top,Bottom,Left,Right\nN1,6,0.43,0.42,0.43,0.43"),
            ("Settlement", "Point,Elevation (ft),Deviation (in)\n1,4.31,0.2\n2,4.33,0.3"));
        var result = Levels.Assess(new(Plant.Tank, InspectionReader.Read(Plant.Tank, book, new()), Plant.Today), 1);
        Assert.Equal(
            ["Roof:1", "Course 1:1", "Course 2:1", "Nozzle:N1", "Course 3:unmeasured", "Course 4:unmeasured"],
                result.Defects.Select(defect => defect.Id));
        Assert.All(result.Locations, location => Assert.Equal(new DateOnly(2025, 5, 6), location.MeasuredOn));
        Assert.All(result.Defects.Take(4), defect => Assert.Equal(DefectStatus.Assessed, defect.Status));
    }

    [Fact]
    public void A_workbook_is_read_across_its_sheets_and_its_summary_adds_nothing()
    {
        var book = Imports.Workbook(
            ("Cover", "Thickness report\nClient,Example\nDesign pressure,600,psi\nLength,12,m"),
            ("Summary", "Component,Nominal [mm],Actual [mm],T-min [mm],Life\nP1,8.18,4.4,3.25,2.5"),
            ("First", "UT survey\nDate:,2016-05-02\n\nCML,Thickness (mm)\nA,8\nB,8.1"),
            ("2024-06-20", "Readings by the inspector\n\n,CML,Thickness (mm)\n,A,7.2\n,B,4.4\n\nNote: taken through paint"));
        var run = Assert.Single(InspectionReader.Read(Plant.Circuit, book, new()));
        Assert.Equal(Two, Said(run));
        Assert.Equal(new DateOnly(2024, 6, 20), run.Date);
        Assert.Contains(run.Notes, note => note.Contains("Cover"));
    }

    [Fact]
    public void Cracks_on_another_sheet_are_read_too()
    {
        var book = Imports.Workbook(
            ("Readings", "CML,Date,Thickness (mm)\nA,2026-05-02,8"), ("Cracks", "id,type,depth [mm],length [mm]\nC1,surface-crack,2,30"));
        var runs = InspectionReader.Read(Plant.Circuit, book, new());
        Assert.Equal(["C1", "P1:A"], Levels.Assess(new(Plant.Circuit, runs, Plant.Today)).Defects.Select(defect => defect.Id));
    }

    [Theory]
    [InlineData("8.1,8,8.1|8,4.4,7|8.1,7.9,8|8,8,8.2", "25mm")]
    [InlineData("8,1;8;8,1|8;4,4;7|8,1;7,9;8|8;8;8,2", "25mm")]
    [InlineData("8.1  8  8.1|8   4.4  7|8.1 7.9  8|8    8  8.2", "25mm")]
    [InlineData(",A,B,C|1,8.1,8,8.1|2,8,4.4,7|3,8.1,7.9,8|4,8,8,8.2", "25mm")]
    [InlineData(",1,2,3,Min|A,8.1,8,8.1,8|B,8,4.4,7,4.4|C,8.1,7.9,8,7.9|D,8,8,8.2,8|Min,8,4.4,7,", "25 mm")]
    [InlineData("Thickness readings of the component at location 4|Grid spacing:,25 mm|,0,25,50|0,8.1,8,8.1|25,8,4.4,7|50,8.1,7.9,8|75,8,8,8.2", null)]
    [InlineData("x [mm],y [mm],thickness [mm]|0,0,8.1|25,0,8|50,0,8.1|0,25,8|25,25,4.4|50,25,7|0,50,8.1|25,50,7.9|50,50,8|0,75,8|25,75,8|50,75,8.2", null)]
    public void One_grid_is_read_from_each_layout(string text, string? spacing)
    {
        var reading = Assert.Single(Assert.Single(Read(text, options: new() { Spacing = spacing }).Survey.Locations).Readings);
        Assert.Equal((4.4, 25, 25), (reading.Mm, reading.Grid.AcrossMm, reading.Grid.DownMm));
        Assert.Equal("8.1 8 8.1|8 4.4 7|8.1 7.9 8|8 8 8.2", string.Join('|', reading.Grid.Mm.Select(row => string.Join(' ', row))));
    }

    [Fact]
    public void Numbers_under_unknown_words_are_no_grid() =>
        Assert.Throws<BadInputException>(() => Read("Laji;Syvyys [mm];Pituus [mm];Leveys [mm]|a;7;9;8|b;6;8;9|c;7;7;8"));

    [Fact]
    public void A_grid_without_its_spacing_is_judged_by_its_least_reading()
    {
        var run = Read("8.1,8,8.1|8,4.4,7|8.1,7.9,8");
        Assert.Equal(new ThicknessReading(2, null, 4.4), run.Survey.Locations.Single().Readings.Single());
        Assert.Contains(run.Notes, note => note.Contains("--spacing"));
    }

    [Theory]
    [InlineData("id,type,depth [mm],length [mm],wall [mm]|M1,metal-loss,2,30,8.2")]
    [InlineData("id,location,type,remaining wall [mm],length [mm]|M1,shell,metal-loss,6.2,30")]
    public void A_list_of_defects_is_still_one(string text) => Assert.Equal("M1", Assert.Single(Read(text).Defects).Id);

    [Theory]
    [InlineData("pinhole leak at 6 o'clock", ReadingMark.Breached)]
    [InlineData("no access; crack at weld", ReadingMark.Breached)]
    [InlineData("No leaks or cracks", null)]
    [InlineData("near manhole, leak test done", null)]
    [InlineData("to be replaced", null)]
    [InlineData("Spool replaced 2021", ReadingMark.Replaced)]
    [InlineData("not verified", null)]
    internal void Remarks_are_read_with_their_negations(string remark, ReadingMark? mark) =>
        Assert.Equal(mark, Import.Thickness.RemarkWords.MarkOf(remark));

    private static Inspection Read(string text, Asset asset = null, ImportOptions options = null)
    {
        var run = Assert.Single(InspectionReader.Read(asset ?? Plant.Pipe, Imports.File(text.Replace('|', '\n')), options ?? new()));
        Assert.Equal(run.Rows.Read, run.Rows.Defects + run.Rows.Other + run.Rows.Skipped);
        return run;
    }

    private static string Said(Inspection run) => string.Join("; ", run.Survey.Locations.Select(location =>
        $"{location.Name} {string.Join(", ", location.Readings.Select(reading => $"{reading.On:O} {reading.Mm:0.###}"))}".TrimEnd()));
}
