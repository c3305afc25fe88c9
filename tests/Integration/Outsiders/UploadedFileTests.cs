using System.IO.Compression;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Host.Security;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Outsiders;

[Collection(typeof(OnScriptedSpring))]
public sealed class UploadedFileTests(ScriptedSpring spring)
{
    private Client Regulator => spring.Server.Regulator;

    [Fact]
    public async Task The_route_answers_as_the_command_does_and_the_page_adds_the_standing_of_today()
    {
        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["e.zip"], spring.Evidence);
        await File.WriteAllBytesAsync(folder["key.pem"], spring.FirstKey.Content);
        var command = await IntegrityProgram.RunAsync("verify", folder["e.zip"], "--key", folder["key.pem"], "--json");

        Assert.True(JsonNode.DeepEquals(
            JsonNode.Parse(command.Succeeded().Output), JsonNode.Parse((await VerifyAsync(spring.Evidence)).Text)));

        var page = (await OnPageAsync(spring.Evidence)).Expect(200).Text;
        Assert.Contains("class=\"banner warning\"><strong>VERIFIED</strong>", page);
        Assert.Contains("Today: superseded", page);

        var changed = new ZipCopy(folder["e.zip"]);
        changed["result.json"][100] ^= 1;
        var refused = (await OnPageAsync(await File.ReadAllBytesAsync(changed.Write(folder)))).Text;
        Assert.Contains("class=\"banner bad\"><strong>NOT VERIFIED</strong>", refused);
        Assert.Contains("result.json was changed", refused);
    }

    [Fact]
    public async Task A_file_that_is_damaged_or_of_another_kind_gets_a_clear_error()
    {
        var certificate = (await Regulator.GetAsync("structures/sound/certificates/sound-C001.pdf")).Bytes;

        Assert.Contains("it is damaged or of another kind", (await OnPageAsync(spring.Evidence[..^100])).Expect(422).Text);
        Assert.Contains("it is damaged or of another kind", (await VerifyAsync([])).Expect(422).Text);
        Assert.Contains("is checked by its evidence", (await VerifyAsync(certificate)).Expect(422).Text);
        Assert.Contains("holds no public key", (await VerifyAsync(spring.Evidence, "a note"u8.ToArray())).Expect(422).Text);
    }

    [Fact]
    public async Task A_small_file_cannot_make_the_server_unpack_or_list_much()
    {
        var large = Zip(zip => zip.CreateEntry("result.json"));
        BitConverter.GetBytes(2_000_000_000).CopyTo(large, large.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        var longList = Zip(zip =>
        {
            for (var entry = 0; entry < 300; entry++) zip.CreateEntry($"{entry}{new string('x', 60_000)}");
        });

        Assert.Contains("It unpacks to more than", (await VerifyAsync(large)).Expect(422).Text);
        Assert.Contains("Its list of entries is too long", (await VerifyAsync(longList)).Expect(422).Text);
    }

    [Fact]
    public async Task A_file_above_the_limit_is_refused_with_the_limit()
    {
        var (cookie, _) = await spring.Server.SignInAsync("regulator");

        var answer = await spring.Server.Stranger.With("Cookie", cookie).With("Expect", "100-continue")
            .PostAsync("/certificates/verify", Form(new byte[UploadedEvidence.LargestBytes]));

        Assert.Contains("A file to verify may have 128 MiB", answer.Expect(413).Text);
    }

    [Theory]
    [InlineData("pdf")]
    [InlineData("xlsx")]
    public async Task A_periods_report_verifies_under_a_key_pinned_before_a_rotation_and_not_after_any_change(string ending)
    {
        var file = (await Regulator.GetAsync($"period-report.{ending}")).Expect(200).Bytes;
        using var stranger = SigningKey.Generate();

        Assert.Equal("verified", (await VerifyAsync(file, spring.FirstKey.Content)).Json.Text("outcome"));
        Assert.Contains("not your key", (await VerifyAsync(file, System.Text.Encoding.ASCII.GetBytes(stranger.Public.ToPem()))).Text);
        Assert.Equal("failed", (await VerifyAsync([.. file, 0])).Json.Text("outcome"));
        foreach (var place in new[] { 12, file.Length / 3, file.Length / 2 })
        {
            byte[] changed = [.. file];
            changed[place] ^= 1;
            Assert.Equal("failed", (await VerifyAsync(changed)).Json.Text("outcome"));
        }
    }

    [Fact]
    public async Task Other_programs_accept_a_reports_pdf_and_a_workbook_that_was_saved_again_fails()
    {
        using var workbook = new XLWorkbook(new MemoryStream((await Regulator.GetAsync("period-report.xlsx")).Bytes));
        workbook.Worksheet("totals").Cell("B2").Value = 99;
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        using var folder = new TempFolder();

        Assert.Equal("failed", (await VerifyAsync(saved.ToArray())).Json.Text("outcome"));
        Assert.Contains("Signature is Valid", await VerifyTests.PdfsigAsync((await Regulator.GetAsync("period-report.pdf")).Bytes, folder));
    }

    private static byte[] Zip(Action<ZipArchive> fill)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create)) fill(zip);
        return bytes.ToArray();
    }

    private static MultipartFormDataContent Form(byte[] file, byte[] key = null)
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(file), "file", "upload" } };
        if (key is not null) form.Add(new ByteArrayContent(key), "publicKey", "key.pem");
        return form;
    }

    private Task<Answer> VerifyAsync(byte[] file, byte[] key = null) => Regulator.PostAsync("verify", Form(file, key));

    private async Task<Answer> OnPageAsync(byte[] file)
    {
        var (cookie, antiforgery) = await spring.Server.SignInAsync("regulator");
        return await spring.Server.Stranger.With("Cookie", cookie).With(SecurityServices.AntiforgeryHeader, antiforgery)
            .PostAsync("/certificates/verify", Form(file));
    }
}
