using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using static Integrity.Tests.Unit.Inspections.Imports;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>The phrases are model-written.</summary>
public class WeldContactTests
{
    private const string Header = "type,distance [m],clock,depth [%],length [mm],width [mm],orientation,comment";
    private static readonly DateOnly Run = new(2026, 10, 1);

    [Theory]
    [InlineData("girth",
        "affects girth weld|on weld|across GW|Assoc. with GWD|GW|dent deforms the girth weld|in the HAZ|on or near girth weld")]
    [InlineData("girth", "no cracks, at GW 120|dent without metal loss on girth weld|near seam and on girth weld|girth weld affected")]
    [InlineData("girth", "not repaired. At upstream girth weld|на кольцевом шве|no cracking at dent on girth weld")]
    [InlineData("seam", "crosses long seam|Assoc. with SWD|hook crack in ERW seam weld|interacts w/ LSW|not on girth weld but on seam")]
    [InlineData(null,
        "not on girth weld|near girth weld|does not affect the seam weld|no interaction with GW or seam|girth weld not affected")]
    [InlineData(null,
        "2 m from GW 120|upstream of girth weld|ERW pipe|seamless|GW interaction: none|clear of the weld|GW 1250|adjacent to seam")]
    [InlineData(null, "Not assoc. with GWD|close to the long seam|не на шве|girth weld nearby|under welded sleeve|non-interacting with GW")]
    public void Words_tell_of_contact_and_negations_stay_negations(string? expected, string phrases) =>
        Assert.All(phrases.Split('|'), phrase =>
            Assert.Equal(expected, Only($"{Header}\ndent,5,3:00,3,90,70,,\"{phrase}\"").AtWeld?.Word()));

    // The weld is at 12 m, the seam after it at 3:00, and one hour of the clock is 131 mm.
    [Theory]
    [InlineData("ML,11.9,9:00,20,200,20,,", "girth")]
    [InlineData("ML,11.86,9:00,20,100,20,,", "girth")]
    [InlineData("ML,11.84,9:00,20,100,20,,", null)]
    [InlineData("ML,12.04,9:00,20,100,20,,", "girth")]
    [InlineData("ML,12.04,9:00,20,100,20,,not at the weld", null)]
    [InlineData("ML,11.9,9:00,20,200,20,,not at the weld", "girth")]
    [InlineData("crack,11.8,0:00,20,300,,circumferential,", null)]
    [InlineData("crack,12,3:00,20,300,,circumferential,", "girth")]
    [InlineData("ML,15,3:10,20,100,20,,", "seam")]
    [InlineData("ML,15,4:00,20,100,20,,", null)]
    [InlineData("ML,15,4:00,20,100,260,,", "seam")]
    [InlineData("ML,5,3:00,20,100,20,,", null)]
    public void Its_place_tells_of_contact(string row, string? expected)
    {
        string[] withSeamRows = ["weld,0,,,,,,", "weld,12,,,,,,", "long seam,12.5,3:00,,,,,"],
            onWelds = ["weld,0,8:00,,,,,", "weld,12,3:00,,,,,"];

        Assert.All([withSeamRows, onWelds], rows =>
            Assert.Equal(expected, Only($"{Header}\n{string.Join('\n', rows)}\n{row}").AtWeld?.Word()));
    }

    [Theory]
    [InlineData("Joint,US weld distance [m],DS weld distance [m]", "10,11.9,0.1", "girth")]
    [InlineData("Joint,US weld distance [m],Joint length [m]", "10,11.9,12", "girth")]
    [InlineData("Joint,US weld distance [m]", "10,-0.02", "girth")]
    [InlineData("Joint,US weld distance [m]", "10,11.9", null)]
    [InlineData("distance [m],Distance To Seam Weld [in]", "5,1", "seam")]
    [InlineData("distance [m],Distance To Seam Weld [in]", "5,6", null)]
    [InlineData("distance [m],clock,Long seam orientation [deg]", "5,11:55,2", "seam")]
    [InlineData("distance [m],Interacts with", "5,GW", "girth")]
    [InlineData("distance [m],Seam type", "5,longitudinal weld", null)]
    public void Offsets_and_seam_columns_tell_of_contact(string headers, string cells, string? expected) =>
        Assert.Equal(expected, Only($"type,depth [%],length [mm],width [mm],{headers}\nML,20,100,20,{cells}").AtWeld?.Word());

    [Fact]
    public void A_coarser_tool_reaches_further() => Assert.Equal(
        WeldContact.Girth,
        Only($"{Header}\nweld,12,,,,,,\nML,12.14,,20,100,20,,", new() { Cover = new() { LocationTolerance = "0.15 m" } }).AtWeld);

    [Theory]
    [InlineData("dent-on-weld", 365, "99.9", "105")]
    [InlineData("weld-words", 365, ",200,200,", ",200,200,not ")]
    [InlineData("seam-clock", 180, "2:00,0", "8:00,37")]
    public void A_defect_at_a_weld_is_scheduled_and_its_twin_away_from_it_is_fit(string trap, int days, string at, string away)
    {
        Assert.All(Assess(trap).Defects, defect => Assert.Equal(Run.AddDays(days), defect.Response.Due));
        Assert.Equal(Engineering.Risk.Verdict.Fit, Assess(trap, text => text.Replace(at, away)).Verdict);
    }

    [Fact]
    public void A_crack_on_a_listed_weld_is_judged_as_one_that_says_so()
    {
        var twin = Assess("crack-on-weld", text => text.Replace("crack,100,", "crack,106,"));

        Assert.Equal(Assess("crack-on-weld-worded").Defects[0].ReserveFactor, Assess("crack-on-weld").Defects[0].ReserveFactor);
        Assert.True(twin.Defects[0].ReserveFactor > Assess("crack-on-weld").Defects[0].ReserveFactor);
        Assert.Equal(Engineering.Risk.Verdict.Fit, twin.Verdict);
    }

    [Fact]
    public void Abbreviations_name_the_weld_that_they_mean() => Assert.Equal(
        "seam girth girth girth girth girth seam girth seam girth",
        string.Join(' ', Read(SourceFile.Open(Common("Layouts", "weld-abbreviations.csv"))).Defects.Select(dent => dent.AtWeld?.Word())));

    private static string Common(params string[] names) => Path.Combine([Repository.Root, "tests", "Common", .. names]);

    private static Assessment Assess(string trap, Func<string, string> change = null)
    {
        var asset = AssetReader.Read(SourceFile.Open(Common("Traps", trap, "structure.json")), Attachments.None);
        var text = System.IO.File.ReadAllText(Common("Traps", trap, "run-2026-10-01.csv"));
        var runs = InspectionReader.Read(asset, File(change?.Invoke(text) ?? text), new ImportOptions { Date = Run });
        return Levels.Assess(new AssessmentCase(asset, runs, new DateOnly(2026, 11, 1)));
    }
}
