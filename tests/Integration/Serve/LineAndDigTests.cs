using System.IO.Compression;
using Integrity.Application.DigSheets;
using Integrity.Application.ResultViews;
using Integrity.Application.Structures;
using Integrity.Host.Serve;
using Integrity.Reports.Content;
using Integrity.Reports.DigSheets;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Serve;

public sealed class LineAndDigTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Deep = "D1,metal-loss,500.5,6:00,external,,8.2,200,60\n";

    [Fact]
    public async Task A_large_line_is_drawn_from_its_stored_parts()
    {
        var pits = Enumerable.Range(0, ResultProjection.SmallRows + 800).Select(at => $"P{at},metal-loss,{at},3:00,external,,1,20,20\n");
        var run = await server.AssessAsync("long", TestLine.Header + string.Concat(pits) + Deep);

        var whole = await server.Regulator.ReadAsync("structures/long/line/window");
        var near = await server.Regulator.ReadAsync("structures/long/line/window?fromM=499.5&toM=501.5&on=2031-02-10");
        var today = await server.Regulator.ReadAsync("structures/long/line/joint?atM=500.5");

        Assert.Equal(("2801", "True", "D1"), (whole.Text("defects"), whole.Text("isThinned"), whole.Text("worst.0.id")));
        Assert.Equal(["P500", "D1", "P501"], near.At("calls").EnumerateArray().Select(call => call.Text("id")));
        Assert.True(near.At("worst.0.depthPercent").GetDouble() > today.At("calls.0.depthPercent").GetDouble());
        Assert.NotEmpty((await server.Regulator.ReadAsync("structures/long/diagram")).At("marks").EnumerateArray());
        (await server.Regulator.GetAsync("structures/long/line/window?fromM=5&toM=5")).Expect(422);

        // A sheet from the stored parts says what one from the whole result says.
        await server.ApproveAsync("long", run);
        var state = await server.Get<Portfolio>().GetAsync("long", default);
        var order = state.Orders.Single(each => each.Work.Defects.Contains("D1"));
        var (input, result) = await server.Get<ResultReader>().WholeAsync("long", order.Run, default);
        Assert.Equal(Words(new DigSites(input, result).Of(order.Work)), Words(await server.Get<StoredSites>().FindAsync(state, order, default)));

        string Words(DigSite site)
        {
            var sheet = new DigSheet("Order", site, order.Due(), DisplayUnits.Si);
            var cells = sheet.Defects().Rows.SelectMany(row => row.Select(cell => cell.Text));
            var facts = sheet.Job().Given.Concat(sheet.Directions().Given);
            return $"{sheet.Headline(order.Due())} {string.Join(' ', facts)} {string.Join(' ', cells)} {site.Others.Count}";
        }
    }

    [Fact]
    public async Task A_length_without_a_depth_only_lengthens_a_defect_and_keeps_a_measured_depth()
    {
        await server.AssessAsync("taped", TestLine.Sound);

        Assert.Equal(("1", "90"), await MeasureAsync(null, 90));
        Assert.Equal(("1", "30"), await MeasureAsync(null, 10));
        await MeasureAsync(2.5, 40);
        Assert.Equal(("2.5", "70"), await MeasureAsync(null, 70));

        async Task<(string, string)> MeasureAsync(double? depthMm, double lengthMm)
        {
            var measurements = new[] { new { defectId = "M1", measuredOn = "2026-02-10", depthMm, lengthMm } };
            await server.Engineer.FollowAsync(await server.Engineer.PostAsync("structures/taped/digs", new { measurements }));
            var defect = (await server.Get<ResultReader>().DefectAsync("taped", "M1", default)).Result;
            return ($"{defect.DepthMm}", $"{defect.LengthMm}");
        }
    }

    [Fact]
    public async Task A_field_report_is_recorded_whole_or_not_at_all_and_its_files_reach_the_evidence()
    {
        const string order = "structures/dug/orders/1";
        await server.ApproveAsync("dug", await server.AssessAsync("dug", TestLine.Sound + Deep));
        Assert.StartsWith("%PDF", (await server.Regulator.GetAsync($"{order}/sheet.pdf?units=us")).Expect(200).Text);

        Assert.Contains("does not name", (await ReportAsync("M1", 1)).Text);
        Assert.Contains("impossible", (await ReportAsync("D1", -1)).Text);
        Assert.False((await server.Regulator.ReadAsync(order)).TryGetProperty("done", out _));

        Assert.InRange((await ReportAsync("D1", 7.9)).Status, 200, 202);
        var done = await server.Regulator.ReadAsync(order);
        Assert.Equal(("done", "pit.jpg"), (done.Text("status"), done.Text("files.0.name")));
        Assert.Equal("7.9", (await server.Regulator.ReadAsync("structures/dug/entries")).Text("digs.0.value.depthMm"));
        Assert.Equal("a picture", (await server.Regulator.GetAsync($"{order}/files/{done.Text("files.0.sha256")}")).Expect(200).Text);
        (await server.Regulator.GetAsync("structures/dug/runs/3")).Expect(404);

        var evidence = (await server.Regulator.GetAsync("structures/dug/certificates/dug-R001.evidence.zip")).Expect(200).Bytes;
        using var zip = new ZipArchive(new MemoryStream(evidence));
        Assert.NotNull(zip.GetEntry("field/order-1/1-pit.jpg"));
        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["e.zip"], evidence);
        await File.WriteAllBytesAsync(folder["key.pem"], (await server.Regulator.GetAsync("public-key.pem")).Expect(200).Bytes);
        (await IntegrityProgram.RunAsync("verify", folder["e.zip"], "--key", folder["key.pem"])).Succeeded();

        Task<Answer> ReportAsync(string defect, double depth) => server.Operator.PostAsync($"{order}/field-report", Client.Form(
            ("report", null, $$"""{ "doneOn": "2026-03-02", "sizes": [{ "defectId": "{{defect}}", "depthMm": {{depth}} }] }"""),
            ("file", "pit.jpg", "a picture")));
    }

    [Fact]
    public async Task Pages_may_load_pictures_only_from_the_tile_server_that_was_named()
    {
        var options = new ServerOptions
        {
            Urls = "http://127.0.0.1:0",
            Tiles = MapTiles.Of("https://tiles.example.com/{z}/{x}/{y}.png", null)
        };
        await using var node = await server.StartNodeAsync(options);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        using var page = await client.GetAsync($"{node.Urls.First()}/sign-in");

        Assert.Contains("img-src 'self' data: https://tiles.example.com;", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Throws<Engineering.BadInputException>(() => MapTiles.Of("https://tiles.example.com/map.png", null));
        await node.StopAsync();
    }
}
