using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Inspections;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

public class SegmentTableTests
{
    private const string Named = "'risk': { 'segments': 'segments.csv' }";

    [Fact]
    public void A_thinner_stretch_gives_its_wall_to_rows_that_have_none()
    {
        var line = Given.Structure(Named, Imports.File("from [m],to [m],wall [mm]\n0,100,8\n100,200,12\n300,400,6", "segments.csv"));
        var tally = Imports.File(
            "type,distance [m],wall [mm],depth [%],length [mm]\nML,50,,50,30\nML,150,,50,30\nML,250,,50,30\nML,350,9,50,30");

        var defects = InspectionReader.Read(line, tally, new ImportOptions())[0].Defects;

        Assert.Equal([(8, 4), (10, 5), (10, 5), (9, 4.5)], line.Screened(defects).Select(each => (each.WallMm.Value, each.DepthMm.Value)));
    }

    [Theory]
    [InlineData(1250, true), InlineData(65001, false)]
    public void A_guessed_code_page_is_noted(int page, bool noted)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        SourceFile File(string name, string text) => new(name, Encoding.GetEncoding(page).GetBytes(text));
        var line = Given.Structure(Named, File("segments.csv", "name,from [m],to [m]\nWrocław,0,100\n"));
        var runs =
            InspectionReader.Read(line, File("run.csv", "id,type,depth [mm],length [mm]\nWrocław-1,ML,2,30\n"), new ImportOptions());

        var notes = Levels.Assess(new AssessmentCase(line, runs, Given.Inspected)).Notes.Where(note => note.Contains("windows-1252"));

        Assert.Equal(noted ? ["run.csv", "segments.csv"] : [], notes.Select(note => note.Split(':')[0]));
    }
}
