using System.Text.Json;

namespace Integrity.Benchmarks.Waits;

/// <summary>One piece of work that a user waits for, and what it cost.</summary>
internal sealed record Wait(string Work, Cost Cost);

/// <summary>Each gives both programs the same files and the same commands.</summary>
internal static class Trials
{
    private const string RunFile = "run-2025-01-01.csv";

    public static async Task<Wait[]> CracksAsync(Contender program, int count)
    {
        var structure = program.Write("structure.json", GeneratedLine.CycledStructure);
        var inspection = program.Write(RunFile, GeneratedLine.CrackRows(count));
        var (cost, _) = await program.RunAsync("assess", structure, inspection, "--as-of", "2025-01-01", "--level", "2", "--json");
        return [new("Cracks in fatigue, to level 2", cost)];
    }

    public static async Task<Wait[]> AssessAsync(Contender program, int count)
    {
        var structure = program.Write("structure.json", GeneratedLine.MixedStructure);
        var inspection = program.Write(RunFile, GeneratedLine.MixedRows(count));
        var (cost, _) = await program.RunAsync("assess", structure, inspection, "--as-of", "2025-01-01", "--json");
        return [new("assess --json", cost)];
    }

    /// <summary>Each program assesses the sample that it comes with. The middle one of five times counts.</summary>
    public static async Task<Wait[]> StartAsync(Contender program)
    {
        var (costs, sample) = (new List<Cost>(), Path.Combine(program.Samples, "pipeline"));
        for (var time = 0; time < 5; time++)
            costs.Add((await program.RunAsync("assess", sample, "--out", program.In($"out-{time}"))).Cost);
        return [new("assess samples/pipeline --out", costs.OrderBy(cost => cost.Seconds).ElementAt(2))];
    }

    public static async Task<Wait[]> WorkflowAsync(Contender program, int count)
    {
        await program.RunAsync("register", program.Write("structure.json", GeneratedLine.Structure("line")));
        using var store = program.HoldStore();

        var (import, _) = await program.RunAsync("import", "line", program.Write("run.csv", GeneratedLine.Rows(count, seed: 1)));
        var (run, status) = await program.RunAsync("run", "line", "--json");
        var digest = JsonElement.Parse(status).GetProperty("run").GetProperty("result").GetString();
        var (approve, _) = await program.RunAsync("approve", "line", "--result", digest, "--by", "benchmark-operator");
        var (repair, _) = await program.RunAsync("repair", "line", "--order", "1");
        return
        [
            new("import, run and approve", import + run + approve), new("  import", import), new("  run", run), new("  approve", approve),
            new("Record one repair", repair),
        ];
    }

    /// <summary>Lines of 100 defects each. Every result of the first round is approved before the second.</summary>
    public static async Task<Wait[]> CampaignAsync(Contender program, int count)
    {
        await program.RunAsync("user", "add", "engineer", "--role", "engineer", "--by", "administrator");
        await program.RunAsync("user", "add", "operator", "--role", "operator", "--by", "administrator");
        using var store = program.HoldStore();

        await using (var server = await Served.StartAsync(program, "engineer")) await Served.EachAsync(count, server.AddLineAsync);
        await program.RunAsync("campaign", "define", "all");
        var first = await RoundAsync();

        await using (var server = await Served.StartAsync(program, "operator")) await Served.EachAsync(count, server.ApproveAsync);
        return [new("A campaign's first round", first), new("A round with nothing changed", await RoundAsync())];

        async Task<Cost> RoundAsync()
        {
            var (cost, output) = await program.RunAsync("campaign", "start", "all", "--json");
            var assessed = JsonElement.Parse(output).GetProperty("structures").EnumerateArray()
                .Count(line => line.GetProperty("progress").GetString() == "assessed");
            return assessed == count ? cost : throw new InvalidOperationException($"The round assessed {assessed} of {count}.");
        }
    }
}
