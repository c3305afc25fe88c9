using System.Text.Json;
using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Rechecks;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Methods;
using Integrity.Import;
using Integrity.Tests.Integration.Backups;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using MediatR;

namespace Integrity.Tests.Integration.Formats;

/// <summary>A store and evidence that the first release's own program wrote. Each test holds whatever methods have changed since.</summary>
public class ReleasedDemoTests
{
    private const string LineCertificate = "effective-area-C002";

    private static readonly string Folder = Path.Combine(Format1.Folder, "demo");
    private static readonly DateTimeOffset NextDay = new(2026, 12, 25, 9, 0, 0, TimeSpan.Zero);

    public static TheoryData<string> Evidence => [.. Directory.GetFiles(Folder, "*" + EvidenceFiles.Suffix).Select(Path.GetFileName)];

    private static IReadOnlyList<VerifyingKey> Pinned => VerifyingKey.ReadAll(SourceFile.Open(Path.Combine(Folder, "public-key.pem")));

    [Theory]
    [MemberData(nameof(Evidence))]
    public void Evidence_is_reproduced_or_names_the_methods_that_changed(string name)
    {
        var verification = EvidenceVerifier.Verify(Path.Combine(Folder, name), Pinned);

        Assert.True(
            verification.Outcome != VerificationOutcome.Failed,
            $"If a method's figures changed, raise its version.\n{VerifyTests.ProblemsOf(verification)}");
        Assert.True(verification.Verified
            ? verification.Comparison is { SameVerdict: true, SameDates: true }
            : verification.ChangedMethods.Count > 0);
        Assert.All(
            verification.ChangedMethods.Where(change => !MethodChange.IsRuleSet(change.Method)),
            change => Assert.Equal(MethodCatalogue.Find(change.Method)?.Version, change.Today));

        var approved = JsonElement.Parse(new ZipCopy(Path.Combine(Folder, name))["result.json"]);
        var issued = JsonSerializer.SerializeToElement(verification.Comparison.Issued, AssessmentJson.Options);
        Assert.Equal((approved.Text("verdict"), approved.Text("nextInspection")), (issued.Text("verdict"), issued.Text("nextInspection")));
    }

    [Fact]
    public void Released_evidence_that_was_changed_still_fails()
    {
        using var folder = new TempFolder();
        var zip = new ZipCopy(Path.Combine(Folder, LineCertificate + EvidenceFiles.Suffix));
        zip["result.json"][100] ^= 1;

        Assert.Equal(VerificationOutcome.Failed, EvidenceVerifier.Verify(zip.Write(folder), Pinned).Outcome);
    }

    [Fact]
    public async Task The_store_is_upgraded_audited_shown_rechecked_and_searched_for_methods_that_ran_unlisted()
    {
        await using var server = new TestServer();
        Assert.True((await BackupTests.RestoreAsync(Path.Combine(Folder, "demo.backup.zip"), server.Database)).Passed);

        // As the release left it: its states lack what format 2 derives.
        server.Database.Execute("update integrity.format set version = 1");
        server.Database.Execute(
            """update integrity.mt_doc_structure set data = regexp_replace(data::text, '"revision": \d+', '"x": 0', 'g')::jsonb""");
        server.Clock.SetUtcNow(NextDay);

        await server.InitializeAsync();

        Assert.Equal(StoreSchema.Format, server.Database.Execute("select version from integrity.format"));
        await ShowEveryPageAsync(server);
        await RecheckAsVerifyDoesAsync(server);
        await WithdrawUnlistedMethodsAsync(server);

        var checkpoint = EvidenceJson.Read<Checkpoint>(
            new ZipCopy(Path.Combine(Folder, LineCertificate + EvidenceFiles.Suffix))[Manifest.CheckpointName]);
        Assert.True((await server.Get<Auditor>().AuditAsync([checkpoint], Pinned, default)).Passed);
    }

    private static async Task ShowEveryPageAsync(TestServer server)
    {
        var structures = await server.Get<Portfolio>().AllAsync(default);
        Assert.Equal(8, structures.Count);

        string[] tabs = ["", "/defects", "/risk", "/plan", "/orders", "/records", "/inputs", "/timeline"];
        string[] across = ["/", "/orders", "/campaigns", "/certificates", "/recheck", "/methods?method=modified-b31g&version=1"];
        var browser = server.Stranger.With("Cookie", (await server.SignInAsync("engineer")).Cookie);
        foreach (var page in across.Concat(structures.SelectMany(structure => tabs.Select(tab => $"/structures/{structure.Id}{tab}"))))
            Assert.Equal((page, 200), (page, (await browser.GetAsync(page)).Status));
    }

    private static async Task RecheckAsVerifyDoesAsync(TestServer server)
    {
        string[] standing = [LineCertificate, "fleet-C001", "sample-pressure-vessel-C001"];
        var differing = standing.Where(number =>
            EvidenceVerifier.Verify(Path.Combine(Folder, number + EvidenceFiles.Suffix), Pinned).Comparison
                is not { SameVerdict: true, SameDates: true });

        await server.Get<Rechecker>().ReportAsync(Timeout.InfiniteTimeSpan, default);
        var report = await server.Regulator.ReadAsync("recheck");

        Assert.Equal((standing.Length, true), (report.At("standing").GetInt32(), report.At("finished").GetBoolean()));
        Assert.Equal(differing, report.At("certificates").EnumerateArray().Select(certificate => certificate.Text("number")).Order());
    }

    private static async Task WithdrawUnlistedMethodsAsync(TestServer server)
    {
        var reliances = server.Get<Reliances>();
        foreach (var structure in await server.Get<Portfolio>().AllAsync(default))
        {
            foreach (var listed in structure.CurrentRun().Result.Methods)
                Assert.Contains(
                    (await reliances.ShowAsync(listed.Id, listed.Version, default)).ReliedOnBy, on => on.StructureId == structure.Id);
        }

        var shown = await server.Regulator.ReadAsync("methods/modified-b31g/1");
        Assert.Equal(MethodCatalogue.Find("modified-b31g").Source, shown.Text("catalogue.source"));

        foreach (var (method, number) in new[] { ("modified-b31g", LineCertificate), ("record-reader", "fleet-C001") })
        {
            var impact = await server.Get<ISender>().Send(new WithdrawMethod(method, "1", TestSystem.Ann, "Unsafe."));
            Assert.Contains(method, impact.ReliedOnBy.Single(reliance => reliance.Document == number).SupersededBecause);
        }
    }
}
