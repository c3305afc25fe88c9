using Integrity.Application.Campaigns;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Rechecks;
using Integrity.Application.ResultViews;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Workflow;

public class CheckTests
{
    [Fact]
    public async Task A_round_and_a_repair_as_ordered_leave_a_certificate_that_still_verifies()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Ageing);
        await system.RunAsync("line");
        var approved = await system.ApproveAsync("line");

        Assert.Equal(Stage.Unchanged, (await RoundAsync(system)).CurrentRun().Stage);
        await system.SendAsync(new RecordRepairs("line", Bob, [1], new RepairReport(system.Today, null, null, null)));
        var state = await system.Session.SettleAsync("line");

        Assert.Equal([Stage.Certified, Stage.Superseded, Stage.Unchanged], state.Runs.Select(run => run.Stage));
        Assert.Equal(approved.Documents, state.Documents);
        Assert.Equal(DocumentStatus.Valid, Certification.StatusOf(state.Documents[0], state, system.Today));
        Assert.Equal(VerificationOutcome.Verified, await VerifyAsync(system));
    }

    [Fact]
    public async Task Approving_only_the_mandatory_work_gives_a_shorter_certificate_that_verifies_and_that_a_round_upholds()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Ageing);
        var whole = (await system.RunAsync("line")).CurrentRun().Result;
        var results = system.Session.Get<ResultReader>();
        Assert.Equal(ResponseClass.Scheduled, (await results.DefectAsync("line", "O1", default)).Result.Stands.Class);

        await system.SendAsync(new ApproveAssessment("line", Bob, whole.Digest, "No money this year.", new() { MandatoryOnly = true }));
        var state = await system.Session.SettleAsync("line");

        // A budget of nothing reaches the same plan by another path.
        var input = await system.Session.Get<CaseLoader>().OfRunAsync("line", state.CurrentRun(), default);
        var unfunded = Engineering.Assessments.Levels.Assess(new WhatIf { Budget = 0 }.Apply(input));
        var certificate = Assert.Single(state.Documents);
        Assert.Equal((unfunded.NextInspection, unfunded.NextInspection), (certificate.ValidUntil, state.NextInspection.Date));
        Assert.True(certificate.ValidUntil < whole.NextInspection);
        Assert.Empty(state.Orders);
        Assert.Equal(ResponseClass.Monitored, (await results.DefectAsync("line", "O1", default)).Result.Stands.Class);

        var issued = await system.Session.Get<FileStore>().GetAsync(certificate.File, default);
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(issued.Content);
        Assert.Contains("Onlythemandatorywork", string.Concat(pdf.GetPages().Select(page => page.Text)).Replace(" ", ""));
        Assert.Equal(VerificationOutcome.Verified, await VerifyAsync(system));
        Assert.Empty((await system.Session.Get<Rechecker>().ReportAsync(TimeSpan.FromMinutes(2), default)).Certificates);
        Assert.Equal(Stage.Unchanged, (await RoundAsync(system)).CurrentRun().Stage);
    }

    private static async Task<StructureRecord> RoundAsync(TestSystem system)
    {
        system.Clock.Advance(TimeSpan.FromDays(30));
        await system.SendAsync(new DefineCampaign("all", Ann, new Domain.Campaigns.Selection(["line"], []), null));
        await system.SendAsync(new StartRound("all", Ann));
        await system.Session.SettleRoundAsync("all");
        return await system.GetAsync("line");
    }

    private static async Task<VerificationOutcome> VerifyAsync(TestSystem system)
    {
        using var folder = new TempFolder();
        var keys = VerifyingKey.ReadAll(await system.Session.Get<Keyring>().PublicKeysAsync(default));
        return EvidenceVerifier.Verify(await SampleHistory.WriteEvidenceAsync(system, folder, "line"), keys).Outcome;
    }
}
