using System.Text.RegularExpressions;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Pdf;
using Integrity.Reports.Terminal;
using Integrity.Tests.Unit.Screening;
using UglyToad.PdfPig;

namespace Integrity.Tests.Unit.Reports;

public class LayoutTests
{
    [Fact]
    public void A_long_table_loses_no_row_and_repeats_its_header()
    {
        var table = Table.Of(Enumerable.Range(0, 200), ("Heading", number => $"row{number}x"));

        var pages = Made.Pages(PdfRenderer.Render(new Document("Title", "Subject", "Reference", default, [table])));

        Assert.True(pages.Count > 3);
        Assert.All(pages, page => Assert.Contains("Heading", page));
        Assert.Equal(200, Regex.Count(string.Concat(pages), @"row\d+x"));
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_front_page_that_is_a_little_too_long_still_takes_one_page(bool isOnLetter)
    {
        var lines = Enumerable.Range(1, 36).Select(number => new Paragraph($"line{number}x")).ToList();
        List<string> Pages(params Block[] after) => Made.Pages(
            PdfRenderer.Render(new Document("Title", "Subject", "Reference", default, [.. lines, .. after]) { IsOnLetter = isOnLetter }));

        var (flowing, fitted) = (Pages(), Pages(new FrontPageEnd(), new Paragraph("next")));

        Assert.DoesNotContain("line36x", flowing[0]);
        Assert.Contains("line36x", fitted[0]);
        Assert.Contains("next", fitted[1]);
    }

    [Fact]
    public void Long_text_stays_inside_the_margins_and_none_is_lost()
    {
        var (word, essay) = (new string('Щ', 400), string.Concat(Enumerable.Repeat("довгий ", 3000)));
        var result = Made.Result(Verdict.NotFit, Made.Defect(2, 0.9) with { Id = word }, Made.Unassessed(3, essay));

        var pdf = AssessmentReport.Pdf(Made.Case($"Газопровід {word}"), result, Made.SignOff with { Comment = essay, Approver = word });

        using var document = PdfDocument.Open(pdf);
        var letters = document.GetPages().SelectMany(page => page.Letters).ToList();
        Assert.InRange(letters.Min(letter => letter.StartBaseLine.X), 47, 548);
        Assert.InRange(letters.Max(letter => letter.EndBaseLine.X), 47, 548);
        Assert.InRange(letters.Min(letter => letter.StartBaseLine.Y), 28, 842);
        Assert.Equal(6000, Regex.Count(string.Join(' ', Made.Pages(pdf)), "довгий"));
    }

    [Fact]
    public void A_character_that_the_font_lacks_is_written_as_its_code() =>
        Assert.Contains("[U+7F3A]1", Made.Text(Made.Result(Verdict.NotFit, Made.Defect(2, 0.9) with { Id = "缺1" })));

    [Fact]
    public void Of_many_defects_the_worst_are_listed_and_the_rest_counted()
    {
        var defects = Enumerable.Range(2, 20_000).Select(row => Made.Defect(row, row == 12_345 ? 0.8 : row <= 300 ? 1.2 : 2));

        var text = Made.Text(Made.Result(Verdict.NotFit, defects));

        Assert.Contains("D12345 12345 metal loss", text);
        Assert.Contains("19,900 more defects, 200 needing action", text);
    }

    [Fact]
    public void Of_many_not_assessable_defects_every_one_is_counted_under_its_reason()
    {
        var defects = Enumerable.Range(2, 5000).Select(row => Made.Unassessed(row, row == 4000 ? "It has no length." : $"a/t is {row}."));

        var text = Made.Text(Made.Result(Verdict.Incomplete, defects));

        Assert.Contains("4,999 gouge For example, U2: a/t is 2. 2–3999, 4001–5001", text);
        Assert.Contains("1 gouge It has no length. 4000", text);
    }

    [Fact]
    public void A_dent_that_needs_immediate_repair_outranks_defects_with_a_reserve_factor()
    {
        var dent =
            Made.Defect(9) with { Type = "dent", ReserveFactor = null, Zone = null, Response = new(ResponseClass.Immediate, "top dent") };
        var findings =
            new Findings(Made.Result(Verdict.NotFit, Made.Defect(2), Made.Defect(3, 1.2), dent, Made.Defect(4, 0.9), Made.Defect(5, 1.1)));

        Assert.Equal([4, 9, 5, 3, 2], findings.Worst(10, 10).Select(defect => defect.Row));
    }

    [Theory]
    [InlineData(60), InlineData(100)]
    public void The_summary_fits_its_width_and_passes_no_control_character_on(int width)
    {
        var result =
            Made.Result(Verdict.NotFit, Made.Defect(2, 0.9) with { Id = "\e[2J\u202E" + new string('x', 300) }, Made.Unassessed(3, "a\rb"));
        var output = new StringWriter { NewLine = "\n" };

        new TerminalWriter(output, width, useColour: false).Write(AssessmentSummary.Blocks(Made.Case(), result));

        Assert.Contains("NOT FIT FOR SERVICE", output.ToString());
        Assert.All(output.ToString().Split('\n'), line => Assert.InRange(line.Length, 0, width));
        Assert.DoesNotContain(output.ToString(), character => character is '\e' or '\r' or '\u202E');
    }

    [Theory]
    [InlineData(0.996, "0.99", "1.00"), InlineData(1.004, "1.00", "1.01"), InlineData(1.39, "1.39", "1.39")]
    [InlineData(1.1, "1.10", "1.10")]
    public void Figures_near_a_limit_are_rounded_to_the_safe_side(double value, string down, string up) =>
        Assert.Equal((down, up), (Format.AtMost(value, 2), Format.AtLeast(value, 2)));

    [Theory]
    [InlineData(0, "12:00"), InlineData(15, "12:30"), InlineData(283, "9:26"), InlineData(359.9, "12:00")]
    public void Angles_read_as_clock_positions(double angle, string clock) => Assert.Equal(clock, Format.Clock(angle));

    [Fact]
    public void A_short_paragraph_is_not_parted_by_the_end_of_a_page()
    {
        var paragraphs = Enumerable.Range(0, 100).Select(index => new Paragraph($"opens {new string('x', 100 + index)} closes"));

        var pages = Made.Pages(PdfRenderer.Render(new Document("Title", "Subject", "Reference", default, [.. paragraphs])));

        Assert.All(pages, page => Assert.Equal(Regex.Count(page, "opens"), Regex.Count(page, "closes")));
    }

    [Theory]
    [InlineData(8.5, true), InlineData(1, false)]
    public void The_next_inspection_says_when_it_rests_on_repairs(double depth, bool said) => Assert.Equal(
        said,
        Headline.NextInspection(Levels.Assess(Given.Case(Given.Structure(), Given.Loss(depth, 50, at: 10)), 3)).Text.Contains("assumes"));
}
