using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Tests.Unit.Reports;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Cases where what was not inspected once counted as sound, each beside a sound twin.</summary>
public class CoverTrapTests
{
    [Theory]
    [InlineData("crack-not-seen-again")]
    [InlineData("empty-run")]
    public void A_crack_that_the_next_run_cannot_see_stays(string name)
    {
        var (asset, runs) = Trap(name);

        var result = Assess(asset, runs);

        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Equal((0, true, ResponseClass.Immediate), result.Named("C2") is var crack ? (crack.Row, crack.IsCarriedForward, crack.Stands.Class) : default);
        Assert.Contains("cracks", result.Plan.InspectionScope);
        Assert.Contains(result.Repairs, repair => repair.Defects.Contains("C2"));
    }

    [Fact]
    public void Its_twin_with_a_small_crack_is_fit_until_the_crack_run_is_due_again()
    {
        var (asset, runs) = Trap("crack-not-seen-again");

        var result = Assess(asset, runs[0] with { Text = runs[0].Text.Replace("axial,60,200", "axial,15,20") }, runs[1]);

        result.AssertFit();
        Assert.True(result.Named("C2").IsCarriedForward);
        Assert.InRange(result.NextInspection.Value, Today, new DateOnly(2034, 10, 1));
        Assert.Contains("Not inspected for cracks since 2024-10-01.", result.Plan.InspectionScope);
    }

    [Fact]
    public void A_header_alone_shows_nothing_until_the_user_says_what_was_inspected()
    {
        var (asset, runs) = Trap("empty-run");

        Assert.Equal(Verdict.Incomplete, Assess(asset, runs[1]).Verdict);
        Assess(asset, runs[1].Finding("metal-loss").Covering("0 m to 2.4 km")).AssertFit();
    }

    [Fact]
    public void One_kilometre_of_data_does_not_certify_forty()
    {
        var (asset, runs) = Trap("part-of-line");

        var result = Assess(asset, runs);

        Assert.Equal(Verdict.Incomplete, result.Verdict);
        Assert.Equal([(Sought.MetalLoss, 1000, 40_000)], result.Blocking());
        Assert.Equal(["Not inspected for metal loss: 1 to 40 km."], result.VerdictReasons);
        Assert.Contains("1 to 40 km", result.Plan.InspectionScope);
        Assert.Equal(Assert.Single(result.Repairs, repair => repair.Measure == Measure.Inspect).Due, result.NextInspection);
        Assess(asset, runs[0] with { Text = runs[0].Text.Replace("weld,1000", "weld,40000") }).AssertFit();
    }

    [Fact]
    public void A_defect_beyond_the_end_of_a_short_run_stays_and_grows()
    {
        var (asset, runs) = Trap("run-stops-short");

        var result = Assess(asset, runs);

        // 39 % of the wall, and six years at the default 0.1 mm.
        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Equal(0.39 * WallMm + 0.6, result.Named("M2").DepthMm.Value, 0.002);
        Assert.Equal(KeptBecause.NotReached, result.Named("M2").Kept.From.Because);

        var twin = Assess(asset, runs[0] with { Text = runs[0].Text.Replace("39,250", "15,30") }, runs[1]);
        twin.AssertFit();
        Assert.Equal(new DateOnly(2030, 10, 1), twin.NextInspection);
        Assert.Contains(twin.Gaps, gap => gap is { Flaws: Sought.MetalLoss, FromM: > 340 and < 360, ToM: > 2380, LastInspectedOn.Year: 2020 });
    }

    [Fact]
    public void Missing_data_is_a_gap_until_another_run_closes_it()
    {
        var text = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Common", "Layouts", "missing-data.csv"));
        var run = new MadeRun("run-2026-10-01.csv", text);

        var result = Assess(Line(), run);

        Assert.Equal(Verdict.Incomplete, result.Verdict);
        Assert.Equal([(Sought.MetalLoss, 29, 35)], result.Blocking());
        Assess(Line(), run with { Text = string.Join('\n', text.Split('\n').Where(row => !row.Contains("Missing"))) }).AssertFit();
        Assess(Line(), run, Run("2026-10-20").Finding("metal-loss").Covering("28.5 m to 36 m")).AssertFit();
    }

    [Fact]
    public void A_certificate_says_on_its_first_page_what_it_does_not_cover()
    {
        var input = Case(Line(), Run("2026-10-01", Welds(0, 500), Pit("M1", 100, 15)));

        var pdf = Integrity.Reports.Documents.AssessmentReport.Pdf(input, Assess(input), Made.SignOff);

        Assert.Contains("Certificate of fitness", Made.Pages(pdf)[0]);
        Assert.Contains("Not inspected for cracks and dents.", Made.Pages(pdf)[0]);
    }

    [Fact]
    public void The_json_has_the_promised_names()
    {
        var (asset, runs) = Trap("crack-not-seen-again");

        var json = JsonSerializer.SerializeToElement(Levels.Assess(Case(asset, runs)), AssessmentJson.Options);

        var (cover, gap, crack) = (json.GetProperty("coverage")[0], json.GetProperty("gaps")[0], json.GetProperty("defects")[1]);
        Assert.Equal("metal-loss 0 2026-10-01", $"{cover.GetProperty("flaws")} {cover.GetProperty("fromM")} {cover.GetProperty("inspectedOn")}");
        Assert.Equal("cracks False", $"{gap.GetProperty("flaws")} {gap.GetProperty("blocksCertificate")}");
        Assert.Equal(cover.GetProperty("toM").GetDouble(), gap.GetProperty("toM").GetDouble());
        Assert.True(crack.GetProperty("history").GetProperty("carriedForward").GetBoolean());
        Assert.Equal(["class", "due", "because"], crack.GetProperty("standing").EnumerateObject().Select(field => field.Name));
    }

    private static (Asset Asset, MadeRun[] Runs) Trap(string name)
    {
        var folder = Path.Combine(Repository.Root, "tests", "Common", "Traps", name);
        return (Read(File.ReadAllText(Path.Combine(folder, "structure.json"))),
            [.. Directory.GetFiles(folder, "*.csv").Order().Select(path => new MadeRun(Path.GetFileName(path), File.ReadAllText(path)))]);
    }
}
