using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;
using static Integrity.Tests.Unit.Inspections.Imports;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>What a file knows beside its defects: tolerances, cover, landmarks and the route.</summary>
public class FileFactsTests
{
    private const string Header = "type,distance [m],depth [%],length [mm],clock,comment";

    // The wall is 10 mm.
    [Theory]
    [InlineData("Depth Tolerance [%],Depth + Tolerance [%]", "25,87", 2.5)]
    [InlineData("Depth + Tolerance [%]", "87", 2.5)]
    [InlineData("Depth tolerance (+/- mm)", "0.4", 0.4)]
    [InlineData("Sizing accuracy [%]", "±15", 1.5)]
    [InlineData("Depth tol.", "+/-10%", 1.0)]
    [InlineData("Depth SD [%]", "10", 1.2816)]
    [InlineData("Depth Tolerance [%]", "see report", null)]
    [InlineData("Depth Tolerance [%]", "0.1", null)]
    public void Reads_a_row_s_own_tolerance(string headers, string cells, double? expectedMm) =>
        Assert.Equal(expectedMm, Only($"type,depth [%],length [mm],{headers}\nML,62,8,{cells}").DepthToleranceMm);

    [Fact]
    public void A_length_tolerance_is_no_length()
    {
        var defect = Only("type,depth [%],length [mm],Length tolerance [in]\nML,62,8,1");

        Assert.Equal((8, 25.4), (defect.LengthMm, defect.LengthToleranceMm));
    }

    [Theory]
    [InlineData("crack,5,>40,90,,", true)]
    [InlineData("crack,5,40,90,,signal saturated", true)]
    [InlineData("crack,5,40,90,,not saturated", null)]
    public void Knows_a_depth_that_is_only_the_most_that_the_tool_can_size(string row, bool? expected) =>
        Assert.Equal(expected, Only($"{Header}\n{row}").IsBeyondSizing);

    [Fact]
    public void Missing_data_is_a_gap_and_no_defect()
    {
        var run = Read(Layout("missing-data.csv"));

        Assert.Equal((6, 29, 35), (run.Defects.Count, run.Cover.Missing.Single().FromM, run.Cover.Missing.Single().ToM));
    }

    [Theory]
    [InlineData("Sensor loss,14,,3000,,", 14, 17)]
    [InlineData("Data loss,14,,,,", 12, 24)]
    [InlineData("Speed excursion start,14,,,,", 14, 36)]
    [InlineData("End of degraded data,14,,,,", 0, 14)]
    [InlineData("Area start,14,,,,no data\nArea end,20,,,,no data", 14, 20)]
    public void A_gap_with_a_missing_end_is_the_longest_that_fits(string rows, double from, double to)
    {
        var gap = Assert.Single(Read($"{Header}\nweld,0,,,,\nweld,12,,,,no data loss\n{rows}\nweld,24,,,,\nweld,36,,,,").Cover.Missing);

        Assert.Equal((from, to), (gap.FromM, gap.ToM));
    }

    [Theory]
    [InlineData("Tool", "MFL-A/XT", "metal-loss geometry")]
    [InlineData("Tool type", "UTCD", "cracks")]
    [InlineData("Technology", "EMAT + MFL", "metal-loss cracks")]
    [InlineData("Tool", "UT", null)]
    public void A_column_of_tools_says_what_was_sought(string header, string tool, string? expected)
    {
        var flaws = Read($"type,distance [m],depth [%],length [mm],{header}\nML,5,20,30,{tool}").Cover?.Flaws;

        Assert.Equal(expected, flaws is null ? null : string.Join(' ', flaws.Value.Select(flaw => flaw.Word())));
    }

    [Fact]
    public void Options_give_the_cover()
    {
        var said = new CoverOptions
        {
            Finds = "cracks, caliper",
            Covers = "-10 m to 4 km",
            Missing = "29 to 35 m; 1.2-1.3 km",
            DepthTolerance = "±15%",
            LengthTolerance = "1 in",
            Threshold = "5 %",
        };

        var cover = Read($"{Header}\nML,5,20,30,,", new ImportOptions { Cover = said }).Cover;

        Assert.Equal([Sought.Cracks, Sought.Geometry], cover.Flaws.Value);
        Assert.Equal(new Given<Extent>(new(-10, 4000), CoverSource.User), cover.Range);
        Assert.Equal([new MissingData(29, 35), new MissingData(1200, 1300)], cover.Missing);
        Assert.Equal((new ToolTolerances(0.15, 25.4), 0.05), (cover.Tolerances.Value, cover.ReportingThreshold.Value));
    }

    [Fact]
    public void An_option_without_its_unit_or_with_an_unknown_word_is_refused()
    {
        Assert.Contains("has no unit", Refused(new() { Covers = "0 to 40" }));
        Assert.Contains("percentage of the wall", Refused(new() { DepthTolerance = "0.1" }));
        Assert.Contains("\"UT\" is not", Refused(new() { Finds = "MFL, UT" }));

        static string Refused(CoverOptions said) => Refusal($"{Header}\nML,5,20,30,,", new ImportOptions { Cover = said });
    }

    [Fact]
    public void Keeps_landmarks_through_the_store()
    {
        var run = Read($"{Header}\nAGM,3,,,,AGM 14\nArea Start Casing,20,,,,\nArea End Casing,45,,,,\nTap,50,,,9:00,\nRecoat,60,,,,");

        var json = System.Text.Json.JsonSerializer.Serialize(run, Engineering.Assessments.AssessmentJson.Options);
        var stored = System.Text.Json.JsonSerializer.Deserialize<Inspection>(json, Engineering.Assessments.AssessmentJson.Options);

        Landmark[] expected =
        [
            new(LandmarkKind.Marker, 3, "AGM 14"), new(LandmarkKind.Casing, 20, "Area Start Casing") { ToM = 45 },
            new(LandmarkKind.Tap, 50, "Tap") { AngleDeg = 270 },
        ];
        Assert.Equal(expected, stored.Landmarks);
    }

    [Fact]
    public void Fittings_are_no_defects()
    {
        var run = Read(Layout("fitting-names.csv"));

        Assert.All(run.Defects, defect => Assert.Equal(DefectType.MetalLoss, defect.Type));
        Assert.Equal(["T-Piece", "Tie-in", "Saddle"], run.Landmarks.Select(landmark => landmark.Name));
    }

    [Fact]
    public void A_remark_that_nothing_was_found_is_no_defect()
    {
        Assert.Empty(Read(Layout("none-found-remark.xlsx")).Defects);
        Assert.Empty(Read($"{Header}\nDents were not detected.,,,,,").Defects);
        Assert.Single(Read($"{Header}\nNo cracks but one dent,,,,,").Defects);
    }

    [Fact]
    public void Keeps_coordinates_in_decimal_degrees_and_elevations()
    {
        var run = Read(Layout("coordinates.csv"));

        Assert.Equal((50.000036, -100), (run.Defects[0].LatitudeDeg, run.Defects[0].LongitudeDeg));
        Assert.Equal(new RoutePoint(12, 50.000108, -100, null), run.Route[1]);
        Assert.Equal(30.48, Read("type,distance [m],depth [%],Elevation [ft]\nweld,0,,100").Route.Single().ElevationM);
    }

    private static SourceFile Layout(string name) => SourceFile.Open(Path.Combine(Repository.Root, "tests", "Common", "Layouts", name));
}
