using System.Globalization;
using System.Text.Json;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Workflow;

public class RealLineTests
{
    private const string Line24 = """
        {
          "id": "line-24", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" }
        }
        """;

    [Fact]
    public async Task The_stored_workflow_gives_what_assess_gives_and_matches_the_vendor()
    {
        var inspection = Repository.SharedData("inspections/line24-2015.csv");
        using var database = new TestDatabase(withTables: true);
        using var files = new TempFolder();
        var structure = files.Write("structure.json", Line24);

        (await database.RunAsync("register", structure, "--by", "ann")).Succeeded();
        (await database.RunAsync("import", "line-24", inspection, "--date", "2015-05-06", "--by", "ann")).Succeeded();
        var run = (await database.RunAsync("run", "line-24", "--as-of", "2015-06-01", "--by", "ann", "--json")).Json.GetProperty("run");
        var stored = await database.RunAsync("result", "line-24", "--json");
        var stateless = await IntegrityProgram.RunAsync("assess", structure, inspection, "--date", "2015-05-06", "--as-of", "2015-06-01", "--json");

        Assert.True(JsonElement.DeepEquals(stateless.Json, stored.Json), "The stored result differs from the stateless one.");
        AssertMatchesVendor(stored.Json, inspection);

        var approved = (await database.RunAsync("approve", "line-24", "--result", run.GetProperty("result").GetString(), "--by", "bob", "--json")).Json;
        Assert.Equal(stored.Json.GetProperty("repairs").GetArrayLength(), approved.GetProperty("openOrders").GetInt32());
        Assert.Equal(2, (await database.RunAsync("certificate", "line-24")).Status);
    }

    [Fact]
    public async Task With_both_runs_it_earns_a_certificate_once_its_plan_is_carried_out()
    {
        var (earlier, later) = (Repository.SharedData("inspections/line24-2007.csv"), Repository.SharedData("inspections/line24-2015.csv"));
        using var database = new TestDatabase(withTables: true);
        using var files = new TempFolder();

        // The runs keep their distance in time, and the last is a month old.
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var ranOn = today.AddDays(-26);
        var between = new DateOnly(2015, 5, 6).DayNumber - new DateOnly(2007, 6, 19).DayNumber;
        await Do("register", files.Write("structure.json", Line24), "--by", "ann");
        await Do("import", "line-24", earlier, "--date", $"{ranOn.AddDays(-between):O}", "--by", "ann");
        await Do("import", "line-24", later, "--date", $"{ranOn:O}", "--by", "ann");
        var found = (await Do("run", "line-24", "--by", "ann")).GetProperty("run");
        await Do("approve", "line-24", "--result", found.GetProperty("result").GetString(), "--by", "bob");

        var repaired = (await Do("repair", "line-24", "--all", "--finding", "harmless", "--by", "bob")).GetProperty("run");
        await Do("approve", "line-24", "--result", repaired.GetProperty("result").GetString(), "--by", "cy");
        await Do("certificate", "line-24", "--out", files.Path);
        await Do("key", "show", "--out", files.Path);
        var verified = await IntegrityProgram.RunAsync(
            "verify", Directory.GetFiles(files.Path, "*.zip").Single(), "--key", Path.Combine(files.Path, "public-key.pem"));

        Assert.Equal(("not-fit", "fit"), (found.GetProperty("verdict").GetString(), repaired.GetProperty("verdict").GetString()));
        verified.Succeeded();

        async Task<JsonElement> Do(params string[] command) => (await database.RunAsync([.. command, "--json"])).Succeeded().Json;
    }

    // Reference: the vendor's "Mod B31G Pburst [PSI]", fifth from the end of a row, where the depth in the ninth column is 80 % or less.
    private static void AssertMatchesVendor(JsonElement result, string inspection)
    {
        var rows = File.ReadAllLines(inspection).Select(line => line.Split(',')).ToList();
        var ratios = (
            from defect in result.GetProperty("defects").EnumerateArray()
            let cells = rows[defect.GetProperty("row").GetInt32() - 1]
            where cells[^5].Length > 0 && Number(cells[8]) <= 80
            select defect.GetProperty("failurePressureMPa").GetDouble() / 0.00689475729 / Number(cells[^5])).ToList();

        Assert.InRange(ratios.Count, 499, 501);
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.998, 1.002));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
