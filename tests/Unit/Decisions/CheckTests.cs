using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Workflows;
using static Integrity.Tests.Unit.Decisions.Story;

namespace Integrity.Tests.Unit.Decisions;

/// <summary>When a round or a repair leaves an approval alone, and what an operator can approve in part or among many.</summary>
public class CheckTests
{
    private static readonly DateOnly Due = new(2026, 9, 1);
    private static readonly PlannedRepair Sleeve = Work("D1", Due), Optional = Work("O1", Due) with { Mandatory = false, Cost = 40 };

    private readonly Story story = new();

    public static TheoryData<string> Differences =>
        ["verdict", "new-work", "earlier-work", "dropped-work", "earlier-inspection", "condition", "lifted", "gap"];

    [Theory]
    [InlineData(Verdict.Fit), InlineData(Verdict.NotFit), InlineData(Verdict.Incomplete)]
    public void Rounds_that_find_nothing_leave_the_approval_its_document_and_its_dates(Verdict verdict)
    {
        var before = story.Complete(verdict, Sleeve).State;

        for (var round = 0; round < 2; round++) Round().Calculate(verdict, Sleeve with { Due = Due.AddDays(30) });

        Assert.Equal((3, Stage.Unchanged, before.Documents[0].Number), (story.Run.Number, story.Run.Stage, story.Run.Upheld));
        Assert.Equal((before.Runs[0], before.NextInspection), (story.State.Runs[0], story.State.NextInspection));
        Assert.Equal(before.Documents, story.State.Documents);
        Assert.Equal(before.Orders, story.State.Orders);
    }

    [Theory]
    [MemberData(nameof(Differences))]
    public void Each_material_difference_asks_again_and_says_why(string difference)
    {
        story.Do("ann", act => RunStart.Start(story.State, null, null, "on request", Catalogue, act));
        story.Calculate(result => With(result, Limit(7), gapTo: 100), Verdict.Fit, Sleeve);
        Assert.Null(Approve());
        story.Issue(Sleeve);

        Round().Calculate(
            result => difference switch
            {
                "earlier-inspection" => With(result, Limit(7), 100) with { NextInspection = story.State.NextInspection.Date.AddDays(-1) },
                "condition" => With(result, Limit(6.9), 100),
                "lifted" => With(result, null, 100),
                "gap" => With(result, Limit(7), 101),
                _ => With(result, Limit(7), 90),
            },
            difference == "verdict" ? Verdict.Incomplete : Verdict.Fit,
            difference switch
            {
                "new-work" => [Sleeve, Optional],
                "earlier-work" => [Sleeve with { Due = Due.AddDays(-1) }],
                "dropped-work" => [],
                _ => [Sleeve],
            });

        Assert.Equal((Stage.Superseded, Stage.AwaitingApproval), (story.State.Runs[0].Stage, story.Run.Stage));
        Assert.Equal([difference], Material().Except(["superseded"]));
        Assert.Equal(Refusal.NotRoutine, Approve(new() { OnlyIfRoutine = true }));

        static Statement Limit(double mpa) => Statement.Of("highest-pressure", $"Operate at no more than {Quantity.MPa(mpa)}.");

        static Assessment With(Assessment result, Statement condition, double gapTo) => result with
        {
            Plan = result.Plan with { ConditionFindings = condition is null ? [] : [condition] },
            Coverage = [],
            Gaps = [new CoverGap(Sought.Cracks, 0, gapTo, BlocksCertificate: false)],
        };
    }

    [Theory]
    [InlineData(31, false), InlineData(30, true), InlineData(-1, true)]
    public void A_certificate_in_its_last_thirty_days_is_put_before_a_person(int daysLeft, bool asks)
    {
        story.Complete(Verdict.Fit);
        story.Today = story.State.Documents[0].ValidUntil.Value.AddDays(-daysLeft - 1);

        Round().Calculate(Verdict.Fit);

        Assert.Equal(asks ? ["expiring"] : [], Material());
    }

    [Theory]
    [InlineData(Measure.Sleeve, 0, ""), InlineData(Measure.CutOut, 0, "other-repair"), InlineData(Measure.Sleeve, 1, "late-repair")]
    public void Only_a_repair_done_as_ordered_asks_nobody(Measure done, int daysLate, string why)
    {
        story.Complete(Verdict.Fit, Sleeve);
        story.Today = Due.AddDays(daysLate);

        story.Do("bob", act =>
            RepairRecording.Record(story.State, [1], new(story.Today, done, null, null), (_, _) => null, Catalogue, act));
        story.Calculate(Verdict.Fit);

        Assert.Equal(why == "" ? Stage.Unchanged : Stage.AwaitingApproval, story.Run.Stage);
        Assert.Equal(why == "" ? [] : [why], Material());
    }

    [Fact]
    public void A_run_that_a_person_starts_always_awaits_approval_and_a_check_can_still_be_approved()
    {
        story.Complete(Verdict.Fit).Assess(Verdict.Fit);
        Assert.Equal(Stage.AwaitingApproval, story.Run.Stage);
        Assert.Null(Approve(new() { OnlyIfRoutine = true }));
        story.Issue();

        Round().Calculate(Verdict.Fit);
        Assert.Equal(Refusal.AuthorCannotApprove, Approve(by: "ann"));
        Assert.Null(Approve());
        story.Issue();

        Assert.Equal([Stage.Superseded, Stage.Superseded, Stage.Certified], story.State.Runs.Select(run => run.Stage));
        Assert.Equal([DocumentStatus.Superseded, DocumentStatus.Valid], [story.StatusOf(1), story.StatusOf(2)]);
    }

    [Fact]
    public void A_check_begun_under_version_1_ends_under_it()
    {
        var released = new WorkflowCatalogue(new AssessmentWorkflowV1());
        story.Do("ann", act => RunStart.Start(story.State, null, null, "on request", released, act));
        story.Complete(Verdict.Fit);
        story.Do("ann", act => Enrolling.Enrol(story.State, new("all", 1, 1), released, act));

        story.Calculate(Verdict.Fit);

        Assert.Equal((1, Stage.AwaitingApproval), (story.Run.WorkflowVersion, story.Run.Stage));
    }

    [Fact]
    public void A_loosened_setting_is_still_disclosed_and_still_bars_its_maker_after_a_cancelled_run_and_a_round()
    {
        story.Complete(Verdict.Fit);
        Round().Calculate(Verdict.Fit);
        story.Do("bob", act => Registration.Correct(story.State, Definition("b"), [], "Looser.", Catalogue, act));
        story.Do("ann", _ => RunStart.Cancel(story.State, "Later.", Catalogue));

        Round().Calculate(Verdict.Fit);

        Assert.Equal((Stage.Superseded, DocumentStatus.Superseded), (story.State.Runs[0].Stage, story.StatusOf(0)));
        Assert.Contains("Looser.", Assert.Single(story.Run.Disclosures).Text);
        Assert.Equal(Refusal.AuthorCannotApprove, Approve());
        Assert.Equal(Refusal.NotRoutine, Approve(new() { OnlyIfRoutine = true }, "cy"));
    }

    [Fact]
    public void Withdrawing_a_method_that_only_the_upheld_result_used_ends_its_certificate_and_assesses_again()
    {
        story.Do("ann", act => RunStart.Start(story.State, null, null, "on request", Catalogue, act));
        story.Calculate(result => result with { Methods = [new("old", "1", "")] }, Verdict.Fit);
        Approve();
        story.Issue();
        Round().Calculate(Verdict.Fit);

        story.Do("admin", act => MethodWithdrawal.Lapse(story.State, new("old", "1", "Wrong."), Catalogue, act));
        story.Calculate(Verdict.Fit);

        Assert.Equal((3, Stage.AwaitingApproval, DocumentStatus.Superseded), (story.Run.Number, story.Run.Stage, story.StatusOf(0)));
    }

    [Fact]
    public void Work_that_is_sent_back_is_not_ordered_not_relied_on_and_not_asked_for_by_the_next_round()
    {
        var whole = story.Assess(Verdict.Fit, Sleeve, Optional).Run.Result;
        var part = story.Run.MandatoryOnly;

        Assert.Equal(Refusal.InvalidValue, story.Try("bob", act => Approval.Approve(story.State, part.Digest, null, Catalogue, act)));
        Assert.Equal(Refusal.ReasonRequired, Approve(new() { MandatoryOnly = true }, comment: " "));
        Assert.Equal(Refusal.AuthorCannotApprove, Approve(new() { MandatoryOnly = true }, "ann"));
        Assert.Equal(Refusal.InvalidValue, Approve(new() { Commit = 40 }));
        Assert.Null(Approve(new() { MandatoryOnly = true, Commit = 1 }));
        story.Issue(story.Measures);

        Assert.Equal(part.Digest, story.State.History().OfType<AssessmentApproved>().Single().Digest);
        Assert.Equal(Sleeve, Assert.Single(story.State.Orders).Work);
        Assert.Equal(whole.NextInspection.AddYears(-1), story.State.Documents[0].ValidUntil);

        Assert.Equal(Stage.Unchanged, Round().Calculate(Verdict.Fit, Sleeve, Optional).Run.Stage);
        Round().Calculate(Verdict.Fit, Sleeve, Optional, Optional with { Defects = ["O2"] });
        Assert.Equal(Stage.AwaitingApproval, story.Run.Stage);
        Assert.Equal((new WorkTotal(2, 80), new WorkTotal(1, 1)), (story.Run.Result.Changes.New, story.Run.Result.Changes.Ordered));
    }

    [Fact]
    public void A_first_result_is_routine_only_if_it_is_fit_orders_nothing_and_nobody_has_rejected_it()
    {
        var routine = new ApprovalTerms { OnlyIfRoutine = true };
        Assert.Null(Routine.WhyNot(new Story().Assess(Verdict.Fit).Run));
        Assert.NotNull(Routine.WhyNot(new Story().Assess(Verdict.Fit, Sleeve).Run));
        Assert.NotNull(Routine.WhyNot(new Story().Assess(Verdict.Incomplete).Run));

        story.Assess(Verdict.Fit).Do("cy", _ => Approval.Reject(story.State, story.Run.Result.Digest, "Wrong wall.", Catalogue));
        story.Assess(Verdict.Fit);

        Assert.Equal(Refusal.NotRoutine, Approve(routine));
    }

    [Fact]
    public void A_new_inspection_that_changes_nothing_is_routine_and_an_incident_is_not()
    {
        story.Complete(Verdict.Fit);
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("second", story.Today)], Catalogue, act));
        Assert.Equal(Stage.AwaitingApproval, Round().Calculate(Verdict.Fit).Run.Stage);
        Assert.Null(Routine.WhyNot(story.Run));

        story.Do("bob", act => Observations.RecordIncident(story.State, new(story.Today, Threat.Operation, "Surge."), Catalogue, act));

        Assert.Equal("An incident was reported.", Routine.WhyNot(story.Calculate(Verdict.Fit).Run));
    }

    private IEnumerable<string> Material() => story.Run.Result.Changes.Material.Select(change => change.Code);

    private Story Round()
    {
        story.Today = story.Today.AddDays(1);
        story.Do("ann", act => Enrolling.Enrol(story.State, new("all", story.State.Runs.Count, 1), Catalogue, act));
        return story;
    }

    private Refusal? Approve(ApprovalTerms terms = null, string by = "bob", string comment = "Why.") =>
        story.Try(by, act => Approval.Approve(story.State, story.Run.Result.Digest, comment, Catalogue, act, terms));
}
