using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Workflow;

public class CommandLineTests
{
    [Fact]
    public async Task The_commands_lead_from_a_file_to_a_certificate()
    {
        using var database = new TestDatabase(withTables: true);
        using var files = new TempFolder();
        files.Write("structure.json", TestLine.Structure("line"));
        (await database.RunAsync("register", files.Path, "--by", "ann")).Succeeded();
        (await database.RunAsync("import", "line", files.Write($"run-{Ago(30)}.csv", TestLine.Corroded), "--by", "ann")).Succeeded();

        var first = Digest(await database.RunAsync("run", "line", "--as-of", Ago(10), "--by", "ann", "--json"));
        AssertRefused("is the author", await database.RunAsync("approve", "line", "--result", first, "--by", " ANN"));
        (await database.RunAsync("reject", "line", "--result", first, "--by", "bob", "--reason", "Use another seed.")).Succeeded();

        var second = Digest(await database.RunAsync("run", "line", "--as-of", Ago(10), "--seed", "7", "--by", "ann", "--json"));
        (await database.RunAsync("approve", "line", "--result", second[..12], "--by", "bob")).Succeeded();
        AssertRefused("has no certificate", await database.RunAsync("certificate", "line", "--out", files.Path));
        AssertRefused("restores no strength", await database.RunAsync("repair", "line", "--order", "1", "--measure", "recoat", "--by", "bob"));

        (await database.RunAsync("repair", "line", "--all", "--on", Ago(6), "--by", "bob", "--no-wait")).Succeeded();
        var third = Digest(await database.RunAsync("run", "line", "--as-of", Ago(5), "--by", "ann", "--json"));
        (await database.RunAsync("approve", "line", "--result", third, "--by", "bob")).Succeeded();

        var written = (await database.RunAsync("certificate", "line", "--out", files.Path, "--json")).Json;
        Assert.StartsWith("%PDF", File.ReadAllText(written.GetProperty("files")[0].GetString()));
        (await database.RunAsync("orders", "--out", files.Path)).Succeeded();
        Assert.Equal(2, File.ReadAllLines(files["repair-orders.csv"]).Count(line => line.Contains(",done,")));

        (await database.RunAsync("import", "line", files.Write($"run-{Ago(1)}.csv", TestLine.Sound), "--by", "ann")).Succeeded();
        Assert.Matches(@"line +pipeline +superseded +not-shown +0", (await database.RunAsync("status")).Output);
    }

    [Theory]
    [InlineData("Host=/nonexistent;Database=x", 1, "out of reach")]
    [InlineData("postgres://ann:secret@db/x", 2, "not a connection string")]
    public async Task A_database_that_cannot_be_used_gets_a_plain_message(string connection, int status, string message)
    {
        var ended = await IntegrityProgram.RunAsync(new Dictionary<string, string> { ["INTEGRITY_DB"] = connection }, "status");

        Assert.Equal(status, ended.Status);
        Assert.Contains(message, ended.Error);
        Assert.DoesNotContain("secret", ended.Error);
        Assert.DoesNotContain("   at ", ended.Error);
    }

    private static string Ago(int days) => $"{DateTime.UtcNow.AddDays(-days):yyyy-MM-dd}";

    private static string Digest(Ended ended) => ended.Json.GetProperty("run").GetProperty("result").GetString();

    private static void AssertRefused(string message, Ended ended)
    {
        Assert.Contains(message, ended.Error);
        Assert.Equal(2, ended.Status);
    }
}
