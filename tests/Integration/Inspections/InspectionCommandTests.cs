using ClosedXML.Excel;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Inspections;

public sealed class InspectionCommandTests : IDisposable
{
    private const string Line24 = """
        { "id": "line-24", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" } }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_preview_names_the_option_and_saves_it_as_a_profile()
    {
        var file = folder.Write("run.csv", "type,depth,length [mm]\nML,35,40\n");

        var refused = await IntegrityProgram.RunAsync("preview", file);
        (await IntegrityProgram.RunAsync("preview", file, "--unit", "depth=%", "--save-profile", folder["vendor.json"])).Succeeded();
        var again = await IntegrityProgram.RunAsync("preview", file, "--profile", folder["vendor.json"], "--json");

        Assert.Equal(2, refused.Status);
        Assert.Contains("--unit \"depth=UNIT\"", refused.Error);
        Assert.Equal(1, again.Json.GetProperty("runs")[0].GetProperty("rows").GetProperty("defects").GetInt32());
    }

    [Fact]
    public async Task A_workbook_can_be_the_first_table_that_the_process_reads()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Tally").Cell("A1").InsertData(new object[][] { ["Type", "Depth [mm]", "Length [mm]"], ["Corrosion", 3, 40] });
        book.SaveAs(folder["run.xlsx"]);

        var run = await IntegrityProgram.RunAsync(
            "assess", folder.Write("structure.json", Line24), folder["run.xlsx"], "--level", "1", "--json");

        run.Succeeded();
        Assert.Equal(3, run.Json.GetProperty("defects")[0].GetProperty("depthMm").GetDouble());
    }

    [Fact]
    public async Task Compare_takes_dates_rulings_and_digs_and_writes_its_files()
    {
        const string header = "id,type,distance [m],clock,depth [mm],length [mm]\n";
        string[] files = [folder.Write("structure.json", Line24), folder.Write("a.csv", header + "A,ML,10,3:00,2,40\n"),
            folder.Write("b.csv", header + "B,ML,60,9:00,3,40\n")];

        var undated = await IntegrityProgram.RunAsync(["assess", .. files]);
        var compared = await IntegrityProgram.RunAsync(
        [
            "compare", .. files, "--date", "2015-01-01", "--date", "2020-01-01", "--match", "2=2",
            "--digs", folder.Write("digs.csv", "id,depth [mm]\nB,3.5\n"), "--out", folder["out"], "--json",
        ]);

        Assert.Equal(2, undated.Status);
        Assert.Contains("--date \"a.csv=YYYY-MM-DD\"", undated.Error);
        Assert.Equal(2, compared.Json.GetProperty("defects")[0].GetProperty("previousRow").GetInt32());
        Assert.Equal(0.5 / (0.344 * 25.4), compared.Json.GetProperty("digs")[0].GetProperty("bias").GetDouble(), 1e-9);
        Assert.Equal(["line-24-comparison.pdf", "line-24-matches.csv", "line-24-missing.csv"],
            Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Two_vendors_runs_of_a_real_line_align_and_their_pressures_agree_with_ours()
    {
        var result = (await IntegrityProgram.RunAsync(
            "compare", folder.Write("structure.json", Line24), Repository.SharedData("inspections/line24-2007.csv"),
            Repository.SharedData("inspections/line24-2015.csv"), "--date", "2007-06-19", "--date", "2015-05-06", "--json")).Json;

        Assert.InRange(result.GetProperty("comparisons")[0].GetProperty("alignment").GetProperty("anchors").GetInt32(), 1580, 1603);
        var bursts = result.GetProperty("vendor").GetProperty("columns").EnumerateArray()
            .Where(column => column.GetProperty("quantity").GetString() == "failure-pressure-mpa"
                && column.GetProperty("compared").GetInt32() > 0).ToList();
        Assert.Equal(2, bursts.Count);
        Assert.All(bursts, column => Assert.InRange(column.GetProperty("largestDifference").GetDouble(), -0.002, 0.002));
    }
}
