using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Explain;

public sealed class ExplainTests : IDisposable
{
    private readonly TempFolder folder = new();

    public ExplainTests()
    {
        folder.Write("structure.json", """
            {
              "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" },
              "material": { "grade": "X65", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "8 MPa" }
            }
            """);
        folder.Write("run-2025-01-01.csv", """
            id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]
            C1,surface-crack,80.2,12:00,internal,axial,2,32,
            M1,metal-loss,12.5,3:00,external,,6,400,40
            """);
    }

    [Fact]
    public async Task With_no_defect_named_it_explains_the_worst()
    {
        var text = (await IntegrityProgram.RunAsync("explain", folder.Path)).Succeeded().Output;

        Assert.StartsWith("line: M1, metal-loss, row 3", text);
        Assert.Contains("x = d/t = 6/10 = 0.6", text);
        Assert.Contains("[following ASME B31G, modified (0.85dL)]", text);
        Assert.Contains("scheduled by 2026-01-01", text);
    }

    [Fact]
    public async Task The_steps_are_data_and_end_in_what_assess_reports()
    {
        var explained = (await IntegrityProgram.RunAsync("explain", folder.Path, "--row", "2", "--json")).Json;
        var assessed = (await IntegrityProgram.RunAsync("assess", folder.Path, "--level", "1", "--json")).Json;

        Assert.Equal(
            assessed.GetProperty("defects")[0].GetProperty("kr").GetDouble(),
            explained.GetProperty("steps").EnumerateArray()
                .Single(step => step.TryGetProperty("symbol", out var symbol) && symbol.GetString() == "Kr").GetProperty("value")
                .GetDouble());
    }

    [Fact]
    public async Task An_unknown_defect_is_bad_input()
    {
        var ended = await IntegrityProgram.RunAsync("explain", folder.Path, "--defect", "m1");

        Assert.Equal(2, ended.Status);
        Assert.Contains("Did you mean \"M1\"?", ended.Error);
    }

    public void Dispose() => folder.Dispose();
}
