using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Forecast;

public sealed class ForecastCommandTests : IDisposable
{
    private static readonly string NewPits = Path.Combine(Repository.Root, "tests", "Common", "Traps", "new-pits");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Forecast_gives_every_joint_a_band_and_writes_its_files()
    {
        var forecast = (await IntegrityProgram.RunAsync("forecast", NewPits, "--on", "2027-10-01", "--json", "--out", folder["out"])).Json;

        var joints = forecast.GetProperty("joints").EnumerateArray().ToList();
        Assert.Equal(19, joints.Count);
        Assert.Equal((24.8, 36.2), (joints[2].GetProperty("fromM").GetDouble(), joints[2].GetProperty("toM").GetDouble()));

        // Its pit is 70 % deep, and has deepened by about 20 % a year.
        Assert.InRange(joints[2].GetProperty("deepestPercent").GetProperty("p50").GetDouble(), 80, 95);
        Assert.Equal(0, joints[0].GetProperty("deepestPercent").GetProperty("p50").GetDouble());
        Assert.InRange(joints[0].GetProperty("deepestPercent").GetProperty("p95").GetDouble(), 10, 50);
        Assert.Equal(
            ["new-pits-forecast.csv", "new-pits-forecast.pdf"], Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Backtest_says_so_when_the_line_was_worse_than_forecast() =>
        Assert.Contains(
            "26.3 % were deeper", (await IntegrityProgram.RunAsync("backtest", NewPits, "--out", folder["out"])).Succeeded().Output);

    [Fact]
    public async Task A_day_before_the_inspection_or_a_lone_run_is_refused()
    {
        var early = await IntegrityProgram.RunAsync("forecast", NewPits, "--on", "2025-01-01");
        var lone = await IntegrityProgram.RunAsync("backtest", NewPits, Path.Combine(NewPits, "run-2026-10-01.csv"));

        Assert.Equal((2, 2), (early.Status, lone.Status));
        Assert.Contains("2026-10-01", early.Error);
        Assert.Contains("two or more", lone.Error);
    }
}
