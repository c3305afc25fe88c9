using System.Text.Json.Nodes;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Host.Forms;
using Integrity.Import.Assets;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

public sealed class FormTests(Site site)
{
    private const string Steel = "material.yield=355 MPa|material.tensile=490 MPa";
    private const string Shell = $"{Steel}|geometry.outerDiameter=40 in|geometry.wall=12 mm";
    private const string Plate = $"{Steel}|geometry.width=500 mm|geometry.wall=20 mm|loads.membraneStress=100 MPa";
    private const string Loss = "id,type,distance [m],depth [mm],length [mm],width [mm]\nA,metal-loss,1,1,20,20";

    private static readonly Dictionary<string, (string Fields, string Inspection)> Examples = new()
    {
        ["pipeline"] = (Acts.Line, Loss),
        ["vessel"] = ($"{Shell}|geometry.shape=sphere|loads.pressure=20 bar", Loss),
        ["gas-cylinder"] = ($"{Shell}|loads.pressure=300 psi", Loss),
        ["storage-tank"] = ($"{Shell}|loads.liquidHeight=10 m", Loss),
        ["piping"] = ($"{Shell}|loads.pressure=20 bar", "location,thickness [mm]\nA,11.5"),
        ["plate"] = (Plate, Loss),
        ["girder"] = (Plate, Loss),
        ["part"] = (
            "parameters[0].name=bore|parameters[0].nominal=45|parameters[0].lower=37|assessment.admissibleRisk=0.3", "id,bore\nP1,44\nP2,43"),
        ["frame"] = (
            "requirement.life=800000 km|requirement.built=1000|requirement.allowedPpm=2000|requirement.allowedRpn=200",
            "zone,severity,detection,mean life [km],life sd [km]\nflange,8,3,2000000,150000"),
        ["machine"] = ("units[0].name=hitch|units[0].signs=small, large", "small,large\nno,no"),
        ["fleet"] = (
            "duty.running=160 h|duty.restoreWithin=10 h|duty.storage=20 d|assessment.targetK=0.6",
            "vehicle,running [h],event,repair [h]\nV1,2000,,\nV1,,failure,2"),
    };

    public static TheoryData<string> Kinds => [.. AssetReader.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Each_kinds_form_registers_an_asset_that_then_assesses(string kind)
    {
        Assert.Contains(kind, AssetForms.Kinds.Select(offered => offered.Kind));
        var page = await site.OpenAsync(Role.Engineer);
        await page.GotoAsync($"/register?kind={kind}");
        await page.TypeAsync($"id=new-{kind}|{Examples[kind].Fields}");
        if (kind == "machine") await page.AttachAsync("history:file", "counts.csv", "state,seen,small,large\nserviceable,15,6,1\nfaulty,33,18,30");
        await page.PressAsync("Register");
        await page.SeeAsync("is registered");

        await page.AssessAsync(Examples[kind].Inspection);

        Assert.NotNull((await site.Get<Portfolio>().GetAsync($"new-{kind}", default)).CurrentRun().Result);
    }

    [Fact]
    public async Task An_error_stands_beside_its_field_and_loses_neither_values_nor_files()
    {
        var page = await site.OpenAsync(Role.Engineer);
        await page.GotoAsync("/register?kind=pipeline");
        await page.TypeAsync($"id=errors|{Acts.Line}");
        await page.UnfoldAsync("Further settings");
        await page.UnfoldAsync("Segments");
        await page.AttachAsync("risk.segments:file", "stretches.csv", "from [m],to [m]\n0,900");
        await page.Locator("details details > summary", new() { HasText = "Load cases and cycles" }).ClickAsync();
        await page.PressAsync("Add a load case");
        await page.PressAsync("Add a load case");
        await page.TypeAsync("loads.cases[1].name=surge|loads.cases[1].pressure=-1 MPa");
        await page.PressAsync("Register");

        // The empty first row is not written, so the reader objects to cases[0].
        await Expect(page.Locator("label:has([name='loads.cases[1].pressure'])")).ToContainTextAsync("is out of range");
        await page.TypeAsync("loads.cases[1].pressure=8 MPa");
        await page.PressAsync("Register");

        Assert.Equal("""[{"name":"surge","pressure":"8 MPa"}]""", (await StoredAsync("errors"))["loads"]["cases"].ToJsonString());
        Assert.Contains((await site.Get<Portfolio>().GetAsync("errors", default)).Definition.Attachments, file => file.Name == "stretches.csv");
    }

    [Fact]
    public async Task A_correction_keeps_the_keys_that_the_form_does_not_show_and_cannot_undo_a_colleagues()
    {
        const string given = """
            {
              "id": "kept", "kind": "pipeline", "geometry": { "outerDiameter": "24 inches", "wall": "0.375in" }, "material": { "grade": "l450" },
              "loads": { "pressure": "70 barg" }, "assessment": { "safetyFactor": { "k1": 1.47, "kH": 1.0, "m": 0.9 } },
              "risk": {
                "acceptable": { "perKmYear": 777 },
                "segments": [{ "from": "0 km", "to": "1 km" }, { "from": "1 km", "to": "2 km", "answers": { "coating": "poor" } }]
              }
            }
            """;
        var (page, colleague) = (await site.OpenAsync(Role.Engineer), await site.OpenAsync(Role.Engineer));
        await page.GotoAsync("/register");
        await page.AttachAsync("file", "structure.json", given);
        await page.PressAsync("Register from the file");
        await page.FollowAsync(page.GetByRole(AriaRole.Link, new() { Name = "Edit the structure" }));
        await colleague.GotoAsync("/structures/kept/correct");

        await page.PressAsync("Remove this stretch");
        await page.Locator("details details > summary", new() { HasText = "Design factor" }).ClickAsync();
        await page.TypeAsync("loads.pressure=6 MPa|assessment.safetyFactor=2|reason=Derated");
        await page.PressAsync("Save the correction");
        await page.SeeAsync("Fill in only one of");
        await page.TypeAsync("assessment.safetyFactor.k1=|assessment.safetyFactor.kH=|assessment.safetyFactor.m=");
        await page.PressAsync("Save the correction");
        await colleague.TypeAsync("name=Renamed|reason=Tidying");
        await colleague.PressAsync("Save the correction");
        await colleague.SeeAsync("Someone changed this while you were editing");

        var expected = JsonNode.Parse(given);
        (expected["loads"]["pressure"], expected["assessment"]["safetyFactor"]) = ("6 MPa", 2);
        expected["risk"]["segments"].AsArray().RemoveAt(0);
        var stored = await StoredAsync("kept");
        Assert.True(JsonNode.DeepEquals(expected, stored), stored.ToJsonString());
    }

    [Fact]
    public async Task Saving_a_samples_form_untouched_changes_nothing()
    {
        var page = await site.OpenAsync(Role.Engineer);
        foreach (var id in (string[])
            [
                "sample-pipeline", "sample-pressure-vessel", "sample-bridge-girder", "sample-piping-circuit", "sample-storage-tank",
                "brake-disc", "vehicle-frame", "tractor", "fleet",
            ])
        {
            await page.GotoAsync($"/structures/{id}/correct");
            await page.PressAsync("Save the correction");
            await page.SeeAsync("nothing was recorded");
        }
    }

    private async Task<JsonNode> StoredAsync(string id)
    {
        var structure = await site.Get<Portfolio>().GetAsync(id, default);
        return JsonNode.Parse((await site.Get<FileStore>().GetAsync(structure.Definition.File, default)).Content);
    }
}
