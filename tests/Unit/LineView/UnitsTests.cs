using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.DigSheets;
using Integrity.Reports.Documents;
using Integrity.Reports.Pdf;
using Integrity.Reports.Terminal;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace Integrity.Tests.Unit.LineView;

/// <summary>Expected values follow from 1 in = 25.4 mm, 1 mi = 1609.344 m and 1 psi = 6894.757 Pa.</summary>
public class UnitsTests
{
    internal static readonly Regex Si = new(@"(?<![\p{L}'/])(mm|MPa|km|kilomet\w+|°C)(?!\p{L})|\d m(?![\p{L}])|\[m\]|per m\b");

    [Theory]
    [InlineData("Yield 448.2 MPa, wall 8.738 mm, diameter 609.6 mm", "Yield 65,000 psi, wall 0.344 in, diameter 24 in")]
    [InlineData("No more than 5.63 MPa or 7.067 MPa.", "No more than 816 psi or 1,025 psi.")]
    [InlineData("R12 at 30.48 to 1,524.00 m by 2026-12-24", "R12 at 100.0 to 5,000.0 ft by 2026-12-24")]
    [InlineData("between 25.4 and 50.8 mm", "between 1 and 2 in")]
    [InlineData("-0.254 ± 0.127 mm/year at -40 °C", "-10 ± 5 mil/year at -40 °F")]
    [InlineData("km 0.000 to 16.093; 10,000 USD per km-year", "mile 0.000 to 10.000; 16,093 USD per mile-year")]
    [InlineData("3 more, in 5 months, at 2 m/s, of run-2 m", "3 more, in 5 months, at 2 m/s, of run-2 m")]
    public void A_recorded_text_is_said_in_US_units(string si, string us) => Assert.Equal(us, UsText.Of(si));

    [Fact]
    public void A_limit_that_was_given_in_psi_comes_back_whole_and_any_other_is_rounded_down() =>
        Assert.Equal(("1,025", "1,024"), (DisplayUnits.Us.Pressure.AtMost(7.0671), DisplayUnits.Us.Pressure.AtMost(7.0665)));

    [Fact]
    public void Tables_are_converted_from_their_values_and_ids_stay()
    {
        var csv = CsvTable.Of("t", [12.7], ("id", _ => "5 m"), ("depth [mm]", mm => mm), ("risk per km and year", _ => 1000.0))
            .In(DisplayUnits.Us);
        var table = (Table)new Block[] { Table.Of([7.4676], ("Depth [mm]", mm => Cell.Number(mm, 1))) }.In(DisplayUnits.Us)[0];

        Assert.Equal(["id", "depth [in]", "risk per mile and year"], csv.Header);
        Assert.Equal(["5 m", "0.5", "1609.344"], csv.Rows.Single().Select(value => $"{value:G10}"));
        Assert.Equal(("Depth [in]", "0.294"), (table.Columns[0].Header, table.Rows[0][0].Text));
    }

    // 68 % of 0.312 in is 0.21216 in. Rounded in millimetres first, the sizes would come back as 0.213 and 7.48.
    [Fact]
    public void No_figure_is_rounded_before_it_is_converted()
    {
        var input = Screening.Given.Case(Screening.Given.Structure(), Screening.Given.Loss(0.68 * 0.312 * 25.4, 7.5 * 25.4, at: 10));
        var tables = AssessmentSummary.Blocks(input, Levels.Assess(input, 1)).Append(Table.Of([0], ("Wall [mm]", _ => "9.5")));

        var cells = tables.In(DisplayUnits.Us).OfType<Table>().SelectMany(table => table.Rows.SelectMany(row => row));

        Assert.Superset(new HashSet<string> { "0.212 × 7.5", "9.5 mm" }, cells.Select(cell => cell.Text).ToHashSet());
    }

    [Fact]
    public void The_real_line_s_PDFs_in_US_units_hold_no_SI_figure()
    {
        var asset = AssetReader.Read(new SourceFile("structure.json", """
            { "id": "real", "kind": "pipeline", "displayUnits": "us", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
              "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" },
              "assessment": { "rules": "us-gas" } }
            """u8.ToArray()), Attachments.None);
        var runs = new[] { new DateOnly(2007, 6, 19), new DateOnly(2015, 5, 6) }.SelectMany(day => InspectionReader.Read(
            asset, SourceFile.Open(Repository.SharedData($"inspections/line24-{day.Year}.csv")), new ImportOptions { Date = day }));
        var input = new AssessmentCase(asset, [.. runs], new DateOnly(2015, 6, 1));
        var result = Levels.Assess(input);

        var report = Text(AssessmentReport.Pdf(input, result));
        var sheets = Text(
            PdfRenderer.Render(DigSheet.Proposed(input, result with { Repairs = [.. result.Repairs.Take(15)] }, DisplayUnits.Us)));

        Assert.Contains("wall 0.344 in", report);
        Assert.Contains("MAOP 1,160 psi", sheets);
        Assert.Empty(Si.Matches(report + sheets).Select(match => (report + sheets).Substring(Math.Max(0, match.Index - 40), 60)));
        Assert.Matches(Si, Text(AssessmentReport.Draft(input, result, [], DisplayUnits.Si)));
    }

    [Fact]
    public void An_approved_document_names_its_issuer_and_its_people_and_gives_no_advice()
    {
        var (input, result) = Samples.Pipeline;
        var logo = Convert.FromBase64String("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC");
        var issuer = new Issuer
        {
            Name = "Example Pipelines",
            Logo = logo,
            People = new Dictionary<string,
            string>
            { ["ann"] = "Full Name, PE" }
        };
        var signOff = new SignOff
        {
            Number = "R001",
            Author = issuer.Naming("ann"),
            Approver = issuer.Naming("bob"),
            ApprovedAt = DateTimeOffset.UnixEpoch,
            ResultDigest = "digest",
            Issuer = issuer.Checked(),
        };

        using var pdf = PdfDocument.Open(AssessmentReport.Pdf(input, result, signOff));

        var (first, all) =
            (string.Join(' ', pdf.GetPage(1).GetWords()), string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords())));
        Assert.Single(pdf.GetPage(1).GetImages());
        Assert.All(["Example Pipelines", "Full Name, PE (account ann)", "Approved by bob"], words => Assert.Contains(words, first));
        Assert.All(["Signature of the approver", "integrity verify R001.evidence.zip", "Design factor", "Depth tolerance"], words =>
            Assert.Contains(words, all));
        Assert.All(["Give your own", "assessment.designFactor"], words => Assert.DoesNotContain(words, all));
        Assert.Throws<BadInputException>(() => (issuer with { Logo = logo[..30] }).Checked());
    }

    [Theory]
    [InlineData("They are defaults. Give your own under \"uncertainty\".", "They are defaults.")]
    [InlineData("It is not read. To use it, give --column \"a.b=depth\" (rows 3, 4).", "It is not read. (rows 3, 4)")]
    [InlineData("The tools differ by 0.14 mm. Check the depths with digs.", "The tools differ by 0.14 mm. Check the depths with digs.")]
    public void Only_advice_on_using_the_program_is_left_out(string note, string expected) =>
        Assert.Equal(expected, PlainWords.WithoutAdvice(note));

    private static string Text(byte[] bytes)
    {
        using var pdf = PdfDocument.Open(bytes);

        // The letters of an upright axis title come as words of their own, among the figures beside them.
        return string.Join(' ', pdf.GetPages().Select(page =>
            string.Join(' ', page.GetWords().Where(word => word.TextOrientation == TextOrientation.Horizontal)) + " "
            + string.Concat(page.Letters.Where(letter => letter.TextOrientation != TextOrientation.Horizontal).Select(letter => letter.Value))));
    }
}
