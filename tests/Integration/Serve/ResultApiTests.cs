using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Integrity.Application.ResultViews;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Tests.Integration.Support;
using MediatR;
using UglyToad.PdfPig;

namespace Integrity.Tests.Integration.Serve;

/// <summary>The read model against the whole stored result, on a line too large for its plots to be drawn on request.</summary>
public sealed class ResultApiTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Hostile = "=1+1<script>/é";
    private const string Fingerprint =
        "select md5(string_agg(structure || name || md5(content), '' order by structure, name)) from integrity.result_parts";

    private Client Reader => server.Regulator;

    [Fact]
    public async Task Pages_filters_exports_and_plots_agree_with_the_result_and_rebuild_the_same()
    {
        await server.AssessAsync("big", Inspection(ResultProjection.SmallRows + 100));
        var all = (await Reader.ReadAsync("structures/big/runs/1/result.json")).At("defects").EnumerateArray().ToList();

        foreach (var (sort, field) in new[] { ("depth", "depthMm"), ("distance", "distanceM"), ("erf", "erf"), ("length", "lengthMm") })
        {
            var ascending = all.Where(defect => Number(defect, field) is not null).OrderBy(defect => Number(defect, field)).ToList();
            var blank = all.Where(defect => Number(defect, field) is null).ToList();
            Assert.Equal(Ids([.. ascending, .. blank]), await ListAsync($"sort={sort}"));
            Assert.Equal(Ids([.. ascending.AsEnumerable().Reverse(), .. blank]), await ListAsync($"sort=-{sort}"));
        }

        var ranked = await ListAsync("");
        Assert.Equal(["unsized", Hostile], ranked.Take(2));
        Assert.Equal(Ids(all).Order(), ranked.Order());
        Assert.Equal(["M9", "M10", "M11"], (await ListAsync("sort=id")).SkipWhile(id => id != "M9").Take(3));

        var filtered = all.Where(defect => defect.TryGetProperty("zone", out var zone) && zone.GetString() == "acceptable"
            && Number(defect, "distanceM") is >= 100 and <= 5000 && defect.Text("id").Contains("M1")).ToList();
        const string filter = "zone=acceptable&fromM=100&toM=5000&search=m1";
        Assert.InRange(filtered.Count, 100, 1000);
        Assert.Equal(Ids(filtered), await ListAsync($"sort=row&{filter}"));
        var csv = (await Reader.GetAsync($"structures/big/defects.csv?sort=-row&{filter}")).Expect(200).Text;
        Assert.Equal(Ids(filtered).AsEnumerable().Reverse(), csv.Trim().Split('\n').Skip(1).Select(line => line.Split(',')[1]));
        Assert.Contains($",'{Hostile},", (await Reader.GetAsync("structures/big/defects.csv")).Text);

        var detail = await Reader.ReadAsync($"structures/big/defect?defectId={Uri.EscapeDataString(Hostile)}");
        Assert.True(JsonElement.DeepEquals(all.Single(defect => defect.Text("id") == Hostile), detail.At("result")));
        Assert.Equal("7.5", detail.Text("reported.depthMm"));
        Assert.Equal("m7", (await Reader.ReadAsync("structures/big/defect?defectId=m7")).Text("result.id"));
        (await Reader.GetAsync("structures/big/defect?defectId=M")).ExpectProblem(404, "not-found");

        var segments = await Reader.ReadAsync("structures/big/segments");
        var cell = segments.Text("items.0.cell");
        Assert.Equal(segments.Each("cell").Where(other => other == cell), (await Reader.ReadAsync($"structures/big/segments?cell={cell}"))
            .Each("cell"));
        await AssertPlotsAreInertAsync("big");

        var before = server.Database.Execute(Fingerprint);
        server.Database.Execute("delete from integrity.result_parts");
        Assert.Contains("rebuild", (await Reader.GetAsync("structures/big/defects")).Expect(404).Text);
        await server.Get<ISender>().Send(new RebuildReadModels());
        Assert.Equal(before, server.Database.Execute(Fingerprint));
    }

    [Fact]
    public async Task A_defects_working_is_that_of_the_whole_case_and_a_lapsed_result_says_so()
    {
        var inspection = TestLine.Corroded + "G1,metal-loss,100,3:00,external,,3,60,40\nG2,metal-loss,100.07,3:00,external,,4,60,40\n";
        await server.ApproveAsync("small", await server.AssessAsync("small", inspection));
        var orders = (await Reader.ReadAsync("structures/small/orders")).Each("number").ConvertAll(int.Parse);
        await Reader.FollowAsync(await server.Operator.PostAsync("structures/small/repairs", new { orders, doneOn = "2026-03-02" }));

        var (input, result) = await server.Get<ResultReader>().WholeAsync("small", 2, default);
        Assert.Contains(result.Defects, defect => defect.Interaction is not null);
        foreach (var (index, defect) in result.Defects.Index())
        {
            var expected = JsonSerializer.SerializeToElement(Explanation.Of(input, defect, index).Steps, AssessmentJson.Options);
            Assert.True(JsonElement.DeepEquals(
                expected, (await Reader.ReadAsync($"structures/small/defect?defectId={defect.Id}")).At("working")), defect.Id);
        }

        await AssertPlotsAreInertAsync("small");
        Assert.True((await Reader.ReadAsync("structures/small/result")).At("stands").GetBoolean());
        (await server.Engineer.PostAsync("structures/small/inspections", Client.Form(("file", "run-2026-03-01.csv", TestLine.Sound))))
            .Expect(200);
        Assert.False((await Reader.ReadAsync("structures/small/result")).At("stands").GetBoolean());
        Assert.False((await Reader.ReadAsync("structures?search=small")).At("items.0").TryGetProperty("verdict", out _));
    }

    [Fact]
    public async Task A_run_gives_its_draft_report_and_a_map_only_where_it_has_coordinates()
    {
        const string placed = "id,type,distance [m],depth [mm],length [mm],latitude,longitude\nA,metal-loss,10,1,20,50.45,30.52\n";
        await server.AssessAsync("placed", placed);
        await server.AssessAsync("unplaced", TestLine.Sound);

        var points = (await Reader.ReadAsync("structures/placed/runs/1/map.geojson")).At("features").EnumerateArray()
            .Where(feature => feature.Text("geometry").Contains("Point"));
        Assert.Equal("[30.52,50.45]", Assert.Single(points).Text("geometry.coordinates"));
        (await Reader.GetAsync("structures/unplaced/runs/1/map.geojson")).ExpectProblem(404, "not-found");

        using var draft = PdfDocument.Open((await Reader.GetAsync("structures/placed/runs/1/draft.pdf")).Expect(200).Bytes);
        var words = string.Join(' ', draft.GetPage(1).GetWords());
        Assert.Contains("not approved", words, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("Certificate of fitness", words);
    }

    private static string Inspection(int count)
    {
        var (text, random) = (new StringBuilder(TestLine.Header), new Random(1));
        for (var number = 1; number <= count; number++)
            text.Append(
                $"M{number},metal-loss,{number * 7919 % 9973},3:00,external,,{random.Next(5, 15) / 10.0},{random.Next(2, 5) * 10},20\n");
        return $"{text}unsized,metal-loss,7.5,3:00,external,,,,\n{Hostile},metal-loss,20.5,6:00,external,,7.5,300,80\n"
            + "m7,metal-loss,30.5,6:00,external,,1,20,20\n";
    }

    private static double? Number(JsonElement defect, string field) =>
        defect.TryGetProperty(field, out var value) ? value.GetDouble() : null;

    private static List<string> Ids(List<JsonElement> defects) => defects.ConvertAll(defect => defect.Text("id"));

    private async Task<List<string>> ListAsync(string query)
    {
        var ids = new List<string>();
        while ((await Reader.ReadAsync($"structures/big/defects?limit=900&offset={ids.Count}&{query}"))
            .Each("id") is [_, ..] page) ids.AddRange(page);
        return ids;
    }

    private async Task AssertPlotsAreInertAsync(string id)
    {
        var links = (await Reader.ReadAsync($"structures/{id}/plots")).Each("href");
        Assert.True(links.Count >= 3);
        foreach (var link in links)
            Assert.DoesNotContain(
                XElement.Parse((await Reader.GetAsync(link)).Expect(200).Text).Descendants(), node => node.Name.LocalName == "script");
    }
}
