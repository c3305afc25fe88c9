using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Reliability;

public sealed class ReliabilityCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Problem => folder.Write("tie.json", """
        { "variables": { "r": { "distribution": "normal", "mean": 30, "sd": 4 }, "s": { "distribution": "normal", "mean": 5, "sd": 3 } },
          "limitState": "r - s" }
        """);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Json_has_the_promised_fields_and_is_the_same_without_vector_instructions()
    {
        var usual = await IntegrityProgram.RunAsync("reliability", Problem, "--seed", "5", "--json");
        var portable = await IntegrityProgram.RunAsync(
            new Dictionary<string, string> { ["DOTNET_EnableHWIntrinsic"] = "0" }, "reliability", Problem, "--seed", "5", "--json");

        // β = 25/5, and Φ(−5) = 2.8665e-7.
        var result = usual.Json;
        Assert.InRange(result.GetProperty("pf").GetDouble(), 2.6e-7, 3.1e-7);
        Assert.Equal(5, result.GetProperty("beta").GetDouble(), 0.02);
        Assert.Equal("importance", result.GetProperty("method").GetString());
        Assert.Equal(2, result.GetProperty("ci95").GetArrayLength());
        Assert.True(result.GetProperty("evaluations").GetInt64() > 0);
        Assert.Equal(1, portable.Json.GetProperty("pf").GetDouble() / result.GetProperty("pf").GetDouble(), 1e-6);
    }

    [Fact]
    public async Task No_failure_is_printed_as_a_bound() => Assert.Contains(
        "below 3.688e-4", (await IntegrityProgram.RunAsync("reliability", Problem, "--method", "monte-carlo", "--samples", "1e4"))
            .Succeeded().Output);

    [Theory]
    [InlineData("--samples", "0"), InlineData("--cov", "5"), InlineData("--method", "guess")]
    public async Task A_bad_option_is_status_2(string option, string value)
    {
        var ended = await IntegrityProgram.RunAsync("reliability", Problem, option, value);

        Assert.Equal((2, ""), (ended.Status, ended.Output));
        Assert.Contains(value, ended.Error);
    }
}
