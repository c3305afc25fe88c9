using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Import.Records;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>The invented files of tests/Common/Layouts, on a 323.9 mm line with a 9.5 mm wall.</summary>
public class LayoutCaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Common", "Layouts");
    private static readonly Structure Line = (Structure)Asset("line.json");

    [Fact]
    public void Sheets_that_are_named_one_by_one_add_up()
    {
        var run = Read("two-sheets.xlsx", new ImportOptions { Sheets = ["Metal Loss", "Dents"] });

        Assert.Equal(12, run.Defects.Count);
        Assert.Equal(0.88 * 9.5, run.Defects.Max(defect => defect.DepthMm).Value, 1e-9);
        Assert.Equal(10, Read("two-sheets.xlsx", new ImportOptions { SkippedSheets = ["dents"] }).Defects.Count);
    }

    [Theory]
    [InlineData("year-depth-2021.csv", 2021, 23, 2018, 18), InlineData("year-depth-2025.csv", 2025, 85, 2021, 23)]
    [InlineData("year-depth-2021.csv", 2026, 23, 2018, 18), InlineData("year-depth-2025.csv", null, 85, 2021, 23)]
    public void A_depth_under_an_earlier_year_is_the_vendors_match(string file, int? dated, int percent, int year, int earlierPercent)
    {
        var defect = Read(file, new ImportOptions { Date = dated is null ? null : new DateOnly(dated.Value, 6, 1) }).Defects[3];

        Assert.Equal(percent * 0.095, defect.DepthMm.Value, 1e-9);
        Assert.Equal(new EarlierDepth(year, Math.Round(earlierPercent * 0.095, 9)), Assert.Single(defect.EarlierDepths));
    }

    [Theory]
    [InlineData("spanish-wall.csv", 5.6), InlineData("chinese.csv", 6.4)]
    public void A_thin_wall_is_read_in_another_language(string file, double wall) =>
        Assert.Equal(wall, Read(file).Defects.Min(defect => defect.WallMm));

    [Theory]
    [InlineData(null), InlineData("*=other")]
    public void A_Spanish_dent_is_a_dent(string? wildcard)
    {
        var run = Read("spanish-dents.csv", new ImportOptions { Types = wildcard is null ? null : Imports.Pairs(wildcard) });

        Assert.Equal(6, run.Defects.Count);
        Assert.Equal(0.085 * 323.9, Assert.Single(run.Defects, defect => defect.IsDent).DepthMm.Value, 1e-9);
        Assert.All(run.Defects, defect => Assert.Null(defect.Problem));
    }

    [Theory]
    [InlineData("Tiefe", "Länge", "Breite"), InlineData("Profondeur", "Longueur", "Largeur")]
    [InlineData("Profundidade", "Comprimento", "Largura"), InlineData("深度", "长度", "宽度")]
    public void A_vessels_list_of_defects_is_no_thickness_grid(string depth, string length, string width)
    {
        var file = Imports.File($"{depth} [mm],{length} [mm],{width} [mm]\n20.5,25,23\n21,22,24\n22,25,20");

        var run = Assert.Single(InspectionReader.Read(Asset("vessel.json"), file, new()));

        Assert.Equal([20.5, 21, 22], run.Defects.Select(defect => defect.DepthMm.Value));
    }

    [Fact]
    public void Clipped_Russian_headers_need_no_option() => Assert.Equal(
        [(103.2, 9.5), (108.9, 9.5), (115, 9.5)],
        Read("russian-abbreviations.csv").Defects.Select(defect => (defect.DistanceM.Value, defect.WallMm.Value)));

    [Theory]
    [InlineData("weld-flaws.csv"), InlineData("export.csv")]
    public void Weld_flaws_are_not_taken_for_metal_loss(string name) => Assert.All(
        InspectionReader.Read(Line, File("weld-flaws.csv") with { Name = name }, new())[0].Defects, defect =>
            Assert.NotNull(defect.Problem));

    [Theory]
    [InlineData("row", "row 4"), InlineData("wall", "row 3, column \"wall [mm]\""), InlineData("all", "row 2")]
    public void A_formula_with_no_stored_value_is_refused(string which, string place) => Assert.Contains(
        place, Assert.Throws<BadInputException>(() =>
            InspectionReader.Read(Asset("vessel.json"), File($"formula-nocache-{which}.xlsx"), new())).Place);

    [Theory]
    [InlineData("d1904-true.xlsx", "2026-09-03"), InlineData("title-issue-date.xlsx", "2025-03-14")]
    [InlineData("title-two-dates.xlsx", "2025-03-14"), InlineData("summary-sheet.xlsx", "2016-05-09 2024-08-20")]
    public void Runs_get_their_own_dates(string file, string dates) =>
        Assert.Equal(dates, string.Join(' ', InspectionReader.Read(Line, File(file), new()).Select(run => $"{run.Date:O}")));

    [Fact]
    public void A_deformation_that_is_a_dent_is_a_plain_dent() =>
        Assert.All(Read("dent-type-name.csv").Defects, dent => Assert.Equal((DefectType.Dent, null), (dent.Type, dent.Problem)));

    [Theory]
    [InlineData("bend-sheet-as-welds.xlsx", 5, 5, 3), InlineData("bend-sheet-as-defects.xlsx", 5, 5, 5)]
    [InlineData("bend-sheet-as-run.xlsx", 5, 5, 5), InlineData("weld-match-sheet.xlsx", 12, 12, 0)]
    [InlineData("repeat-across-sheets.xlsx", 6, 5, 0)]
    public void Side_sheets_add_neither_defects_nor_welds(string file, int defects, int welds, int bends)
    {
        var run = Read(file);

        Assert.Equal((defects, welds), (run.Defects.Count, run.Welds.Count));
        Assert.Equal(bends, run.Landmarks?.Count(landmark => landmark.Kind == LandmarkKind.Bend) ?? 0);
    }

    [Fact]
    public void Another_design_factor_gets_one_note_and_no_disagreement()
    {
        var result = Assess(Read("design-factor.csv"));

        Assert.Single(result.Notes, note => note.Contains("design factor is 0.8, and ours 0.72"));
        Assert.Equal((10, 0), (result.Vendor.Columns[0].Compared, result.Vendor.Disagreements.Count));
    }

    [Fact]
    public void Measured_sizes_beside_the_tools_are_digs()
    {
        var run = Read("measured-columns.xlsx");

        var dig = Assert.Single(Assert.Single(Assess(run).Digs).Points);

        Assert.Equal([12, 15, 18, 21, 24], run.Defects.Select(defect => Math.Round(defect.DepthMm.Value / 0.095, 6)));
        Assert.Equal((15, 17), (Math.Round(dig.ToolDepthMm / 0.095, 6), Math.Round(dig.FieldDepthMm / 0.095, 6)));
    }

    [Fact]
    public void A_comma_file_is_not_split_at_its_spaces()
    {
        var sheet = Assert.Single(ImportPreview.Of(File("spanish-separator.csv"), new()).Sheets);

        Assert.Equal((",", 1, 8), (sheet.Separator, sheet.HeaderRow, sheet.Columns.Count));
    }

    [Fact]
    public void Comment_lines_above_a_load_record_are_passed_over() =>
        Assert.Equal(10, SeriesReader.Read(File("comment-lines.dat"), "Force[kN]").Readings);

    [Fact]
    public void A_no_break_space_does_not_make_a_second_model()
    {
        var path = Repository.Sample("fleet/structure.json");
        var fleet = AssetReader.Read(SourceFile.Open(path), Attachments.In(Path.GetDirectoryName(path)));

        var log = (Engineering.Fleets.FleetRecords)InspectionReader.Read(fleet, File("fleet-log-spaces.csv"), new())[0].Records;

        Assert.Equal(7, Assert.Single(log.Vehicles.GroupBy(vehicle => vehicle.Model)).Count());
    }

    private static SourceFile File(string name) => SourceFile.Open(Path.Combine(Folder, name));

    private static Asset Asset(string name) => AssetReader.Read(File(name), Attachments.In(Folder));

    private static Inspection Read(string name, ImportOptions options = null) =>
        Assert.Single(InspectionReader.Read(Line, File(name), options ?? new()));

    private static Assessment Assess(Inspection run) =>
        Levels.Assess(new AssessmentCase(Line, [run], new DateOnly(2026, 10, 1), 1), level: 1, default);
}
