using System.Text.Json;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Risk;

public sealed class WhatIfTests : IDisposable
{
    private readonly TempFolder folder = new();

    public WhatIfTests()
    {
        folder.Write("structure.json", """
            { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
              "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" } }
            """);
        folder.Write("run.csv", "id,type,distance [m],surface,depth [mm],length [mm]\nM1,metal-loss,12.5,external,1.5,60\n");
    }

    [Theory]
    [InlineData("--pressure", "1700 psi"), InlineData("--on", "2045-01-01")]
    public async Task A_sound_line_fails_at_a_higher_pressure_or_on_a_far_date(string option, string value)
    {
        var result = (await RunAsync(option, value, "--json")).Json;

        Assert.Equal(("fit", "not-fit"), (Text(result, "before", "verdict"), Text(result, "after", "verdict")));
        Assert.Equal(2, Directory.GetFileSystemEntries(folder.Path).Length);
    }

    [Fact]
    public async Task Faster_growth_calls_for_work_and_an_inspection_before_the_booked_one()
    {
        var result = (await RunAsync("--growth", "1 mm/year", "--inspect-on", "2028-06-01", "--json")).Json;

        // At that rate one new pit in twenty leaks within four years, and new corrosion counts in full from the second.
        Assert.Equal((0, 1), (Repairs(result, "before"), Repairs(result, "after")));
        Assert.InRange(Text(result, "after", "nextInspection"), "2027-01-01", "2028-05-31", StringComparer.Ordinal);
    }

    [Fact]
    public async Task The_summary_says_when_a_budget_is_too_small() =>
        Assert.Contains("too small for the mandatory", (await RunAsync("--on", "2045-01-01", "--budget", "100")).Succeeded().Output);

    [Theory]
    [InlineData("--pressure", "7", "has no unit"), InlineData("--budget", "1,5", "not an amount")]
    [InlineData("--budget", "NaN", "out of range")]
    [InlineData("--on", "2001-01-01", "on or after"), InlineData("--seed", "2", "Nothing is changed")]
    public async Task Bad_input_ends_with_status_2(string option, string value, string message)
    {
        var ended = await RunAsync(option, value);

        Assert.Equal(2, ended.Status);
        Assert.Contains(message, ended.Error);
    }

    public void Dispose() => folder.Dispose();

    private static string Text(JsonElement result, string side, string field) => result.GetProperty(side).GetProperty(field).GetString();

    private static int Repairs(JsonElement result, string side) => result.GetProperty(side).GetProperty("repairs").GetArrayLength();

    private Task<Ended> RunAsync(params string[] options) =>
        IntegrityProgram.RunAsync(["what-if", folder.Path, "--as-of", "2025-01-01", .. options]);
}
