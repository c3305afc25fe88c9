using System.Text;
using System.Text.Json;
using Integrity.Application.Auditing;
using Integrity.Application.Backups;
using Integrity.Application.Chunks;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Tests.Integration.Backups;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Store;

/// <summary>A line whose reading and results are stored in chunks: approved, and then assessed again after one repair.</summary>
public sealed class LargeResultTests(LargeResultTests.Line line) : IClassFixture<LargeResultTests.Line>
{
    [Fact]
    public async Task Each_stored_result_is_that_of_a_full_calculation_and_a_repair_adds_few_chunks()
    {
        var (cases, results) = (line.System.Session.Get<CaseLoader>(), line.System.Session.Get<ResultStore>());
        var indexes = new List<ResultIndex>();
        foreach (var run in (await line.System.GetAsync("line")).Runs)
        {
            Assert.Equal(
                JsonSerializer.Serialize(Levels.Assess(await cases.OfRunAsync("line", run, default)), AssessmentJson.Options),
                JsonSerializer.Serialize(await cases.ResultAsync(run, default), AssessmentJson.Options));
            indexes.Add(await results.IndexAsync(run.Result.File, default));
        }

        Assert.Equal(9, indexes[1].Figures.Count);
        Assert.Single(indexes[1].Figures.Except(indexes[0].Figures));
    }

    [Fact]
    public void Its_evidence_verifies_byte_for_byte()
    {
        var verification = EvidenceVerifier.Verify(line.Evidence, line.Pinned);

        Assert.Equal("", VerifyTests.ProblemsOf(verification));
        Assert.Contains("byte for byte", verification.Checks[^1].Summary);
    }

    [Theory]
    [InlineData(ApprovedResult.JsonName, "\"id\":\"D1\"", "\"id\":\"D9\"", "is not the result that was approved")]
    [InlineData(ApprovedResult.ChunksName, "D1", "D9", "does not hold the chunk")]
    [InlineData(ResultIndex.FileName, "\"seed\":1", "\"seed\":2", "that the evidence does not hold")]
    public async Task The_issuers_own_key_does_not_cover_a_change_to_the_result(string name, string old, string now, string problem)
    {
        using var signer = await line.System.Session.Get<Keyring>().SignerAsync(default);
        var zip = new ZipCopy(line.Evidence);
        zip[name] = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(zip[name]).Replace(old, now, StringComparison.Ordinal));
        VerifyTests.SignAgain(zip, signer.Key, manifest => manifest);

        var verification = EvidenceVerifier.Verify(zip.Write(line.Folder), line.Pinned);

        Assert.Equal(VerificationOutcome.Failed, verification.Outcome);
        Assert.Contains(problem, VerifyTests.ProblemsOf(verification));
    }

    [Fact]
    public async Task A_backup_restores_it_and_there_the_audit_and_the_reader_catch_a_lost_or_changed_chunk()
    {
        using var restored = new TestDatabase();
        await line.System.Session.Get<BackupWriter>().WriteAsync(line.Folder["backup.zip"], withKeys: false, default);
        Assert.True((await BackupTests.RestoreAsync(line.Folder["backup.zip"], restored)).Passed);

        var result = (await line.System.GetAsync("line")).Runs[0].Result.File;
        var figures = (await line.System.Session.Get<ResultStore>().IndexAsync(result, default)).Figures;
        restored.Execute($$"""
            alter table integrity.files disable trigger refuse_change;
            delete from integrity.files where sha256 in
                ('{{figures[2]}}', (select data #>> '{chunks,0}' from integrity.mt_events where type = 'defects_chunked'));
            update integrity.files set content = (select content from integrity.files where sha256 = '{{figures[3]}}')
                where sha256 = '{{figures[4]}}'
            """);

        using var database = new Database(restored.Settings);
        var problems = (await new Auditor(database).AuditAsync([], null, default)).Checks.Single(check => check.Name == "files").Problems;
        Assert.Equal(3, problems.Count);
        Assert.Contains("Chunk 3 of the file result-index.json of structure/line is missing.", problems);
        Assert.Contains("Chunk 5 of the file result-index.json of structure/line was changed.", problems);
        Assert.Contains(problems, problem => problem.StartsWith("Chunk 1 of reading/line/", StringComparison.Ordinal));

        using var results = new ResultStore(new FileStore(database), new ChunkStore(database));
        await Assert.ThrowsAsync<InvalidDataException>(() => results.DefectsAtAsync(result, [2 * Chunk.Size], default));
        await Assert.ThrowsAsync<InvalidDataException>(() => results.DefectsAtAsync(result, [4 * Chunk.Size], default));
    }

    public sealed class Line : IAsyncLifetime
    {
        internal TestSystem System { get; private set; }

        internal TempFolder Folder { get; } = new();

        internal string Evidence { get; private set; }

        internal IReadOnlyList<VerifyingKey> Pinned { get; private set; }

        public async ValueTask InitializeAsync()
        {
            System = await TestSystem.StartAsync();
            await System.LoadAsync("line", TestLine.Corroded + string.Concat(Enumerable.Range(1, Chunk.MostAsJson + 100)
                .Select(row => $"P{row},metal-loss,{1000 + row * 3},3:00,external,,{1 + row % 7 * 0.1:0.0},30,20\n")));
            await System.RunAsync("line");
            await System.ApproveAsync("line");
            Evidence = await SampleHistory.WriteEvidenceAsync(System, Folder, "line");
            Pinned = VerifyingKey.ReadAll(await System.Session.Get<Keyring>().PublicKeysAsync(default));

            await System.RestartAsync();
            await System.SendAsync(new RecordRepairs("line", TestSystem.Bob, [1], new RepairReport(System.Today, null, null, null)));
            await System.Session.SettleAsync("line");
        }

        public async ValueTask DisposeAsync()
        {
            await System.DisposeAsync();
            Folder.Dispose();
        }
    }
}
