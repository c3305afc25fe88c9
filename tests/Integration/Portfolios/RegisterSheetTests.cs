using System.Text.Json.Nodes;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Host.Registers;
using Integrity.Import;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using MediatR;

namespace Integrity.Tests.Integration.Portfolios;

public sealed class RegisterSheetTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Header = "id,kind,site,tags,outer diameter [in],wall [in],grade,pressure [psi]\n";

    private Client Engineer => server.Engineer;

    [Fact]
    public async Task Every_bad_row_is_named_and_nothing_is_stored()
    {
        const string rows = """
            good,pipeline,North,,24,0.344,X65,1000
            thick,pipeline,North,,24,abc,X65,#REF!
            graded,pipeline,North,,24,0.344,X99,1000
            idle,pipeline,North,,24,0.344,X65,
            GOOD,pipeline,North,,24,0.344,X65,1000
            ,pipeline,North,,24,0.344,X65,1000
            """;
        string[] places =
        [
            "row 3, column \"wall [in]\"", "row 3, column \"pressure [psi]\"", "row 4, column \"grade\"", "row 5", "row 6, column \"id\"",
            "row 7, column \"id\"",
        ];

        var problems = (await SendAsync("register/previews", Header + rows)).Expect(200).Json.At("problems").EnumerateArray();
        Assert.Equal(places.Select(place => $"sheet.csv, {place}"), problems.Select(problem => problem.Text("place")));
        var refusal = (await SendAsync("register", Header + rows)).ExpectProblem(422, "bad-input").Json.Text("detail");
        Assert.All(places, place => Assert.Contains(place, refusal));
        (await Engineer.GetAsync("structures/good")).Expect(404);
    }

    [Theory]
    [InlineData("id,wall\nx,0.3", "The header gives no unit")]
    [InlineData("id,wall [psi]\nx,0.3", "not a unit of length")]
    [InlineData("id,presure [psi]\nx,3", "Did you mean \"pressure\"?")]
    [InlineData("id,design factor [%]\nx,72", "would not be converted")]
    [InlineData("id,wall [in],wall [mm]\nx,0.3,8", "Fill in only one")]
    [InlineData("id,site,,owner\nx,North,5,Us", "It has no header")]
    public async Task A_column_is_never_guessed_or_dropped(string sheet, string words) =>
        Assert.Contains(words, (await SendAsync("register", sheet)).ExpectProblem(422, "bad-input").Json.Text("detail"));

    [Fact]
    public async Task An_update_changes_only_what_its_cells_give_and_labels_leave_the_certificate()
    {
        await server.ApproveAsync("kept", await server.AssessAsync("kept", TestLine.Sound));
        var before = await FileOfAsync("kept");

        var labelled =
            (await SendAsync("register", "id,site,tags,outer diameter [m],wall [mm]\nkept,North,sour; HCA,0.61,")).Expect(200).Json;
        Assert.Equal(("labelled", 2), (labelled.Text("rows.0.effect"), labelled.At("rows.0.changes").GetArrayLength()));
        Assert.Equal("fit", (await Engineer.ReadAsync("structures/kept")).Text("fitness"));

        Assert.Contains(
            "would go before the new grade", (await SendAsync("register", "id,grade\nkept,X42")).Expect(422).Json.Text("detail"));

        const string uprated = "id;pressure [bar];tags\nkept;71,5;<remove>";
        var preview = (await SendAsync("register/previews", uprated)).Expect(200).Json;
        Assert.Equal(
            ("loads.pressure", "7 MPa", "71.5 bar", "kept-C001"),
            (preview.Text("rows.0.changes.0.key"), preview.Text("rows.0.changes.0.from"), preview.Text("rows.0.changes.0.to"),
                preview.Text("rows.0.supersedes.0")));
        (await SendAsync("register", uprated)).ExpectProblem(422, "reason-required");
        (await SendAsync("register?reason=Uprated&previewed=another", uprated)).ExpectProblem(409, "changed-since-read");
        (await SendAsync($"register?reason=Uprated&previewed={preview.Text("digest")}", uprated)).Expect(200);

        (before["site"], before["loads"]["pressure"]) = ("North", "71.5 bar");
        Assert.True(JsonNode.DeepEquals(before, await FileOfAsync("kept")));
    }

    [Theory]
    [InlineData("register.csv"), InlineData("register.xlsx")]
    public async Task An_export_read_again_changes_nothing_and_holds_every_key(string name)
    {
        var folders =
            Directory.GetDirectories(Repository.Sample("")).Where(folder => File.Exists(Path.Combine(folder, "structure.json"))).ToList();
        var samples = folders.ConvertAll(folder => SourceFile.Open(Path.Combine(folder, "structure.json")));
        foreach (var (file, folder) in samples.Zip(folders))
            await server.Get<ISender>().Send(new RegisterStructure(TestSystem.Ann, file, Attachments.In(folder)));
        (await SendAsync("register", "name," + Header + "\"=A1; \"\"x\"\"\",007,pipeline,-1,a|b,24,0.344,x65,1000")).Expect(200);

        var exported = (await server.Regulator.GetAsync(name)).Expect(200).Bytes;
        var again = (await Engineer.PostAsync(
            "register/previews", new MultipartFormDataContent { { new ByteArrayContent(exported), "file", name } })).Json;
        Assert.Empty(again.At("problems").EnumerateArray());
        Assert.Equal((await Engineer.ReadAsync("structures")).Text("total"), again.Text("unchanged"));

        // Laid over nothing, each row must give back the whole file.
        var rows = RegisterSheet.Read(new SourceFile(name, exported), new()).Rows.ToDictionary(row => row.Id);
        foreach (var original in samples.Select(file => JsonNode.Parse(file.Content)))
        {
            var rebuilt = JsonNode.Parse(new RegisterMerge(rows[(string)original["id"]], null).ToFile().Content);
            Assert.True(JsonNode.DeepEquals(Plain(original), Plain(rebuilt)), rebuilt.ToJsonString());
        }
    }

    [Fact]
    public async Task A_refusal_at_the_last_structure_undoes_the_first()
    {
        var handlers = server.Get<RegistrationHandlers>();
        var first = await handlers.PrepareAsync(
            new RegisterStructure(TestSystem.Ann, TestSystem.File("structure.json", TestLine.Structure("first")), Attachments.None),
                default);
        var last = first with { Id = "last", Decide = (_, _) => Refusals.Invalid("No.") };

        await Assert.ThrowsAsync<Application.RefusedException>(() => server.Get<Journal>().MakeAllAsync([first, last], default));

        (await Engineer.GetAsync("structures/first")).Expect(404);
        Assert.Empty((await Engineer.ReadAsync("structures?search=first")).Each("id"));
    }

    [Fact]
    public async Task Many_inspections_are_matched_asked_about_and_stored_together()
    {
        (await SendAsync("register", Header + "up-1,pipeline,,,24,0.344,X65,1000\nup-2,pipeline,,,24,0.344,X65,1000")).Expect(200);
        var earlier = TestLine.Sound.Replace(",1.0,", ",0.8,", StringComparison.Ordinal);
        (string, string, string)[] files =
            [("file", "UP1_2026-02-10.csv", TestLine.Sound), ("file", "up-2.csv", TestLine.Corroded),
                ("file", "run-2020-01-05.csv", earlier)];

        var lines = (await Engineer.PostAsync("inspections/previews", Client.Form(files))).Expect(200).Json.At("files");
        Assert.Equal(("up-1", "2"), (lines.Text("0.structureId"), lines.Text("0.runs.0.rows.defects")));
        Assert.Equal(("The inspection has no date.", "Its name holds no structure's id."),
            (lines.Text("1.problems.0.problem"), lines.Text("2.problems.0.problem")));
        (await Engineer.PostAsync("inspections", Client.Form(files))).ExpectProblem(422, "bad-input");
        Assert.Empty(await InspectionsAsync("up-1"));

        var answers = ("answers", (string)null,
            """{ "up-2.csv": { "options": { "date": "2026-01-20" } }, "run-2020-01-05.csv": { "structure": "up-1" } }""");
        (await Engineer.PostAsync("inspections?run=true", Client.Form([.. files, answers]))).Expect(200);
        Assert.Equal(["2020-01-05", "2026-02-10"], await InspectionsAsync("up-1"));
        Assert.Equal(["2026-01-20"], await InspectionsAsync("up-2"));
        Assert.Equal("1", (await Engineer.ReadAsync("structures/up-2")).Text("run.number"));
        Assert.Equal(
            "0", (await Engineer.PostAsync("inspections", Client.Form([.. files, answers]))).Expect(200).Json.Text("newInspections"));
    }

    /// <summary>A cell holds "2.0 MPa" as the number 2, and a choice is written in its own case.</summary>
    private static JsonNode Plain(JsonNode file) =>
        JsonNode.Parse(file.ToJsonString().Replace(".0 ", " ", StringComparison.Ordinal).ToLowerInvariant());

    private Task<Answer> SendAsync(string route, string sheet) => Engineer.PostAsync(route, Client.Form(("file", "sheet.csv", sheet)));

    private async Task<IEnumerable<string>> InspectionsAsync(string id) =>
        (await Engineer.ReadAsync($"structures/{id}")).At("inspections").EnumerateArray().Select(inspection => inspection.Text("date"));

    private async Task<JsonNode> FileOfAsync(string id)
    {
        var sha256 = (await Engineer.ReadAsync($"structures/{id}/definition")).Text("file.sha256");
        return JsonNode.Parse((await Engineer.GetAsync($"structures/{id}/files/{sha256}")).Expect(200).Text);
    }
}
