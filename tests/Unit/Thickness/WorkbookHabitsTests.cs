using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Inspections;
using static Integrity.Tests.Unit.Thickness.Plant;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>Invented workbooks, with what stands around the readings. A "|" ends a row, and "##" starts a sheet with its name.</summary>
public class WorkbookHabitsTests
{
    private const string Table = "CML,Top,Bottom|1,7.9,7.2|2,7.8,7.7";

    [Theory]
    [InlineData($"Cover|Client,Example|Inspection Date,2026-05-12|Diameter (ft),60|Year Built,1988|Specific gravity,0.86##UT|{Table}")]
    [InlineData("UT|Date,2026-05-12|CML,Side,Reading (mm)|1,Soil,7.2|2,Product,7.7")]
    [InlineData("UT|Line UT (mm),,Inspected 2026-05-12|Station,Top,Bottom|1,7.9,7.2|2,7.8,7.7")]
    [InlineData("UT|,APPENDIX B - THICKNESS DATA|,Tank:,T-1,,Date:,2026-05-12|,Diameter:,60,ft,Height:,32||,CML,Top,Bottom|,1,7.9,7.2"
        + "|,2,7.8,7.7")]
    [InlineData($"UT|API 570 in-service inspection date,2026-05-12||{Table}")]
    [InlineData($"UT|Mittauspäivä,12.05.2026||{Table}")]
    [InlineData($"UT|Date: 2026-05-12|{Table}##Calibration|Point,Actual (mm),Measured (mm)|1,2.5,2.51|2,5.0,5.01")]
    [InlineData($"UT|Date: 2026-05-12||Step,Known (mm),Reading (mm)|1,2.5,2.51|2,5.5,5.51||{Table}")]
    [InlineData($"UT|Date: 2026-05-12|{Table}||Settlement survey|Station,Elevation,Deflection|1,3.1,2.9|2,3.2,2.8")]
    [InlineData($"UT|Date: 2026-05-12|{Table}||Technician,A. B.,Level II|Signature,on file")]
    [InlineData("A|Date: 2026-05-12|CML,Top,Bottom|1,7.9,7.2##B|CML,Top,Bottom|2,7.8,7.7")]
    [InlineData("UT|Date: 2026-05-12|CML,Quad C,Quad D,UT technique|1,7.9,7.2,Straight beam|2,7.8,7.7,Straight beam")]
    [InlineData("UT|Date: 2026-05-12|CML,Paksuus|1,7.2|2,7.7")]
    [InlineData("UT|Date: 2026-05-12|CML,Nominal,Reading|1,5/16\",7.2 mm|2,5/16\",7.7 mm")]
    [InlineData("UT|Punto,Esp. nominal,Medición 12.05.2026,|,,0°,180°|1,8.2,7.9,7.2|2,8.2,7.8,7.7")]
    [InlineData("UT|Prüfdatum:,12.05.2026|Messpunkt,Sollwanddicke,Mindestwanddicke,Istwanddicke,Messwert 2|1,8.2,3.5,7.2,n.z."
        + "|2,8.2,3.5,7.7,7.8")]
    [InlineData("UT|Point de mesure,Épaisseur de retrait (mm),Mesure 12/05/2026,Vitesse de corrosion (mm/an)|1,3.5,7.2,0.1|2,3.5,7.7,0.05")]
    [InlineData("UT|Data rilievo: 12/05/2026|Punto,Spessore minimo ammesso,Spessore rilevato (mm),Esito|1,3.5,7.2,Conforme"
        + "|2,3.5,7.7,Conforme")]
    [InlineData("UT|Meetpunt,Afkeurmaat (mm),Gemeten wanddikte (mm),Datum|1,3.5,7.2,12-05-2026|2,3.5,7.7,12-05-2026")]
    [InlineData("UT|检测日期：2026年5月12日|测点编号,公称厚度(mm),实测厚度(mm)|1,8.2,7.2|2,8.2,7.7")]
    [InlineData("UT|測定日,2026/05/12|No.,必要板厚(mm),測定値(mm),判定|1,3.5,7.2,良|2,3.5,7.7,良")]
    public void The_same_two_walls_are_read_from_each(string book)
    {
        var result = Assess(Plant.Pipe, book);
        Assert.Equal(["7.2 2026-05-12", "7.7 2026-05-12"], result.Locations.Select(at => $"{at.ThicknessMm} {at.MeasuredOn:O}"));
        Assert.Equal(Verdict.Fit, result.Verdict);
    }

    [Theory]
    [InlineData("UT|Номер пояса,Номер листа,Толщина (мм)|I,1,9.1|II,1,7.5", "Course 1:1,Course 2:1")]
    [InlineData("UT|Course,Plate,Thickness (mm)|2 (Top),1,7.5|First,1,9.1", "Course 2:1,Course 1:1")]
    [InlineData("Tank bottom|Plate,Thickness (mm)|1,6.1", "Floor:1")]
    [InlineData("UT|Fixed roof readings|All readings in mm|Plate,Thickness|1,4.5", "Roof:1")]
    [InlineData("Floor|Shell Terminals Ltd|Plate,Thickness (mm)|1,6.1", "Floor:1")]
    [InlineData("UT|Location,Thickness (mm)|Course 1,9.1|Bottom,6.1", "Course 1:Course 1,Floor:Bottom")]
    [InlineData("UT|Location,Thickness (mm)|Top,9.1|Bottom,6.1", "shell:Top,shell:Bottom")]
    [InlineData("UT|SHELL,,,ROOF|Point,Reading,,Point,Reading|1,9.1,,1,4.5", "shell:1,Roof:1")]
    public void A_tanks_parts_are_found(string book, string ids) =>
        Assert.Equal(ids.Split(','), Assess(Tank, book).Locations.Select(at => $"{at.Component}:{at.Location}"));

    [Fact]
    public void A_column_for_each_course_takes_its_limits_from_the_rows() => Assert.Equal(
        [(9.1, 8.5), (7.5, 7.25)],
        Assess(Tank, "UT|Item,Course 1,Course 2|Course height (ft),8,8|Minimum measured thickness,9.1,7.5|Minimum required "
            + "thickness,8.5,7.25"
            + "|Corrosion rate (mm/yr),0.1,0.1").Locations.Select(at => (at.ThicknessMm.Value, at.RequiredMm.Value)));

    [Theory]
    [InlineData("T-min:,7.5", Verdict.NotFit)]
    [InlineData("Minimum required thickness: 0.295 in", Verdict.NotFit)]
    [InlineData("T-min:,4", Verdict.Fit)]
    public void A_required_thickness_in_the_notes_counts(string note, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Plant.Pipe, $"UT|{note}||{Table}").Verdict);

    [Fact]
    public void Sheets_that_each_number_their_locations_are_kept_apart()
    {
        Assert.Equal(
            ["East 1", "East 2", "West 1", "West 2"],
            Assess(Plant.Pipe, $"East|{Table}##West|CML,Top,Bottom|1,6.9,6.2|2,6.8,6.7").Locations.Select(at => at.Location));
        Assert.Equal(["1", "2"], Assess(Plant.Pipe, $"Field|{Table}##Report|{Table}").Locations.Select(at => at.Location));
    }

    private static Assessment Assess(Asset asset, string book)
    {
        var sheets = book.Split("##").Select(sheet => sheet.Split('|', 2)).Select(sheet => (sheet[0], sheet[1].Replace('|', '\n')));
        return Levels.Assess(new(asset, InspectionReader.Read(asset, Imports.Workbook([.. sheets]), new()), Today));
    }
}
