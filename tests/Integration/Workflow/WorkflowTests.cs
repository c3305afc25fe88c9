using Integrity.Application;
using Integrity.Application.Deadlines;
using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Workflow;

public class WorkflowTests
{
    [Fact]
    public async Task An_unacceptable_line_is_repaired_and_certified_and_the_certificate_expires()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);

        var state = await system.RunAsync("line");
        Assert.Equal((Stage.AwaitingApproval, Verdict.NotFit), (state.CurrentRun().Stage, state.CurrentRun().Risk.Verdict));
        Assert.Empty(state.Orders);

        system.Clock.Advance(TimeSpan.FromDays(3));
        state = await system.ApproveAsync("line");
        Assert.Equal(Stage.AwaitingRepairs, state.CurrentRun().Stage);
        Assert.Equal(["D1", "D2"], state.Orders.SelectMany(order => order.Work.Defects).Order());
        Assert.False(Assert.Single(state.Documents).IsCertificate());

        // One repair of two: the other order stays as it is, and there is still no certificate.
        system.Clock.Advance(TimeSpan.FromDays(2));
        var (first, second) = (state.Orders[0], state.Orders[1]);
        await system.SendAsync(new RecordRepairs("line", Bob, [first.Number], new RepairReport(system.Today, null, null, null)));
        state = await system.ApproveAsync("line");
        Assert.Equal([(second.Number, second.Work.Due)], state.Orders.Where(order => order.IsOpen()).Select(order => (order.Number, order.Due())));
        Assert.DoesNotContain(state.Documents, document => document.IsCertificate());

        await system.SendAsync(new RecordRepairs("line", Bob, [second.Number], new RepairReport(system.Today, null, null, null)));
        state = await system.ApproveAsync("line");
        var certificate = state.Documents[^1];
        Assert.Equal((Stage.Certified, 2), (state.CurrentRun().Stage, state.Orders.Count));
        Assert.Equal(DocumentStatus.Valid, Certification.StatusOf(certificate, state, system.Today));
        Assert.Equal(state.NextInspection.Date, certificate.ValidUntil);

        using var pdf = UglyToad.PdfPig.PdfDocument.Open((await system.Session.Get<FileStore>().GetAsync(certificate.File, default)).Content);
        Assert.Contains(certificate.Number, pdf.GetPage(1).Text);

        system.Clock.SetUtcNow(new DateTimeOffset(certificate.ValidUntil.Value.AddDays(1), TimeOnly.MinValue, TimeSpan.Zero));
        await system.Session.SendAsync(new NoticeDeadlines());
        await system.Session.SendAsync(new NoticeDeadlines());
        var notices = (await system.Session.Portfolio.HistoryAsync("line", null, default)).Where(line => line.Event == "deadline-noticed").ToList();
        Assert.Equal(DocumentStatus.Expired, Certification.StatusOf(certificate, state, system.Today));
        Assert.Collection(notices, line => Assert.Contains("inspection is overdue", line.Text), line => Assert.Contains("expired", line.Text));
    }

    [Fact]
    public async Task A_correction_voids_the_certificate_and_the_review_that_was_on_screen()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        await system.RunAsync("line");
        await system.ApproveAsync("line");
        var reviewed = (await system.RunAsync("line")).CurrentRun().Result.Digest;

        await system.SendAsync(new CorrectStructure(Ann, File("structure.json", TestLine.Structure("line", "14 MPa")), Attachments.None, "Wrong MAOP."));
        var state = await system.Session.SettleAsync("line");

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => system.SendAsync(new ApproveAssessment("line", Bob, reviewed)));
        Assert.Equal(Refusal.ResultChangedSinceReview, refusal.Refusal);
        Assert.Equal(DocumentStatus.Superseded, Certification.StatusOf(Assert.Single(state.Documents), state, system.Today));
        Assert.Equal((3, Verdict.NotFit), (state.CurrentRun().Number, state.CurrentRun().Risk.Verdict));
        Assert.Contains(await system.Session.Portfolio.HistoryAsync("line", null, default), line => line.Text.Contains("loads.pressure: 7 MPa → 14 MPa"));
    }

    [Fact]
    public async Task A_defect_that_cannot_be_assessed_gets_a_report_and_an_order()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound + "X1,metal-loss,400,3:00,external,,,,\n");
        await system.RunAsync("line");

        var state = await system.ApproveAsync("line");

        Assert.Equal(Verdict.Incomplete, state.CurrentRun().Risk.Verdict);
        Assert.False(Assert.Single(state.Documents).IsCertificate());
        Assert.Equal(["X1"], Assert.Single(state.Orders).Work.Defects);
    }

    [Fact]
    public async Task An_order_is_deferred_only_with_its_risk_and_a_second_person()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);
        await system.RunAsync("line");
        var until = (await system.ApproveAsync("line")).Orders[0].Due().AddDays(60);

        var asked = (await system.SendAsync(new RequestDeferral("line", Bob, 1, until, "The river is in flood."))).State.Orders[0];
        Assert.InRange(asked.PendingDeferral.Risk.AddedPf.Value, double.Epsilon, 1);
        Assert.NotEqual(until, asked.Due());

        await Assert.ThrowsAsync<RefusedException>(() => system.SendAsync(new ApproveDeferral("line", Bob, 1, until)));
        var granted = (await system.SendAsync(new ApproveDeferral("line", Caller.Person("carol"), 1, until))).State.Orders[0];
        Assert.Equal(("deferred", "overdue"), (granted.StatusOn(until), granted.StatusOn(until.AddDays(1))));
    }

    [Fact]
    public async Task Decisions_made_at_once_give_one_decision_and_repeated_steps_one_set_of_orders()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);
        var digest = (await system.RunAsync("line")).CurrentRun().Result.Digest;
        await system.RestartAsync();

        var outcomes = await Task.WhenAll(Enumerable.Range(0, 6).Select(n => Task.Run(() =>
            Record.ExceptionAsync(() => system.SendAsync(new ApproveAssessment("line", Caller.Person($"operator{n}"), digest))).AsTask())));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => system.Session.SendAsync(new RunStep(new StepKey("line", 1, Stage.Ordering))))));
        var state = await system.Session.SettleAsync("line");

        Assert.Equal((1, 5), (outcomes.Count(error => error is null), outcomes.OfType<RefusedException>().Count()));
        Assert.Equal((2, 1), (state.Orders.Count, state.Documents.Count));
    }
}
