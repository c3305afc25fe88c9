using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Decisions.Story;

namespace Integrity.Tests.Unit.Decisions;

public class OrderTests
{
    private static readonly RiskOfWaiting Risk = new(30, 1e-4, 100, [], "Small.");

    private readonly Story story = new();

    private DateOnly Soon => story.Today.AddDays(60);

    [Fact]
    public void A_new_plan_neither_doubles_nor_puts_off_an_order()
    {
        story.Complete(Verdict.NotFit, Work("kept", Soon), Work("sooner", Soon), Work("dropped", Soon));

        story.Complete(Verdict.NotFit, Work("kept", Soon.AddDays(90)), Work("sooner", Soon.AddDays(-10)), Work("new", Soon));

        Assert.Equal(
            [("kept", "issued", Soon), ("sooner", "issued", Soon.AddDays(-10)), ("dropped", "cancelled", Soon), ("new", "issued", Soon)],
            story.State.Orders.Select(order => (order.Work.Defects[0], order.StatusOn(story.Today), order.Due())));
    }

    [Fact]
    public void An_order_is_scheduled_done_and_verified_by_a_second_person()
    {
        story.Complete(Verdict.NotFit, Work("D1", Soon));

        Assert.Equal(Refusal.InvalidValue, story.Try("bob", act => RepairRecording.Schedule(story.State, 1, Soon.AddDays(1), act)));
        story.Do("bob", act => RepairRecording.Schedule(story.State, 1, Soon, act));
        Assert.Equal(Refusal.OrderNotOpen, story.Try("cy", act => RepairRecording.Verify(story.State, 1, null, act)));
        Assert.Equal(Refusal.InvalidValue, story.Repair("bob", 1, Soon));
        Assert.Null(story.Repair("bob", 1));
        Assert.Equal(Refusal.OrderNotOpen, story.Repair("bob", 1));
        Assert.Equal(Refusal.AuthorCannotApprove, story.Try("bob", act => RepairRecording.Verify(story.State, 1, null, act)));
        story.Do("cy", act => RepairRecording.Verify(story.State, 1, null, act));

        Assert.Equal("verified", story.State.Orders[0].StatusOn(Soon.AddDays(1)));
    }

    [Fact]
    public void A_repair_starts_a_reassessment_by_the_same_author()
    {
        story.Complete(Verdict.NotFit, Work("D1", Soon)).Repair("bob", 1);

        Assert.Equal((2, Stage.Screening, "ann"), (story.Run.Number, story.Run.Stage, story.Run.Author));
    }

    [Fact]
    public void Whoever_finds_a_defect_harmless_approves_only_once_another_has_verified_it()
    {
        story.Complete(Verdict.Incomplete, Work("D1", Soon, Measure.Examine));
        story.Do("bob", act => RepairRecording.Record(
            story.State, [1], new RepairReport(story.Today, null, Finding.Harmless, null), (_, _) => null, Catalogue, act));
        story.Assess(Verdict.Fit);
        Refusal? Approve() => story.Try("bob", act => Approval.Approve(story.State, story.Run.Result.Digest, null, Catalogue, act));

        Assert.Equal(Refusal.AuthorCannotApprove, Approve());
        story.Do("ann", act => RepairRecording.Verify(story.State, 1, null, act));
        Assert.Null(Approve());
    }

    [Theory]
    [InlineData(Finding.Harmless, "Valid"), InlineData(Finding.Confirmed, "Superseded")]
    public void An_examination_that_confirms_a_defect_ends_the_certificate(Finding finding, string status)
    {
        story.Complete(Verdict.Fit, Work("D1", Soon, Measure.Examine));

        story.Do("bob", act => RepairRecording.Record(
            story.State, [1], new RepairReport(story.Today, null, finding, null), (_, _) => null, Catalogue, act));

        Assert.Equal((status, 2), (story.StatusOf(0).ToString(), story.Run.Number));
    }

    [Fact]
    public void Withdrawing_a_repair_reopens_its_order_and_ends_the_certificate()
    {
        story.Complete(Verdict.NotFit, Work("D1", Soon)).Repair("bob", 1);
        story.Complete(Verdict.Fit);

        story.Do("bob", act => RepairRecording.Withdraw(story.State, 1, "Wrong joint.", Catalogue, act));

        Assert.Equal((true, DocumentStatus.Superseded), (story.State.Orders[0].IsOpen(), story.StatusOf(1)));
    }

    [Fact]
    public void A_certificate_is_suspended_when_its_condition_is_late_even_if_deferred()
    {
        var (due, until) = (Soon, Soon.AddDays(30));
        story.Complete(Verdict.Fit, Work("D1", due));
        story.Do("bob", act => Deferring.Request(story.State, 1, until, "Flood.", _ => Risk, act));
        story.Do("cy", act => Deferring.Approve(story.State, 1, until, act));

        story.Today = due;
        Assert.Equal(DocumentStatus.Valid, story.StatusOf(0));
        story.Today = due.AddDays(1);
        Assert.Equal(DocumentStatus.Suspended, story.StatusOf(0));
    }

    [Fact]
    public void A_requested_deferral_lapses_when_an_input_changes()
    {
        var until = Soon.AddDays(30);
        story.Complete(Verdict.NotFit, Work("D1", Soon));
        story.Do("bob", act => Deferring.Request(story.State, 1, until, "Flood.", _ => Risk, act));

        var corrected = Definition("b") with { Settings = [new("loads.pressure", "9 MPa")] };
        story.Do("ann", act => Registration.Correct(story.State, corrected, [], "Higher pressure.", Catalogue, act));

        Assert.Equal(Refusal.NotAwaitingApproval, story.Try("cy", act => Deferring.Approve(story.State, 1, until, act)));
        var lapsed = Assert.Single(story.State.History().OfType<DeferralLapsed>());
        Assert.Equal((Actors.Workflow, "bob"), (lapsed.By, lapsed.AskedBy));
        Assert.Empty(story.State.History().OfType<DeferralRejected>());
    }

    [Theory]
    [InlineData("D1", null, false), InlineData("M7", null, true), InlineData("M7", 1e-6, false)]
    public void A_dig_ends_a_request_only_if_it_is_of_the_orders_defect_or_the_risk_no_longer_holds(
        string dug, double? statedPf, bool stands)
    {
        var until = Soon.AddDays(30);
        story.Complete(Verdict.NotFit, Work("D1", Soon));
        story.Do("bob", act => Deferring.Request(story.State, 1, until, "Flood.", _ => Risk with { AddedPf = statedPf }, act));

        story.Do("ann", act => Observations.RecordMeasurements(story.State, [new("first", dug, story.Today, 3)], Catalogue, act));
        Assert.NotNull(story.Try("cy", act => Deferring.Approve(story.State, 1, until, act)));

        // The made-up result gives no probability, so it cannot bear out one that was stated.
        story.Calculate(Verdict.NotFit);
        Assert.Equal(stands, story.Try("cy", act => Deferring.Approve(story.State, 1, until, act)) is null);
        Assert.Equal(stands, story.State.Orders[0].LapsedDeferral is null);
    }

    [Fact]
    public void An_order_to_inspect_is_closed_only_by_a_newer_inspection()
    {
        story.Complete(Verdict.Incomplete, Work("all", story.Today, Measure.Inspect));

        Assert.Equal(Refusal.MeasureDoesNotServe, story.Repair("bob", 1));
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("older", story.Today.AddYears(-5))], Catalogue, act));
        Assert.True(story.State.Orders[0].IsOpen());
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("newer", story.Today)], Catalogue, act));
        Assert.False(story.State.Orders[0].IsOpen());
    }

    [Fact]
    public void An_order_is_announced_once_when_near_and_once_when_overdue()
    {
        story.Complete(Verdict.NotFit, Work("D1", Soon));

        var announcedOn = Enumerable.Range(0, 100).Where(day =>
        {
            var before = story.State.Version;
            story.Do(Actors.Workflow, _ => Deadline.Notice(story.State, story.Today.AddDays(day)));
            return story.State.Version > before;
        });

        Assert.Equal([30, 61], announcedOn.ToList());
    }
}
