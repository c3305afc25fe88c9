using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Evidence;

[Collection(typeof(OnSampleHistory))]
public class VerifyTests(SampleHistory history)
{
    private ZipCopy Evidence => new(history.CertificateEvidence);

    private IEnumerable<string> Names => Evidence.Entries.Select(entry => entry.Name);

    [Fact]
    public void A_report_and_a_certificate_with_repairs_incidents_matches_and_digs_are_recomputed()
    {
        foreach (var (path, isCertificate) in new[] { (history.ReportEvidence, false), (history.CertificateEvidence, true) })
        {
            var verification = EvidenceVerifier.Verify(path, history.Pinned);
            Assert.Equal("", ProblemsOf(verification));
            Assert.Equal((true, isCertificate), (verification.Verified, verification.Subject.IsCertificate));
            Assert.Contains("byte for byte", verification.Checks[^1].Summary);
        }

        Assert.Equal(TestLine.Corroded, Encoding.UTF8.GetString(Evidence[$"inspections/2026-02-10/{TestLine.FileName}"]));
    }

    [Fact]
    public async Task Old_evidence_holds_under_the_new_key_file_and_a_superseded_document_says_so()
    {
        var keys = VerifyingKey.ReadAll(await history.System.Session.Get<Keyring>().PublicKeysAsync(default));
        Assert.True(EvidenceVerifier.Verify(history.ReportEvidence, keys).Verified);

        var again = await SampleHistory.WriteEvidenceAsync(history.System, history.Folder, SampleHistory.Line, "line-R001");
        var verification = EvidenceVerifier.Verify(again, [keys[0]]);
        Assert.True(verification.Verified);
        Assert.Contains("SUPERSEDED", verification.Remarks.Single());
    }

    [Fact]
    public void A_key_and_a_checkpoint_survive_being_saved_on_Windows()
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            Assert.Equal(history.Pinned[0].Fingerprint, VerifyingKey.ReadAll(Saved(history.FirstKey.Content)).Single().Fingerprint);
            Assert.Null(Checkpoint.Read(Saved(EvidenceJson.Write(history.Checkpoint))).WhyNotTrusted(history.Pinned));

            SourceFile Saved(byte[] content) =>
                new("saved", [.. encoding.Preamble, .. encoding.GetBytes(Encoding.UTF8.GetString(content).ReplaceLineEndings("\r\n"))]);
        }
    }

    [Fact]
    public void Each_file_is_caught_when_changed_removed_doubled_or_swapped()
    {
        Assert.True(Names.Count() >= 12);
        foreach (var name in Names)
        {
            var other = name == "result.json" ? "README.txt" : "result.json";
            Action<ZipCopy>[] damages =
            [
                zip => zip[name][zip[name].Length / 2] ^= 1,
                zip => zip[name] = [.. zip[name], (byte)'\n'],
                zip => zip[name] = [],
                zip => zip.Entries.RemoveAll(entry => entry.Name == name),
                zip => zip.Entries.Add((name, zip[name])),
                zip => (zip[name], zip[other]) = (zip[other], zip[name]),
            ];
            foreach (var damage in damages)
                Assert.Contains(name.StartsWith("manifest", StringComparison.Ordinal) ? "manifest" : name, Failure(damage));
        }
    }

    [Theory]
    [InlineData("extra.txt"), InlineData("../outside.txt"), InlineData("RESULT.JSON"), InlineData("folder/")]
    public void An_added_file_is_caught(string name) => Assert.Contains($"{name} was added", Failure(zip => zip.Entries.Add((name, [1]))));

    [Fact]
    public void Packing_it_again_with_folders_and_in_another_order_does_no_harm()
    {
        var zip = Evidence;
        zip.Entries.Add(("inputs/", []));
        zip.Entries.Reverse();
        Assert.True(EvidenceVerifier.Verify(zip.Write(history.Folder), history.Pinned).Verified);
    }

    [Theory]
    [InlineData("result.json"), InlineData(Manifest.Name), InlineData(Manifest.SignatureName)]
    public void A_swollen_file_is_not_unpacked(string name) =>
        Assert.Contains("is larger than", Failure(zip => zip[name] = new byte[5 << 20]));

    [Fact]
    public void Damage_to_the_zip_itself_ends_in_a_verdict_or_in_bad_input()
    {
        var (whole, random, path) = (File.ReadAllBytes(history.CertificateEvidence), new Random(1), history.Folder["damaged.zip"]);
        using var stranger = SigningKey.Generate();
        for (var trial = 0; trial < 300; trial++)
        {
            // The manifest and the zip's directory are at the end, and are what is read before anything is trusted.
            var damaged = trial % 10 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (var flips = 0; flips < 4; flips++) damaged[^random.Next(1, Math.Min(3000, damaged.Length))] = (byte)random.Next(256);
            File.WriteAllBytes(path, damaged);

            var error = Record.Exception(() => Assert.False(EvidenceVerifier.Verify(path, [stranger.Public]).Verified));
            Assert.True(error is null or BadInputException, $"Trial {trial}: {error}");
        }
    }

    [Fact]
    public void A_stranger_cannot_sign_it_again_even_behind_the_true_keys()
    {
        using var stranger = SigningKey.Generate();
        var forgedHandover = new KeyLink(stranger.Public.Encoded, stranger.Sign(KeyLink.HandoverText(history.Pinned[0], stranger.Public)));

        var problems = Failure(zip => SignAgain(zip, stranger, manifest => manifest with { Keys = [manifest.Keys[0], forgedHandover] }));
        Assert.Contains("not your key", problems);
    }

    [Theory]
    [InlineData(Manifest.HistoryName, "\"by\":\"bob\"", "\"by\":\"eve\"", "not in the signed log")]
    [InlineData(Manifest.CheckpointName, "\"signedAt\": \"2026", "\"signedAt\": \"2025", "signature does not match")]
    [InlineData(Manifest.ProofsName, "run_started", "run_cancelled", "not in the signed log")]
    [InlineData(Manifest.Name, "\"seed\": 1", "\"seed\": 2", "say different things")]
    [InlineData("inputs/structure.json", "7 MPa", "6 MPa", "does not hold")]
    [InlineData("result.json", "\"seed\":1", "\"seed\":2", "does not hold")]
    public async Task The_issuers_own_key_does_not_cover_a_change_made_afterwards(string name, string old, string now, string problem)
    {
        using var signer = await history.System.Session.Get<Keyring>().SignerAsync(default);

        Assert.Contains(problem, Failure(zip =>
        {
            zip[name] = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(zip[name]).Replace(old, now, StringComparison.Ordinal));
            SignAgain(zip, signer.Key, manifest => manifest);
        }));
    }

    [Fact]
    public async Task Pdfsig_accepts_the_certificate_and_neither_it_nor_we_accept_a_changed_one()
    {
        var pdf = Evidence.Entries.Single(entry => entry.Name.EndsWith(".pdf", StringComparison.Ordinal)).Content;
        byte[] changed = [.. pdf];
        changed[^(pdf.Length / 10)] ^= 1;
        Assert.Throws<InvalidDataException>(() => PdfSignature.SignerOf(new SourceFile("changed.pdf", changed)));
        Assert.Throws<InvalidDataException>(() => PdfSignature.SignerOf(new SourceFile("longer.pdf", [.. pdf, 0])));

        Assert.Contains("Total document signed\n  - Signature Validation: Signature is Valid.", await PdfsigAsync(pdf, history.Folder));
        Assert.DoesNotContain("Signature is Valid", await PdfsigAsync(changed, history.Folder));
    }

    [Fact]
    public async Task The_command_exits_with_0_1_or_2_and_holds_without_vector_instructions()
    {
        var key = history.Folder.Write("key.pem", Encoding.ASCII.GetString(history.FirstKey.Content));
        var damaged = Evidence;
        damaged["result.json"][10] ^= 1;
        var plainProcessor = new Dictionary<string, string>
        {
            ["DOTNET_EnableHWIntrinsic"] = "0",
            ["INTEGRITY_DB"] = "not a connection string",
        };

        var passed = await IntegrityProgram.RunAsync(plainProcessor, "verify", history.CertificateEvidence, "--key", key, "--json");
        Assert.Equal("verified", passed.Json.GetProperty("outcome").GetString());
        var failed = await IntegrityProgram.RunAsync("verify", damaged.Write(history.Folder), "--key", key);
        Assert.Equal((1, true), (failed.Status, failed.Output.Contains("result.json was changed", StringComparison.Ordinal)));
        Assert.Equal(2, (await IntegrityProgram.RunAsync("verify", key, "--key", key)).Status);
        Assert.Equal(
            2, (await IntegrityProgram.RunAsync("verify", history.CertificateEvidence, "--key", history.CertificateEvidence)).Status);
    }

    internal static string ProblemsOf(Verification verification) =>
        string.Join('\n', verification.Checks.SelectMany(check => check.Problems));

    internal static async Task<string> PdfsigAsync(byte[] pdf, TempFolder folder)
    {
        var installed = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(bin => File.Exists(Path.Combine(bin, "pdfsig")));
        Assert.SkipUnless(installed, "pdfsig (poppler-utils) is not installed.");

        await File.WriteAllBytesAsync(folder["signed.pdf"], pdf);
        using var process = Process.Start(new ProcessStartInfo("pdfsig", ["-nocert", folder["signed.pdf"]])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        return await process.StandardOutput.ReadToEndAsync();
    }

    internal static void SignAgain(ZipCopy zip, SigningKey key, Func<Manifest, Manifest> change)
    {
        var manifest = EvidenceJson.Read<Manifest>(zip[Manifest.Name]);
        var files = manifest.Files.Select(
            file => new ListedFile(file.Name, zip[file.Name].Length, Convert.ToHexStringLower(SHA256.HashData(zip[file.Name]))));
        zip[Manifest.Name] = EvidenceJson.Write(change(manifest with { Files = [.. files] }));
        zip[Manifest.SignatureName] = key.Sign(zip[Manifest.Name]);
    }

    private string Failure(Action<ZipCopy> damage)
    {
        var zip = Evidence;
        damage(zip);
        var verification = EvidenceVerifier.Verify(zip.Write(history.Folder), history.Pinned);
        Assert.Equal(VerificationOutcome.Failed, verification.Outcome);
        return ProblemsOf(verification);
    }
}
