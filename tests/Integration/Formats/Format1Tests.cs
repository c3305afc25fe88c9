using System.Text.Json.Nodes;
using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Tests.Integration.Backups;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Integrity.Tests.Integration.Formats;

/// <summary>
/// What every later version must pass. Once format 1 is released, a failure here is mended in the program, never in the fixtures.
/// </summary>
public class Format1Tests
{
    private static IReadOnlyList<VerifyingKey> Pinned => VerifyingKey.ReadAll(SourceFile.Open(Format1.PublicKey));

    [Fact]
    public void The_evidence_is_authentic_and_its_figures_hold_unless_a_method_has_a_new_version()
    {
        var verification = EvidenceVerifier.Verify(Format1.Evidence, Pinned, program: "a later version");

        Assert.True(
            verification.Outcome is VerificationOutcome.Verified or VerificationOutcome.MethodsChanged,
            $"If a method's figures changed, raise its version.\n{VerifyTests.ProblemsOf(verification)}");
    }

    [Fact]
    public async Task The_stored_history_restores_reads_the_same_and_can_be_carried_on()
    {
        using var database = new TestDatabase();
        Assert.Empty((await BackupTests.RestoreAsync(Format1.Backup, database)).Checks.SelectMany(check => check.Problems));

        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var session = await StoreSession.OpenAsync(
            database.Settings, services => services.AddSingleton<TimeProvider>(new FakeTimeProvider(Format1.NextDay)), limit.Token);
        await session.SendAsync(new RebuildReadModels());
        AssertHolds(JsonNode.Parse(await File.ReadAllTextAsync(Format1.Statuses)), await Format1.StatusesAsync(session));

        var cases = session.Get<CaseLoader>();
        foreach (var structure in await session.Portfolio.AllAsync(default))
        {
            var input = await cases.OfStateAsync(structure, session.Portfolio.Today, 1, default);
            Assert.Equal(structure.Inspections.Select(recorded => recorded.Rows), input.Inspections.Select(inspection => inspection.Rows));
            foreach (var run in structure.Runs.Where(run => run.Result is not null))
                Assert.Equal(run.Screening.Defects, (await cases.ResultAsync(run, default)).Defects.Count);
        }

        // The fixture holds no private key.
        using var key = SigningKey.Generate();
        await session.Get<Keyring>().RotateAsync(key, TestSystem.Ann, "Restored without keys.", oldKeyIsLost: true, default);
        var resumed = (await session.SettleAsync(Format1.Unfinished)).Runs.Single();
        await session.SendAsync(new ApproveAssessment(Format1.Unfinished, TestSystem.Bob, resumed.Result.Digest));
        Assert.Equal(Stage.Certified, (await session.SettleAsync(Format1.Unfinished)).CurrentRun().Stage);

        var kept = Checkpoint.Read(SourceFile.Open(Format1.Checkpoint));
        Assert.True((await session.Get<Auditor>().AuditAsync([kept], [.. Pinned, key.Public], default)).Passed);
    }

    [Fact]
    public void No_fixture_holds_a_private_key() => Assert.DoesNotContain(
        Directory.GetFiles(Format1.Folder, "*.*", SearchOption.AllDirectories).SelectMany(path =>
            path.EndsWith(".zip", StringComparison.Ordinal)
                ? new ZipCopy(path).Entries.Select(entry => entry.Content)
                : [File.ReadAllBytes(path)]),
        content => content.AsSpan().IndexOf("PRIVATE KEY"u8) >= 0);

    /// <summary>Every stored value is still there. Fields may have been added.</summary>
    internal static void AssertHolds(JsonNode stored, JsonNode now)
    {
        switch (stored, now)
        {
            case (JsonObject fields, JsonObject):
                foreach (var (name, value) in fields) AssertHolds(value, now[name]);
                break;
            case (JsonArray items, JsonArray others) when items.Count == others.Count:
                foreach (var (item, other) in items.Zip(others)) AssertHolds(item, other);
                break;
            default:
                Assert.True(
                    JsonNode.DeepEquals(stored, now), $"{stored.GetPath()} was {stored}, and is now {now?.ToString() ?? "absent"}.");
                break;
        }
    }
}
