using System.Text.Json;
using Integrity.Tests.Integration.Support;
using UglyToad.PdfPig;

namespace Integrity.Tests.Integration.Assess;

public sealed class AssessTests : IDisposable
{
    private const string Header = "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]\n";
    private const string Pit = "M1,metal-loss,12.5,3:00,external,,3.1,120,40\n";
    private const string Crack = "C1,surface-crack,80.2,12:00,internal,axial,2,32,\n";

    private readonly TempFolder folder = new();

    public AssessTests() => folder.Write("structure.json", """
        { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "1160 psi" } }
        """);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_same_inputs_and_seed_give_the_same_bytes()
    {
        folder.Write("run-2026-01-05.csv", Header + Pit + Crack);

        var first = await Assess(folder.Path, "--seed", "7", "--json", "--out", folder["one"]);
        var second = await Assess(folder.Path, "--seed", "7", "--json", "--out", folder["two"]);

        Assert.Equal(7, first.Json.GetProperty("seed").GetInt32());
        Assert.Equal(first.Output, second.Output);
        var files = Directory.GetFiles(folder["one"]).Select(Path.GetFileName)
            .Where(name => !name.EndsWith(".xlsx", StringComparison.Ordinal));
        Assert.Superset(new HashSet<string> { "line-report.pdf", "line-defects.csv", "line-segments.csv", "line-repair-orders.csv" },
            files.ToHashSet());
        Assert.All(files, name => Assert.Equal(File.ReadAllBytes(folder[$"one/{name}"]), File.ReadAllBytes(folder[$"two/{name}"])));
    }

    [Fact]
    public async Task A_folder_is_assessed_by_date_not_by_name()
    {
        folder.Write("a-2026-01-05.csv", Header + Pit + Crack);
        folder.Write("b-2020-01-05.csv", Header + Pit);
        folder.Write("README.txt", "Notes on the line.");
        folder.Write("~$a-2026-01-05.xlsx", "An editor's lock file.");

        var result = (await Assess(folder.Path, "--level", "1", "--json")).Json;

        Assert.Equal("2026-01-05", result.GetProperty("inspectedOn").GetString());
        Assert.Equal(2, result.GetProperty("defects").GetArrayLength());
        Assert.False(result.TryGetProperty("verdict", out _));
    }

    [Fact]
    public async Task A_folder_whose_latest_inspection_cannot_be_told_is_refused()
    {
        folder.Write("run-2020-01-05.csv", Header + Pit);
        folder.Write("new.csv", Header + Pit + Crack);

        AssertRefused(await Assess(folder.Path), "new.csv");
    }

    [Fact]
    public async Task A_defect_that_cannot_be_assessed_is_named_and_the_status_is_still_0()
    {
        var run = folder.Write("run.csv", Header + "M9,metal-loss,5,3:00,external,,,120,40\n");

        var summary = (await Assess(folder["structure.json"], run)).Succeeded().Output;

        Assert.Matches(@"Not assessable: 1, none counted as safe[\s\S]*M9", summary);
        Assert.Contains("has no date", summary);
        Assert.DoesNotContain("FIT FOR SERVICE", summary.Replace("NOT FIT", "", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--level", "4", "'4'"), InlineData("--levle", "1", "--levle"), InlineData("--seed", "x", "--seed")]
    [InlineData("absent.csv", "--json", "absent.csv")]
    public async Task Bad_arguments_get_status_2(string first, string second, string named) =>
        AssertRefused(await Assess(folder["structure.json"], folder.Write("run.csv", Header + Pit), first, second), named);

    [Fact]
    public async Task A_bad_cell_is_named_and_nothing_is_written()
    {
        folder.Write("run.csv", Header + Pit + "M2,metal-loss,20,3:00,external,,deep,120,40\n");

        AssertRefused(await Assess(folder.Path, "--json", "--out", folder["out"]), "run.csv", "row 3", "depth");
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public async Task Results_never_replace_or_join_the_inputs()
    {
        var run = folder.Write("line-defects.csv", Header + Pit);

        AssertRefused(await Assess(folder.Path, "--out", folder.Path + Path.DirectorySeparatorChar), "folder being assessed");
        AssertRefused(await Assess(folder["structure.json"], run, "--level", "1", "--out", folder.Path), "would replace");
        AssertRefused(await Assess(folder.Path, "--out", run), "cannot be written");
        Assert.Equal(Header + Pit, File.ReadAllText(run));
        Assert.Equal(2, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public async Task Orders_from_an_earlier_run_do_not_stay_beside_a_report_without_a_plan()
    {
        folder.Write("run.csv", Header + Pit);
        Directory.CreateDirectory(folder["out"]);
        var (stale, other) = (folder.Write("out/line-repair-orders.csv", "old"), folder.Write("out/mine.csv", "kept"));

        (await Assess(folder.Path, "--level", "1", "--out", folder["out"])).Succeeded();

        Assert.Equal((false, true), (File.Exists(stale), File.Exists(other)));
    }

    [Fact]
    public async Task The_samples_reach_every_zone_and_both_outcomes()
    {
        var (line, vessel, girder) = (await Sample("pipeline"), await Sample("pressure-vessel"), await Sample("bridge-girder"));

        Assert.Equal(
            ["not-fit", "fit", "not-fit"], new[] { line, vessel, girder }.Select(result => result.GetProperty("verdict").GetString()));
        Assert.Equal(["acceptable", "action", "unacceptable"], Values(line, "zone"));
        Assert.Equal(["acceptable", "noise"], Values(vessel, "zone"));
        Assert.Equal(["acceptable", "action"], Values(girder, "zone"));
        Assert.Equal(["assessed", "repaired"], Values(line, "status"));

        // A vessel with cracks left in it gets five years.
        Assert.Equal("2031-09-22", vessel.GetProperty("nextInspection").GetString());
    }

    [Fact]
    public async Task The_pipeline_sample_gives_a_readable_summary_and_a_whole_report()
    {
        var summary = (await Assess(Repository.Sample("pipeline"), "--out", folder["out"])).Succeeded().Output;

        Assert.All(summary.Split("\nWritten")[0].Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 100));
        using var pdf = PdfDocument.Open(folder["out/sample-pipeline-report.pdf"]);
        var text = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
        string[] parts =
        [
            "Not fit for service", "NOT APPROVED", "SYNTHETIC DATA", "Level 1 (screening)", "Level 2 (probabilistic)", "Level 3 (risk)",
            "Failure assessment diagram", "Risk matrix", "Worst defects", "Conditions", "Values given", "Defaults used", "modified-b31g",
        ];
        Assert.All(parts, part => Assert.Contains(part, text));
    }

    private static Task<Ended> Assess(params string[] args) => IntegrityProgram.RunAsync(["assess", .. args, "--as-of", "2026-12-01"]);

    private static async Task<JsonElement> Sample(string name) => (await Assess(Repository.Sample(name), "--json")).Json;

    private static IEnumerable<string> Values(JsonElement result, string field) => result.GetProperty("defects").EnumerateArray()
        .Select(defect => defect.GetProperty(field).GetString()).Distinct().Order(StringComparer.Ordinal);

    private static void AssertRefused(Ended ended, params string[] named)
    {
        Assert.Equal((2, ""), (ended.Status, ended.Output));
        Assert.All(named, word => Assert.Contains(word, ended.Error));
    }
}
