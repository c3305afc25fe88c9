using System.Text.Json;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Workflow;

public class KillTests
{
    [Fact]
    public async Task Killed_in_a_step_and_while_awaiting_approval_a_run_ends_with_each_order_issued_once()
    {
        using var database = new TestDatabase(withTables: true);
        using var files = new TempFolder();
        (await database.RunAsync("register", files.Write("structure.json", TestLine.Structure("line")), "--by", "ann")).Succeeded();
        (await database.RunAsync("import", "line", files.Write(TestLine.FileName, TestLine.Corroded), "--by", "ann")).Succeeded();

        await KillAtAsync(database, "probabilities_estimated", "run", "line", "--by", "ann");
        Assert.Equal("probabilistic", Stage(await StatusAsync(database)));

        JsonElement waiting;
        using (var worker = IntegrityProgram.Start(["worker"], database.Environment))
        {
            try
            {
                using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
                while ((long)database.Execute("select count(*) from integrity.mt_events where type = 'plan_proposed'") == 0) await Task.Delay(200, limit.Token);
                waiting = await StatusAsync(database);
            }
            finally
            {
                worker.Kill();
            }
        }

        // The orders are written but not committed when this kill comes.
        Assert.Equal("awaiting-approval", Stage(waiting));
        await KillAtAsync(database, "inspection_scheduled", "approve", "line", "--by", "bob",
            "--result", waiting.GetProperty("run").GetProperty("result").GetString());
        Assert.Equal(0, (await StatusAsync(database)).GetProperty("openOrders").GetInt32());

        Assert.Equal("awaiting-repairs", Stage((await database.RunAsync("run", "line", "--by", "ann", "--json")).Json));
        var history = (await database.RunAsync("history", "line", "--json")).Json.GetProperty("history").EnumerateArray();
        Assert.Equal(
            [
                "run-started", "screening-completed", "probabilities-estimated", "risk-ranked", "plan-proposed", "assessment-approved",
                "repair-ordered", "repair-ordered", "inspection-scheduled", "report-issued",
            ],
            history.Select(line => line.GetProperty("event").GetString()).SkipWhile(name => name != "run-started"));
    }

    private static async Task KillAtAsync(TestDatabase database, string eventType, params string[] command)
    {
        using var gate = new EventGate(database, eventType);
        using var process = IntegrityProgram.Start(command, database.Environment);
        try
        {
            await gate.ReachedAsync();
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    private static async Task<JsonElement> StatusAsync(TestDatabase database) => (await database.RunAsync("status", "line", "--json")).Json;

    private static string Stage(JsonElement status) => status.GetProperty("run").GetProperty("stage").GetString();
}
