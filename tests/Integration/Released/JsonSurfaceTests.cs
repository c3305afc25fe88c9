using System.Text.Json;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using Integrity.Engineering.Assessments;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Released;

public class JsonSurfaceTests
{
    [Fact]
    public void Every_field_that_a_released_result_could_have_remains()
    {
        var options = new JsonSerializerOptions(AssessmentJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        var surface = new Surface();

        surface.Add("result", JsonFields.OfSchema(options.GetJsonSchemaAsNode(typeof(Assessment))));

        surface.AssertKeeps("result.txt");
    }

    [Fact]
    public async Task The_commands_print_their_released_fields()
    {
        using var tour = new Tour();

        await tour.CalculateAsync();
        await tour.CertifyAsync();
        await tour.CampaignAsync();
        await tour.CorrectAsync();
        await tour.AdministerAsync();

        tour.Printed.AssertKeeps("output.txt");
    }

    /// <summary>Gives commands with --json, and notes the fields that each prints.</summary>
    private sealed class Tour : IDisposable
    {
        private const string Problem = """
            {
              "variables": {
                "R": { "distribution": "normal", "mean": 4, "sd": 1 },
                "S": { "distribution": "normal", "mean": 2, "sd": 1 }
              },
              "limitState": "R - S"
            }
            """;

        private readonly TestDatabase database = new(withTables: true);
        private readonly TempFolder files = new();
        private readonly CommandSeries commands;
        private readonly string structure;
        private readonly string earlier;
        private readonly string latest;

        public Tour()
        {
            commands = new CommandSeries(database);
            structure = files.Write("structure.json", TestLine.Structure("line"));
            earlier = files.Write($"run-{Day(-2000)}.csv", TestLine.Sound);
            latest = files.Write($"run-{Day(-30)}.csv", TestLine.Corroded);
        }

        public Surface Printed { get; } = new();

        public async Task CalculateAsync()
        {
            var digs = files.Write("digs.csv", "id,depth [mm]\nM1,1.1\nM2,1.3\nD1,7.3\n");
            var problem = files.Write("problem.json", Problem);
            await RunAsync("assess", structure, earlier, latest);
            await RunAsync("assess", Repository.Sample("pressure-vessel"), "--level", "1", "--as-of", "2026-12-01");
            await RunAsync("explain", structure, latest);
            await RunAsync("explain", Repository.Sample("pressure-vessel"), "--as-of", "2026-12-01");
            await RunAsync(
                "what-if", structure, latest, "--pressure", "7.5 MPa", "--growth", "0.2 mm/year", "--budget", "900000",
                "--on", Day(10), "--inspect-on", Day(400));
            await RunAsync("compare", structure, earlier, latest, "--digs", digs);
            await RunAsync("preview", latest, "--structure", structure);
            await RunAsync("rainflow", files.Write("load.csv", "stress [MPa]\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"));
            foreach (var method in (string[])["auto", "form", "sorm", "monte-carlo", "importance", "subset"])
                await RunAsync("reliability", problem, "--method", method);
        }

        public async Task CertifyAsync()
        {
            await RunAsync("register", structure, "--by", "ann");
            await RunAsync("import", "line", latest, "--by", "ann");
            await ApproveAsync(await RunAsync("run", "line", "--by", "ann"));
            await RunAsync("result", "line");
            await RunAsync("report", "line", "--out", files["report"]);
            await RunAsync("order schedule", "line", "1", "--on", Day(0), "--by", "bob");
            await RunAsync("orders", "--out", files["orders"]);
            await RunAsync("repair", "line", "--all", "--by", "bob", "--no-wait");
            await ApproveAsync(await RunAsync("run", "line", "--by", "ann"));
            await RunAsync("certificate", "line", "--out", files["certificate"]);
            await RunAsync("status");
            await RunAsync("status", "line");
            await RunAsync("history", "line");

            await RunAsync("key show", "--out", files["key"]);
            await RunAsync("verify", Only("certificate", "*.zip"), "--key", Only("key", "public-key.pem"));
            await RunAsync("checkpoint", "--out", files["checkpoint"]);
            await RunAsync("verify-checkpoint", Only("checkpoint", "*"), "--key", Only("key", "public-key.pem"));
        }

        public async Task CampaignAsync()
        {
            await RunAsync("campaign define", "all", "--structure", "line", "--schedule", "0 6 1 1 *", "--time-zone", "UTC");
            await RunAsync("campaign start", "all", "--by", "ann");
            await RunAsync("campaign status", "all");
            await RunAsync("campaign budget", "all", "100000");
            await RunAsync("campaign list");
        }

        public async Task CorrectAsync()
        {
            var method = (await RunAsync("method list")).At("methods.0");
            await RunAsync("method show", method.Text("method"), method.Text("version"));
            files.Write("structure.json", TestLine.Structure("line", wall: "8.7 mm"));
            await RunAsync("correct", structure, "--reason", "The wall was misread.", "--by", "ann");
            await RunAsync("corrections", "line");
            await RunAsync("method withdraw", method.Text("method"), method.Text("version"), "--reason", "It is wrong.", "--by", "ann");
        }

        public async Task AdministerAsync()
        {
            await RunAsync("user add", "cat", "--role", "engineer");
            await RunAsync("token create", "cat");
            await RunAsync("token revoke", (await RunAsync("token list")).Text("0.id"));
            await RunAsync("user disable", "cat");
            await RunAsync("user list");
            await RunAsync("key rotate", "--reason", "It is old.");
            await RunAsync("rebuild");
            await RunAsync("audit");
            await RunAsync("backup", files["backup.zip"]);

            using var empty = new TestDatabase(withTables: true);
            Printed.Add("restore", JsonFields.Of((await empty.RunAsync("restore", files["backup.zip"], "--json")).Json));
        }

        public void Dispose()
        {
            commands.Dispose();
            files.Dispose();
            database.Dispose();
        }

        private static string Day(int fromToday) => $"{DateTime.UtcNow.AddDays(fromToday):yyyy-MM-dd}";

        private string Only(string folder, string pattern) => Assert.Single(Directory.GetFiles(files[folder], pattern));

        private Task<JsonElement> ApproveAsync(JsonElement status) =>
            RunAsync("approve", "line", "--result", status.Text("run.result"), "--by", "bob");

        private async Task<JsonElement> RunAsync(string command, params string[] args)
        {
            var printed = await commands.JsonAsync([.. command.Split(' '), .. args]);
            Printed.Add(command, JsonFields.Of(printed));
            return printed;
        }
    }
}
