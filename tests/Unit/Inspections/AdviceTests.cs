using System.Text;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Import.Records;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Each refusal's advice is followed as it is written, once, and must give the right defects.</summary>
public partial class AdviceTests
{
    private const string Header = "Distance [m],Type,Depth [%],Length [mm]";

    // The picks are the options taken from the advice, in its order; a word in capitals is filled in after "→".
    [Theory]
    [InlineData("type,depth,length [mm]\nML,3,40", "depth=UNIT→mm", "3×40")]
    [InlineData("type,depth [mm],length [mm],wall\nML,3,40,0.5", "wall=UNIT→in", "3×40/12.7")]
    [InlineData("type,depth A1 [%],depth B2 [%],length [mm]\nML,30,45,40", "depth B2 [%]=depth", "4.5×40")]
    [InlineData("type,depth [mm],depth [mm],length [mm]\nML,3,4,40", "C=depth", "4×40")]
    [InlineData($"{Header}\n5,ML,0.35,40", "Depth [%]=fraction", "3.5×40")]
    [InlineData($"{Header},Depth 2022 [%]\n5,ML,20,40,60", "Depth 2022 [%]=depth", "6×40")]
    [InlineData($"{Header},Depth 2022 [%]\n5,ML,20,40,60", "Depth [%]=depth", "2×40")]
    [InlineData($"{Header},Seinämä [mm]\n5,ML,50,40,6", "Seinämä [mm]=wall", "3×40/6")]
    [InlineData($"{Header},Seinämä [mm]\n5,ML,50,40,6", "Seinämä [mm]=ignore", "5×40")]
    [InlineData($"{Header},Seinämä\n5,ML,50,40,0.25", "Seinämä=wall|Seinämä=in", "3.175×40/6.35")]
    [InlineData($"{Header},Wall [mm],Mitattu [mm]\n5,ML,50,40,10,8", "Mitattu [mm]=local-wall", "4×40/8")]
    [InlineData("Distance [m],Type,Depth [%],Pituus [mm]\n5,ML,50,140", "HEADER=length→Pituus [mm]", "5×140")]
    [InlineData("Distance,Type,Depth,Length,S [mm]\n5,ML,50,2,8", "Distance=UNIT→m|Depth=UNIT→%|Length=UNIT→in|S [mm]=wall", "4×50.8/8")]
    [InlineData("Distance [m],Type,Depth [%],Length\n5,ML,0.5,40", "Length=UNIT→mm|Depth [%]=fraction", "5×40")]
    [InlineData("Distance [m],Type,Depth [%],Length [mm],Orientation\n5,ML,50,40,3", "Orientation=UNIT→h", "5×40")]
    [InlineData($"Run date:,03/04/2025\n\n{Header}\n5,ML,50,40", "2025-04-03", "5×40")]
    [InlineData("Metal loss and dents\n\nDistance [m],Depth [%],Length [mm]\n5,50,40", "*=metal-loss", "5×40")]
    [InlineData("Syvyys,Pituus [mm]\n50,140", "HEADER=FIELD→Syvyys=depth|HEADER=FIELD→Pituus [mm]=length|HEADER=UNIT→Syvyys=%", "5×140")]
    [InlineData("Syvyys [%],Pituus [mm],Seinämä [mm]\n50,140,6",
        "HEADER=FIELD→Syvyys [%]=depth|HEADER=FIELD→Pituus [mm]=length|Seinämä [mm]=wall", "3×140/6")]
    public void One_more_try_is_enough(string text, string picks, string sizes)
    {
        var options = Follow(Imports.Refusal(text), picks);

        Assert.Equal(sizes, Sizes(Imports.Read(text, options)));
    }

    [Fact]
    public void Every_answer_on_offer_is_one_that_the_advice_spells_out_and_settles_its_question()
    {
        var file = Imports.File($"{Header},Depth 2022 [%],Seinämä\n5,ML,0.2,40,0.6,6");

        var questions = ImportPreview.Of(file, new(), Imports.Line).Problems;

        Assert.Equal(3, questions.Count);
        Assert.All(questions, question => Assert.All(question.Answers, answer => Assert.Contains(answer.Options, question.Remedy)));
        Assert.Equal("1.2×40/6",
            Sizes(Imports.Read(file, questions.Aggregate(new ImportOptions(), (so, next) => next.Answers[0].Onto(so)))));
    }

    [Fact]
    public void A_profile_names_the_columns_that_no_header_does()
    {
        const string text = "Matka,Laji,Syvyys,Pituus\n12.5,7,50,140\n24,0,,\n31,7,85,60";
        const string profile = """
            {
              "columns": [
                { "header": "Matka", "field": "distance", "unit": "m" }, { "header": "Laji", "field": "type" },
                { "header": "Syvyys", "field": "depth", "unit": "%" }, { "header": "Pituus", "field": "length", "unit": "mm" }
              ],
              "types": { "0": "weld", "7": "metal-loss" }
            }
            """;

        Assert.Contains("--profile", Imports.Refusal(text));
        Assert.Equal("5×140 8.5×60", Sizes(Imports.Read(text, new ImportOptions { Profile = profile })));
    }

    [Fact]
    public void A_record_that_could_be_on_either_sheet_is_read_from_the_one_that_is_named()
    {
        var file = Imports.Workbook(("North", "load\n1\n5\n2"), ("South", "load\n7\n3\n9"));
        double[] Read(ImportOptions options) => [.. SeriesReader.Read(file, "load", options.ForTable()).Values];

        Assert.Contains("Name one with --sheet", Assert.Throws<BadInputException>(() => Read(new())).Message);
        Assert.Contains("Name only one", Assert.Throws<BadInputException>(() => Read(new() { Sheets = ["North", "South"] })).Message);
        Assert.Equal([7, 3, 9], Read(new() { Sheet = "South" }));
    }

    [Fact]
    public void A_choice_of_column_holds_for_its_own_sheet()
    {
        var file = Imports.Workbook(
            ("2021", "Distance [m],Type,Depth B1 [%],Depth C1 [%],Length [mm]\n5,ML,20,15,40"),
            ("2025", "Distance [m],Type,Depth [%],Depth B1 [%],Length [mm]\n5,ML,85,20,40"));

        var runs = Imports.ReadAll(file, Follow(Refusal(file), "2021!Depth B1 [%]=depth"));

        Assert.Equal(["2×40", "8.5×40"], runs.Select(Sizes));
    }

    [Theory]
    [InlineData("Muut", "5×40")]
    [InlineData("Muut!HEADER=FIELD→Muut!Laji=type|Muut!HEADER=FIELD→Muut!Pituus [mm]=length|Muut!HEADER=FIELD→Muut!Syvyys [mm]=depth",
        "5×40 4×60")]
    public void A_sheet_of_unknown_defects_is_named_or_left_out(string picks, string sizes)
    {
        var file = Imports.Workbook(("List", $"{Header}\n5,ML,50,40"), ("Muut", "Matka,Laji,Syvyys [mm],Pituus [mm]\n31.5,crack,4,60"));

        Assert.Equal(sizes, Sizes(Imports.Read(file, Follow(Refusal(file), picks))));
    }

    [Fact]
    public void A_sheet_of_no_run_joins_the_one_that_is_named()
    {
        var file = Imports.Workbook(
            ("2020-05-01", $"{Header}\n5,ML,20,40"), ("2025-05-01", $"{Header}\n5,ML,30,40"), ("Extra", $"{Header}\n90,ML,70,60"));

        var runs = Imports.ReadAll(file, Follow(Refusal(file), "Extra=YYYY-MM-DD→Extra=2025-05-01"));

        Assert.Equal(["2×40", "3×40 7×60"], runs.Select(Sizes));
    }

    [Fact]
    public void Dates_far_apart_are_runs_or_one_inspection_as_the_user_says()
    {
        const string text = $"{Header},Date\n5,ML,20,40,2020-05-01\n90,ML,70,60,2025-05-01";

        var runs = Imports.ReadAll(Imports.File(text), Follow(Imports.Refusal(text), "Date=run"));

        Assert.Equal([(2020, "2×40"), (2025, "7×60")], runs.Select(run => (run.Date.Value.Year, Sizes(run))));
        Assert.Equal("2×40 7×60", Sizes(Imports.Read(text, new ImportOptions { Date = new DateOnly(2025, 5, 1) })));
    }

    [Fact]
    public void A_sheet_that_may_be_another_run_is_joined_or_dated()
    {
        var file = Imports.Workbook(("North", $"{Header}\n5,ML,20,40\n50,ML,25,40"), ("South", $"{Header}\n6,ML,70,60\n48,ML,30,60"));
        var advice = Refusal(file);

        Assert.Equal("2×40 2.5×40 7×60 3×60", Sizes(Imports.Read(file, Follow(advice, "South"))));
        Assert.Equal(
            ["2×40 2.5×40", "7×60 3×60"],
            Imports.ReadAll(file, Follow(advice, "North=YYYY-MM-DD→North=2018-05-01|South=YYYY-MM-DD→South=2025-05-01")).Select(Sizes));
    }

    [Fact]
    public void A_sheet_that_the_user_dates_is_not_merged_with_the_run_of_the_cover()
    {
        var file = Imports.Workbook(
            ("Cover", "Run date,2025-05-01"), ("North", $"{Header}\n5,ML,20,40"), ("South", $"{Header}\n6,ML,70,60"));

        var runs = Imports.ReadAll(file, new Setting(Setting.Date, "North", "2018-05-01").Onto(new()));

        Assert.Equal([(2018, "2×40"), (2025, "7×60")], runs.Select(run => (run.Date.Value.Year, Sizes(run))));
    }

    [Fact]
    public void One_date_for_several_runs_gives_way_to_a_date_for_each()
    {
        var file = Imports.Workbook(("2018", $"{Header}\n5,ML,20,40"), ("2025", $"{Header}\n5,ML,70,60"));
        var advice = Assert.Throws<BadInputException>(() => Imports.ReadAll(file, new() { Date = new DateOnly(2026, 1, 5) })).Message;

        var runs = Imports.ReadAll(file, Follow(advice, "2018=YYYY-MM-DD→2018=2018-05-01|2025=YYYY-MM-DD→2025=2026-01-05"));

        Assert.Equal([(2018, "2×40"), (2026, "7×60")], runs.Select(run => (run.Date.Value.Year, Sizes(run))));
    }

    [Fact]
    public void Missing_data_that_a_sheet_cannot_place_is_given_by_option()
    {
        var file = Imports.Workbook(("List", $"{Header}\n5,ML,50,40\n90,ML,70,60"), ("Missing data", "From,To\n29,35"));
        var advice = Refusal(file);

        var run = Imports.Read(file, Follow(advice, "Missing data") with { Cover = new() { Missing = "29 to 35 m" } });

        Assert.Contains("--missing", advice);
        Assert.Equal(("5×40 7×60", (29, 35)), (Sizes(run), Gap(run)));
    }

    [Fact]
    public void Missing_data_that_a_row_cannot_place_is_given_by_option()
    {
        const string rows = $"{Header}\n5,ML,50,40\n90,ML,70,60";

        var run = Imports.Read(rows, new() { Cover = new() { Missing = "29 to 35 m" } });

        Assert.Contains("delete the row and give the stretch with --missing", Imports.Refusal($"{rows}\n,Sensor loss,,6000"));
        Assert.Equal(("5×40 7×60", (29, 35)), (Sizes(run), Gap(run)));
    }

    [Theory]
    [InlineData("Length=UNIT→mm|2025-04-03", "Distance [m],Type,Depth [%],Length")]
    [InlineData("2025-04-03", Header)]
    public void Bad_cells_come_all_at_once_and_hide_no_question(string picks, string header)
    {
        const string rows = "\n5,ML,deep,long\n9,ML,20,40\n12,ML,20,40\n14,ML,20,40\n15,ML,20,40\n16,ML,20,40\n17,ML,20,40\n19,ML,bad,40";
        var text = $"Run date:,03/04/2025\n\n{header}{rows}";

        var advice = Imports.Refusal(text);
        var mended = text.Replace("deep", "50").Replace("long", "90").Replace("bad", "60");

        Assert.All(["\"deep\" is not a number", "\"long\" is not a number", "also wrong on row 11"], said => Assert.Contains(said, advice));
        Assert.Equal("5×90 2×40 2×40 2×40 2×40 2×40 2×40 6×40", Sizes(Imports.Read(mended, Follow(advice, picks))));
    }

    [Theory]
    [InlineData(',', "1.234×40"), InlineData('.', "1234×40")]
    public void The_decimal_mark_is_as_the_user_says(char mark, string sizes)
    {
        const string text = "type\tdepth [mm]\tlength [mm]\nML\t1,234\t40";

        Assert.Contains("--decimal comma", Imports.Refusal(text));
        Assert.Equal(sizes, Sizes(Imports.Read(text, new ImportOptions { DecimalMark = mark })));
    }

    [Fact]
    public void A_code_page_is_as_the_user_says()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var file = new SourceFile("run.csv", Encoding.GetEncoding(932).GetBytes($"{Header},Comment\n5,ML,50,40,ポンプステーションのちかく\n"));

        Assert.Contains("--encoding", Refusal(file));
        Assert.Equal("5×40", Sizes(Imports.Read(file, new ImportOptions { Encoding = "shift_jis" })));
    }

    [Theory]
    [InlineData("*=other", "", ",5,,"), InlineData("*=other", "", ",,100,80"), InlineData("*=weld", "", ",,100,")]
    [InlineData("X*=other", "X1", "X9,5,,"), InlineData("X*=other", "X1", "X9,,100,80"), InlineData("D*=other", "D1", "Dent,8.5,300,200")]
    public void A_wildcard_never_makes_a_row_with_sizes_harmless(string wildcard, string harmless, string sized) => Assert.Equal(
        9, Imports.Only($"{Header},Width [mm]\n5,{harmless},,,\n9,{sized}", new() { Types = Imports.Pairs(wildcard) }).DistanceM);

    private static string Refusal(SourceFile file) => Assert.Throws<BadInputException>(() => Imports.ReadAll(file)).Message;

    private static (double, double) Gap(Inspection run) =>
        Assert.Single(run.Cover.Missing.Select(gap => (gap.FromM, gap.ToM)));

    private static string Sizes(Inspection run) => string.Join(' ', run.Defects.Select(defect =>
        $"{defect.DepthMm:0.###}×{defect.LengthMm:0.###}{(defect.WallMm is { } wall ? $"/{wall:0.###}" : "")}{defect.Problem}"));

    private static ImportOptions Follow(string advice, string picks)
    {
        var options = new ImportOptions();
        foreach (var pick in picks.Split('|').Select(each => each.Split('→')))
        {
            var option = Advised().Matches(advice).FirstOrDefault(match => match.Groups[2].Value == pick[0]);
            Assert.True(option is not null, $"\"{pick[0]}\" is not advised in: {advice}");
            var typed = pick.Length == 1 ? pick[0] : pick[1].Contains('=') ? pick[1] : Placeholder().Replace(pick[0], pick[1]);
            var at = typed.LastIndexOf('=');
            options = new Setting(option.Groups[1].Value, at < 0 ? null : typed[..at], typed[(at + 1)..]).Onto(options);
        }

        return options;
    }

    [GeneratedRegex("(--[a-z-]+) \"([^\"]*)\"")]
    private static partial Regex Advised();

    [GeneratedRegex("UNIT|HEADER")]
    private static partial Regex Placeholder();
}
