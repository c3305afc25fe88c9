using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.BurstTests;

public sealed class BurstTestsCommandTests : IDisposable
{
    // The first is test 2DI of Freire (2006). The second is made up, and deeper than any formula covers.
    private const string Tests = """
        id,kind,outer diameter [mm],wall [mm],yield [MPa],tensile [MPa],depth [mm],length [mm],burst [bar]
        2DI,machined,76.2,2.04,260,309,1.44,75,54.5
        deep,real,76.2,2.04,260,309,1.9,75,20
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_gives_each_formulas_figures_and_plot_and_names_the_tests_left_out()
    {
        var result = await IntegrityProgram.RunAsync("burst-tests", folder.Write("tests.csv", Tests), "--json", "--out", folder["plots"]);

        var alone = result.Json.GetProperty("trials").EnumerateArray()
            .Single(trial => trial.GetProperty("name").GetString() == "modified-b31g-alone");
        Assert.Equal(5.45 / 8.16, alone.GetProperty("all").GetProperty("mean").GetDouble(), 0.001);
        Assert.Equal(1, alone.GetProperty("acceptableAtBurst").GetInt32());
        Assert.Equal("deep", alone.GetProperty("outOfRange")[0].GetString());
        Assert.Contains("1 of 1 unsafe", File.ReadAllText(Path.Combine(folder["plots"], "bursts-modified-b31g.svg")));
    }

    [Fact]
    public async Task A_strength_in_the_wrong_unit_is_refused_by_its_place()
    {
        var result = await IntegrityProgram.RunAsync("burst-tests", folder.Write("tests.csv", Tests.Replace("yield [MPa]", "yield [psi]")));

        Assert.Equal(2, result.Status);
        Assert.Contains("row 2, column \"yield [psi]\"", result.Error);
    }
}
