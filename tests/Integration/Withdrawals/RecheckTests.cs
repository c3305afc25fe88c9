using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Application.Inspections;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Rechecks;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using Microsoft.Extensions.DependencyInjection;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Withdrawals;

/// <summary>Certificates that were issued on a misreading, after an upgrade has mended the reader.</summary>
public class RecheckTests
{
    private const string Id = "line";

    [Fact]
    public async Task A_misread_depth_is_found_by_verify_and_recheck_and_ends_only_when_a_person_reassesses()
    {
        await using var system = await StartWithAsync(new OlderReader(read => Each(read, defect => defect with { DepthMm = 0.5 })));
        await CertifyAsync(system, Id, TestLine.Corroded);
        await system.RunAsync(Id);
        await system.RestartAsync();
        await CertifyAsync(system, "sound", TestLine.Sound);

        var verification = await VerifyAsync(system);
        Assert.Equal(VerificationOutcome.MethodsChanged, verification.Outcome);
        Assert.Equal(("inspection-reader", "0"), verification.ChangedMethods.Select(change => (change.Method, change.Issued)).Single());
        Assert.Equal((Verdict.Fit, Verdict.NotFit), (verification.Comparison.Issued.Verdict, verification.Comparison.Today.Verdict));

        var events = system.Database.Execute("select count(*) from integrity.log");
        var report = await RecheckAsync(system);
        Assert.Equal((2, "line-C001", 2), (report.Standing, report.Certificates.Single().Number, report.Certificates[0].OpenRun));
        Assert.Equal(events, system.Database.Execute("select count(*) from integrity.log"));

        await system.SendAsync(new ReassessStructure(Id, Bob));
        var state = await system.Session.SettleAsync(Id);
        Assert.Equal((3, Verdict.NotFit), (state.Runs.Count, state.CurrentRun().Risk.Verdict));
        Assert.NotNull(state.Documents.Single().SupersededBecause);
        Assert.Equal("ann", state.Inspections.Single().By);
        Assert.Equal(0.5, (await CaseAsync(system, state.Runs[0])).Latest.Defects.Max(defect => defect.DepthMm));
        Assert.Equal(7.4, (await CaseAsync(system, state.Runs[2])).Latest.Defects.Max(defect => defect.DepthMm));
        Assert.Empty((await RecheckAsync(system)).Certificates);
    }

    [Fact]
    public async Task Repairs_digs_and_rulings_follow_their_defects_to_other_ids_rows_and_dates()
    {
        var swapped = new Dictionary<string, string> { ["M1"] = "D1", ["D1"] = "M2", ["M2"] = "D2", ["D2"] = "M1" };
        await using var system = await StartWithAsync(new OlderReader(read =>
            Each(read, defect => defect with { Id = swapped[defect.Id], Row = defect.Row + 1 })
                with
            { Id = "old" + read.Id, Date = read.Date.Value.AddDays(-1) }));
        await system.LoadAsync(Id, TestLine.Corroded);
        await system.ImportAsync(Id, "run-2016-02-10.csv", TestLine.Corroded + "\n");
        var inspection = (await system.GetAsync(Id)).Inspections[^1].InspectionId;
        await system.SendAsync(new RecordFieldMeasurements(Id, Ann, [new FieldMeasurement(inspection, swapped["M1"], system.Today, 1.1)]));
        await system.SendAsync(new OverruleMatch(Id, Ann, 4, 4, "The same pit."));
        await system.RunAsync(Id);
        var ordered = (await system.ApproveAsync(Id)).Orders;
        var repairs = ordered.Where(order => order.Work.Defects.Count > 0).Select(order => order.Number).ToList();
        await system.SendAsync(new RecordRepairs(Id, Bob, repairs, new RepairReport(system.Today, null, null, null)));
        Assert.Equal(Stage.Certified, (await system.ApproveAsync(Id)).CurrentRun().Stage);
        await system.RestartAsync();

        var verification = await VerifyAsync(system);
        Assert.True(verification.Comparison.SameVerdict, VerifyTests.ProblemsOf(verification));
        var state = await system.RunAsync(Id);

        var result = await system.Session.Get<CaseLoader>().ResultAsync(state.CurrentRun(), default);
        Assert.Equal(["D1", "D2"], result.Defects.Where(defect => defect.Status == DefectStatus.Repaired).Select(defect => defect.Id));
        Assert.Equal((new DateOnly(2026, 2, 10), 1.1), (result.InspectedOn, result.Defects.Single(defect => defect.Id == "M1").DepthMm));
        Assert.Equal(new MatchOverride(inspection, 3, 3), state.MatchOverrides.Single().Value);

        await system.ApproveAsync(Id);
        Assert.Contains("byte for byte", (await VerifyAsync(system)).Checks[^1].Summary);
        await system.SendAsync(new RebuildReadModels());
        Assert.True((await system.Session.Get<Auditor>().AuditAsync([], null, default)).Passed);
    }

    [Fact]
    public async Task A_file_that_is_now_refused_is_no_failure_of_the_evidence_and_gets_no_new_result()
    {
        await using var system = await StartWithAsync(new OlderReader(read => read, readsInstead: TestLine.Sound));
        await CertifyAsync(system, Id, "colour,taste\nred,sweet\n");
        await system.RestartAsync();

        using var folder = new TempFolder();
        var key = folder.Write("key.pem", "");
        await System.IO.File.WriteAllBytesAsync(key, (await system.Session.Get<Keyring>().PublicKeysAsync(default)).Content);
        var verified = await IntegrityProgram.RunAsync("verify", await SampleHistory.WriteEvidenceAsync(system, folder, Id), "--key", key);
        Assert.Equal(1, verified.Status);
        Assert.Matches(@"(?s)inspection-reader \(version 0 to.*METHODS CHANGED.*no\s+verdict", verified.Output);
        Assert.DoesNotContain("FAILED", verified.Output);

        Assert.Contains("import the file again", (await RecheckAsync(system)).Certificates.Single().Comparison.Refusal);
        var run = (await system.RunAsync(Id)).CurrentRun();
        Assert.Equal((Stage.Failed, true), (run.Stage, run.FailedOnInput));
    }

    [Fact]
    public async Task A_dig_follows_its_defect_when_a_withdrawn_file_is_imported_again()
    {
        await using var system = await StartWithAsync(new OlderReader(read =>
            Each(read, defect => defect with { Id = defect.Id == "M1" ? "M2" : "M1" }) with { Id = "old" }));
        await system.LoadAsync(Id, TestLine.Sound);
        await system.SendAsync(new RecordFieldMeasurements(Id, Ann, [new FieldMeasurement("old", "M2", system.Today, 6)]));
        await system.RestartAsync();

        await system.SendAsync(new WithdrawInspection(Id, Ann, new DateOnly(2026, 2, 10), "Misread."));
        await system.ImportAsync(Id, TestLine.FileName, TestLine.Sound);
        await system.ImportAsync(Id, TestLine.FileName, TestLine.Sound);

        var state = await system.GetAsync(Id);
        Assert.Equal(("old", "M1"), (state.Inspections.Single().InspectionId, state.FieldMeasurements.Single().Value.DefectId));
    }

    [Fact]
    public async Task The_command_lists_and_then_reassesses()
    {
        await using var system = await StartWithAsync(new OlderReader(read => Each(read, defect => defect with { DepthMm = 0.5 })));

        // The program reads the real clock, by which the certificate must still stand.
        system.Clock.SetUtcNow(DateTimeOffset.UtcNow is var now && now > system.Clock.GetUtcNow() ? now : system.Clock.GetUtcNow());
        await system.SendAsync(new Application.Structures.RegisterStructure(
            Ann, File("structure.json", TestLine.Structure(Id)), Import.Attachments.None));
        await system.ImportAsync(Id, $"run-{system.Today.AddDays(-7):O}.csv", TestLine.Corroded);
        await system.RunAsync(Id);
        await system.ApproveAsync(Id);
        await system.RestartAsync();

        var printed = (await system.Database.RunAsync("recheck", "--reassess", "--by", "ann", "--json")).Json;

        Assert.Equal(
            ("line-C001", "not-fit"), (printed.Text("certificates.0.number"), printed.Text("certificates.0.comparison.today.verdict")));
        Assert.Equal("awaiting-approval", printed.Text("structures.0.run.stage"));
    }

    private static Inspection Each(Inspection read, Func<Defect, Defect> fault) => read with { Defects = [.. read.Defects.Select(fault)] };

    private static Task<TestSystem> StartWithAsync(InspectionReaders readers) => StartAsync(services => services.AddSingleton(readers));

    private static Task<RecheckReport> RecheckAsync(TestSystem system) =>
        system.Session.Get<Rechecker>().ReportAsync(Timeout.InfiniteTimeSpan, default);

    private static Task<AssessmentCase> CaseAsync(TestSystem system, Run run) =>
        system.Session.Get<CaseLoader>().OfRunAsync(Id, run, default);

    private static async Task CertifyAsync(TestSystem system, string id, string inspection)
    {
        await system.LoadAsync(id, inspection);
        await system.RunAsync(id);
        Assert.Equal(Stage.Certified, (await system.ApproveAsync(id)).CurrentRun().Stage);
    }

    private static async Task<Verification> VerifyAsync(TestSystem system)
    {
        using var folder = new TempFolder();
        var keys = VerifyingKey.ReadAll(await system.Session.Get<Keyring>().PublicKeysAsync(default));
        return EvidenceVerifier.Verify(await SampleHistory.WriteEvidenceAsync(system, folder, Id), keys);
    }
}
