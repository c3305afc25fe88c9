using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class PreviewTests
{
    [Fact]
    public void A_file_that_does_not_import_still_shows_its_columns_and_all_its_doubts()
    {
        var preview = ImportPreview.Of(Imports.File("type,depth,length,colour\nML,3,40,red"), new ImportOptions());

        Assert.Equal(2, preview.Problems.Count);
        Assert.Equal([Field.Type, Field.Depth, Field.Length, Field.Ignore], preview.Sheets[0].Columns.Select(column => column.Field));
    }

    [Fact]
    public void A_saved_profile_repeats_the_options()
    {
        var file = Imports.File("Art;Tiefe;Länge\nK;35;4,5\nN;;");
        var options = new ImportOptions
        {
            Columns = Imports.Pairs("Art=type", "Tiefe=depth", "Länge=length"),
            Units = Imports.Pairs("Tiefe=%", "Länge=cm"),
            Types = Imports.Pairs("K=metal-loss", "N=weld"),
        };

        var run = Imports.Read(file, new ImportOptions { Profile = ImportPreview.Of(file, options).Profile.ToJson() });

        Assert.Equal(
            (new RowTally(2, 1, 1, 0), 3.5, 45.0), (run.Rows, Math.Round(run.Defects[0].DepthMm.Value, 9), run.Defects[0].LengthMm));
    }

    [Fact]
    public void A_profile_decodes_values() => Assert.Equal(Surface.Internal, Imports.Only(
        "type,depth [%],length [mm],S\nML,30,40,2",
        new ImportOptions { Profile = """{ "columns": [{ "header": "S", "field": "surface", "values": { "2": "internal" } }] }""" }).Surface);

    [Fact]
    public void A_misspelt_profile_suggests_the_word() => Assert.Contains(
        "Did you mean \"depth\"",
        Imports.Refusal("a,b", new ImportOptions { Profile = """{ "columns": [{ "header": "a", "field": "dept" }] }""" }));

    // The counts are those that the data's own description gives, or that the files' type columns hold.
    [Theory]
    [InlineData("line24-2007.csv", 2446, 1603, 711, 0)]
    [InlineData("line24-2015.csv", 3678, 1607, 1625 + 122 + 21, 6)]
    [InlineData("four-runs-year1.csv", 7880, 986, 7880, 0)]
    [InlineData("four-runs-year3.csv", 9237, 986, 9237, 0)]
    [InlineData("four-runs-year5.csv", 7260, 986, 7260, 0)]
    [InlineData("four-runs-year7.csv", 8229, 986, 8229, 0)]
    [InlineData("gas-line-cp1251.csv", 30_897, 11_877, 1040, 0)]
    public void Real_files_import_with_their_known_counts(string name, int rows, int welds, int metalLoss, int dents)
    {
        var run = Imports.Read(SourceFile.Open(Repository.SharedData($"inspections/{name}")));

        Assert.Equal((rows, 0, welds), (run.Rows.Read, run.Rows.Skipped, run.Welds.Count));
        Assert.Equal(metalLoss, run.Defects.Count(defect => defect is { Type: DefectType.MetalLoss, Problem: null, WallMm: not null }));
        Assert.Equal(dents, run.Defects.Count(defect => defect.Type == DefectType.Dent));
    }

    [Fact]
    public void The_coded_file_is_decoded()
    {
        var run = Imports.Read(SourceFile.Open(Repository.SharedData("inspections/gas-line-cp1251.csv")));

        var anomalies = run.Defects.Where(defect => defect.Description.Contains("GWAN")).ToList();
        Assert.Equal(101, anomalies.Count);
        // The first runs from 3:17 to 7:24, after a row that sets the wall to 232 tenths of a millimetre.
        Assert.Equal((4.96, 160.25, 23.2), (anomalies[0].DistanceM, anomalies[0].AngleDeg, anomalies[0].WallMm));
    }
}
