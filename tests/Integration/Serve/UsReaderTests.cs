using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using Integrity.Domain.Accounts;
using Integrity.Tests.Integration.Support;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace Integrity.Tests.Integration.Serve;

/// <summary>All that the owner of a US structure can read. The samples are written in SI, so nothing passes by being typed in inches.</summary>
public sealed partial class UsReaderTests(TestServer server) : IClassFixture<TestServer>
{
    private const int MostOfAKind = 3;

    private readonly List<string> faults = [];

    [Theory]
    [InlineData("pipeline", "run-*.csv", "defect?name="), InlineData("piping-circuit", "*-2026-*.csv", "location")]
    public async Task No_page_file_or_command_holds_an_SI_figure_or_an_exponent(string sample, string inspections, string detailPage)
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Repository.Sample(sample))) File.Copy(file, folder[Path.GetFileName(file)]);
        var definition = folder.Write("structure.json", File.ReadAllText(folder["structure.json"])
            .Replace(", 8 km", "").Insert(1, "\"displayUnits\": \"us\","));
        var runs = Directory.GetFiles(folder.Path, inspections).Order().ToArray();
        var id = $"sample-{sample}";
        server.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 1, 9, 0, 0, TimeSpan.Zero));

        (await server.Engineer.PostAsync("structures", Client.Form(
            [Part("structure", definition), .. Directory.GetFiles(folder.Path, "segments.csv").Select(path => Part("attachment", path))])))
            .Expect(201);
        foreach (var path in runs)
            (await server.Engineer.PostAsync($"structures/{id}/inspections", Client.Form(Part("file", path)))).Expect(200);
        var run = await server.Engineer.FollowAsync(await server.Engineer.PostAsync($"structures/{id}/runs"));
        await CrawlAsync($"{sample}-approver", "/inbox", $"/structures/{id}/plan");
        await server.ApproveAsync(id, run);
        (await server.Operator.PostAsync($"structures/{id}/orders/1/deferral", new { until = "2027-12-01", reason = "Snow." })).Expect(200);

        var seen = await CrawlAsync($"{sample}-reader", "/", $"/structures/{id}");
        string[][] commands =
        [
            ["status", id], ["history", id], ["orders", id, "--out", folder["out/orders"]], ["result", id, "--out", folder["out/result"]],
            ["explain", definition, .. runs],
            ["what-if", definition, .. runs, "--pressure", "700 psi", "--as-of", "2026-12-01"],
            .. sample != "pipeline" ? [] : new string[][]
            {
                ["compare", definition, .. runs, "--out", folder["out/compare"]],
                ["forecast", definition, .. runs, "--on", "2030-01-01", "--out", folder["out/forecast"]],
            },
        ];
        foreach (var command in commands) Check(command[0], (await server.Database.RunAsync(command)).Succeeded().Output);
        foreach (var path in Directory.GetFiles(folder["out"], "*", SearchOption.AllDirectories))
            CheckFile(Path.GetFileName(path), File.ReadAllBytes(path));

        Assert.All([detailPage, "/timeline", "/risk", "/sheet", "plan.ics", ".pdf"], part => Assert.Contains(seen, path => path.Contains(part)));
        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
    }

    [Fact]
    public async Task What_was_typed_comes_back_as_typed()
    {
        var line = TestLine.Structure("typed", "1025 psi", "0.344 in").Replace("610 mm", "24 in").Replace("450 MPa", "65000 psi");
        (await server.Engineer.PostAsync("structures", Client.Json(line.Insert(1, "\"displayUnits\": \"us\",")))).Expect(201);
        const string run = "id,type,distance [ft],clock,depth [in],length [in]\nM1,metal-loss,51639.5,6:00,0.123,2.25\n";
        (await server.Engineer.PostAsync("structures/typed/inspections", Client.Form(("file", TestLine.FileName, run)))).Expect(200);
        await server.Engineer.FollowAsync(await server.Engineer.PostAsync("structures/typed/runs"));
        var browser = await SignInAsync("typist");

        var defect = Words((await browser.GetAsync("/structures/typed/defect?name=M1")).Expect(200).Text);
        var plan = Words((await browser.GetAsync("/structures/typed/plan")).Expect(200).Text);
        var report = TextOf((await browser.GetAsync("structures/typed/runs/1/draft.pdf")).Expect(200).Bytes);

        Assert.All(["51,639.5 ft", "Depth 0.123 in, 36 %", "Wall 0.344 in", "p 1025 psi", "D 24 in", "L 2.25 in", "σy 65000 psi"], typed =>
            Assert.Contains(typed, defect));
        Assert.Contains("no more than 1,025 psi", plan);
        Assert.All(["diameter 24 in, wall 0.344 in", "Yield 65,000 psi", "MAOP 1,025 psi", "51,639.5 ft"], typed =>
            Assert.Contains(typed, report));
    }

    private static (string, string, string) Part(string field, string path) => (field, Path.GetFileName(path), File.ReadAllText(path));

    private static string Words(string html) => Spaces().Replace(WebUtility.HtmlDecode(Markup().Replace(html, " ")), " ");

    private static string TextOf(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        Assert.All(document.GetPages(), page => Assert.Equal(PageSize.Letter, page.Size));

        // The letters of an upright axis title come as words of their own, among the figures beside them.
        return string.Join(' ', document.GetPages().Select(page =>
            string.Join(' ', page.GetWords().Where(word => word.TextOrientation == TextOrientation.Horizontal)) + " "
            + string.Concat(page.Letters.Where(letter => letter.TextOrientation != TextOrientation.Horizontal).Select(letter => letter.Value))));
    }

    private async Task<Client> SignInAsync(string name)
    {
        await server.AddAsync(name, Role.Engineer, Role.Operator);
        return server.Stranger.With("Cookie", (await server.SignInAsync(name)).Cookie);
    }

    /// <summary>Follows every link, but only a few to each kind of page. The reader has chosen no units.</summary>
    private async Task<HashSet<string>> CrawlAsync(string reader, params string[] starts)
    {
        var browser = await SignInAsync(reader);
        var (seen, waiting, kinds) = (starts.ToHashSet(), new Queue<string>(starts), new Dictionary<string, int>());
        var follows = starts[0] == "/";
        while (waiting.TryDequeue(out var path))
        {
            var answer = await browser.GetAsync(path);
            Assert.True(answer.Status is 200 or 302, $"{path} gave {answer.Status}.");
            if (answer.Headers.GetValueOrDefault("Content-Type")?.StartsWith("text/html", StringComparison.Ordinal) != true)
            {
                CheckFile(path.Split('?')[0], answer.Bytes);
                continue;
            }

            Check(path, Words(answer.Text));
            foreach (var link in Link().Matches(follows ? answer.Text : "").Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)))
            {
                if (NotOurWords().IsMatch(link) || (link.Contains("structures/") && !link.Contains(starts[1])) || seen.Contains(link)) continue;
                var kind = Digits().Replace(link.Split('?')[0], "");
                if ((kinds[kind] = kinds.GetValueOrDefault(kind) + 1) <= MostOfAKind && seen.Add(link)) waiting.Enqueue(link);
            }
        }

        return seen;
    }

    private void CheckFile(string name, byte[] bytes)
    {
        switch (Path.GetExtension(name))
        {
            case ".pdf":
                Check(name, TextOf(bytes));
                break;
            case ".csv" or ".ics":
                // A spreadsheet reads an exponent as a number.
                Check(name, System.Text.Encoding.UTF8.GetString(bytes).Replace("\r\n ", ""), allowsExponents: true);
                break;
            case ".xlsx":
                using (var texts = new StreamReader(new ZipArchive(new MemoryStream(bytes)).GetEntry("xl/sharedStrings.xml").Open()))
                    Check(name, Words(texts.ReadToEnd()));
                break;
        }
    }

    private void Check(string place, string text, bool allowsExponents = false)
    {
        var found = Si().Matches(text).Concat(Exponent().Matches(allowsExponents ? "" : text));
        faults.AddRange(found.Take(6).Select(match =>
            $"{place}: {Spaces().Replace(text[Math.Max(0, match.Index - 60)..Math.Min(text.Length, match.Index + 20)], " ")}"));
    }

    [GeneratedRegex(@"(?<![\p{L}'/:])(mm|MPa|GPa|km|kilomet\w+|°C)(?!\p{L})|\d m(?![\p{L}\d])|\d J\b|√m|\[m\]|per m\b")]
    private static partial Regex Si();

    [GeneratedRegex(@"(?<![\w.])\d(\.\d+)?[eE][-+]\d+\b(?![·-])")]
    private static partial Regex Exponent();

    // A list of units to choose from is no figure.
    [GeneratedRegex(@"<(script|select|datalist)\b.*?</\1>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"<a [^>]*?href=""(/[^""#]*)")]
    private static partial Regex Link();

    // The owner's own files and register, which keep what was typed; the choice of units; and pages that serve all structures.
    [GeneratedRegex(@"/files/|/register\.|\.zip|\.geojson|^/(units|sign-out|register|methods|admin|api/v1/openapi|openapi|jobs)")]
    private static partial Regex NotOurWords();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
