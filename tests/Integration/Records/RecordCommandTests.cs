using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Records;

public class RecordCommandTests
{
    // Reference: the example history of ASTM E1049.
    [Fact]
    public async Task Rainflow_prints_the_cycles_of_a_named_column()
    {
        using var folder = new TempFolder();
        var file = folder.Write(
            "loads.csv", "speed,load\n" + string.Concat("-2 1 -3 5 -1 3 -4 4 -2".Split(' ').Select(load => $"7,{load}\n")));

        var cycles = (await IntegrityProgram.RunAsync("rainflow", file, "--column", "load", "--json")).Json.GetProperty("cycles");

        Assert.Equal(
            [(3, -0.5, 0.5), (4, -1, 0.5), (4, 1, 1), (8, 1, 0.5), (9, 0.5, 0.5), (8, 0, 0.5), (6, 1, 0.5)],
            cycles.EnumerateArray().Select(cycle =>
                (cycle.GetProperty("range").GetDouble(), cycle.GetProperty("mean").GetDouble(), cycle.GetProperty("count").GetDouble())));
    }

    [Fact]
    public async Task Rainflow_prints_nothing_for_a_bad_record()
    {
        using var folder = new TempFolder();

        var ended = await IntegrityProgram.RunAsync("rainflow", folder.Write("loads.csv", "1\n5\n2\n6\noops\n"), "--json");

        Assert.Equal((2, ""), (ended.Status, ended.Output));
        Assert.Contains("loads.csv, row 5", ended.Error);
    }

    [Theory]
    [InlineData("brake-disc", "part", "not-fit", 24), InlineData("vehicle-frame", "frame", "not-fit", 4)]
    [InlineData("tractor", "machine", "not-fit", 16), InlineData("fleet", "fleet", "fit", 3)]
    public async Task Assess_ranks_each_item_of_a_sample(string sample, string kind, string verdict, int items)
    {
        var result = (await IntegrityProgram.RunAsync("assess", Repository.Sample(sample), "--as-of", "2026-12-01", "--json")).Json;

        Assert.Equal(verdict, result.GetProperty("verdict").GetString());
        Assert.Equal(items, result.GetProperty("segments").GetArrayLength());
        Assert.Equal(kind, Assert.Single(result.GetProperty("records").EnumerateObject()).Name);
    }
}
