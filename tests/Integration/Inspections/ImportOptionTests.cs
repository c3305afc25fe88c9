using System.Text.Json;
using System.Text.RegularExpressions;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Inspections;

public sealed class ImportOptionTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_repeated_sheet_adds_up()
    {
        var run = await AssessAsync(Layout("two-sheets.xlsx"), "--date", "2026-10-01", "--sheet", "Metal Loss", "--sheet", "Dents");

        Assert.Equal(12, run.Json.GetProperty("defects").GetArrayLength());
    }

    [Theory]
    [InlineData("--unit", "Depth (%)=%", "Depth (%)=fraction"), InlineData("--decimal", "point", "comma"), InlineData("--seed", "1", "2")]
    public async Task A_repeated_option_that_cannot_add_up_is_refused(string option, string one, string other)
    {
        var run = await AssessAsync(Layout("two-sheets.xlsx"), option, one, option, other);

        Assert.Equal(2, run.Status);
        Assert.Contains(option, run.Error);
    }

    [Fact]
    public async Task Advice_for_one_file_leaves_the_other_alone()
    {
        string[] files =
        [
            folder.Write("a-2021-06-01.csv", "Distance [m],Depth B1 [%],Depth C1 [%],Length [mm]\n5,20,15,40\n"),
            folder.Write("b-2025-06-01.csv", "Distance [m],Depth [%],Depth B1 [%],Length [mm]\n5,85,20,40\n"),
        ];

        var advised = Regex.Match((await AssessAsync(files)).Error, "--column \"([^\"]*)\"").Groups[1].Value;
        var run = await AssessAsync([.. files, "--column", advised]);

        Assert.Equal("a-2021-06-01.csv=Depth B1 [%]=depth", advised);
        Assert.Equal(0.85 * 9.5, Deepest(run.Json), 1e-9);
    }

    [Fact]
    public async Task An_earlier_depth_is_not_chosen_for_every_file_at_once()
    {
        string[] given =
        [
            Layout("year-depth-2021.csv"), Layout("year-depth-2025.csv"), "--date", "2021-06-01", "--date", "2025-06-01",
            "--column", "2021 Depth (%)=depth",
        ];

        var refused = await AssessAsync(given);
        var advised = Regex.Matches(refused.Error, "--column \"([^\"]*)\"").Take(2)
            .SelectMany(match => new[] { "--column", match.Groups[1].Value });
        var run = await AssessAsync([.. given, .. advised]);

        Assert.Equal(2, refused.Status);
        Assert.Equal(0.85 * 9.5, Deepest(run.Json), 1e-9);
    }

    private static string Layout(string name) => Path.Combine(Repository.Root, "tests", "Common", "Layouts", name);

    private static double Deepest(JsonElement result) =>
        result.GetProperty("defects").EnumerateArray().Max(defect => defect.GetProperty("depthMm").GetDouble());

    private static Task<Ended> AssessAsync(params string[] args) =>
        IntegrityProgram.RunAsync(["assess", Layout("line.json"), .. args, "--as-of", "2026-10-01", "--level", "1", "--json"]);
}
