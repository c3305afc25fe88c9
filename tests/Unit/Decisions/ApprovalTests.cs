using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Decisions.Story;

namespace Integrity.Tests.Unit.Decisions;

public class ApprovalTests
{
    private readonly Story story = new();

    public static TheoryData<string> InputChanges => ["correction", "inspection", "withdrawal", "incident", "match", "dig"];

    [Fact]
    public void Neither_the_author_nor_a_supplier_of_inputs_approves()
    {
        story.Do("cy", act => InspectionRecording.Record(story.State, [Inspection("second", story.Today)], Catalogue, act));
        story.Assess(Verdict.Fit);

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("ann", story.Run.Result.Digest));
        Assert.Equal(Refusal.AuthorCannotApprove, Approve("cy", story.Run.Result.Digest));
        Assert.Null(Approve("bob", story.Run.Result.Digest));
    }

    [Theory]
    [InlineData("correction"), InlineData("withdrawal"), InlineData("match"), InlineData("dig")]
    public void Whoever_changes_what_is_assessed_cannot_approve_the_reassessment(string change)
    {
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("older", story.Today.AddYears(-3))], Catalogue, act));
        story.Assess(Verdict.NotFit);

        Change(change, "cy");

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("cy", story.Assess(Verdict.Fit).Run.Result.Digest));
    }

    [Theory]
    [InlineData("", "InvalidValue"), InlineData("0123456789ab", "ResultChangedSinceReview")]
    public void An_approval_must_name_the_result(string reviewed, string refusal)
    {
        story.Assess(Verdict.Fit);

        Assert.Equal(refusal, Approve("bob", reviewed).ToString());
    }

    [Theory, MemberData(nameof(InputChanges))]
    public void A_review_does_not_carry_over_to_other_inputs_with_the_same_figures(string change)
    {
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("older", story.Today.AddYears(-3))], Catalogue, act));
        var reviewed = story.Assess(Verdict.Fit).Run.Result.Digest;

        Change(change);
        story.Assess(Verdict.Fit);

        Assert.Equal(Refusal.ResultChangedSinceReview, Approve("bob", reviewed));
    }

    [Theory, MemberData(nameof(InputChanges))]
    public void Every_change_of_input_supersedes_the_certificate(string change)
    {
        story.Complete(Verdict.Fit);
        Assert.Equal(DocumentStatus.Valid, story.StatusOf(0));

        Change(change);

        Assert.Equal((DocumentStatus.Superseded, Stage.Superseded), (story.StatusOf(0), story.State.Runs[0].Stage));
    }

    [Fact]
    public void A_rejection_needs_a_reason_and_ends_the_run()
    {
        var digest = story.Assess(Verdict.Fit).Run.Result.Digest;

        Assert.Equal(Refusal.ReasonRequired, story.Try("bob", _ => Approval.Reject(story.State, digest, " ", Catalogue)));
        story.Do("bob", _ => Approval.Reject(story.State, digest, "Wrong grade.", Catalogue));
        Assert.Equal(Refusal.NotAwaitingApproval, Approve("bob", digest));
    }

    [Theory]
    [InlineData(Verdict.NotFit), InlineData(Verdict.Incomplete)]
    public void Only_a_fit_structure_gets_a_certificate(Verdict verdict) =>
        Assert.False(Assert.Single(story.Complete(verdict).State.Documents).IsCertificate());

    [Fact]
    public void A_later_finding_of_unfitness_ends_the_certificate_before_anyone_approves()
    {
        story.Complete(Verdict.Fit).Assess(Verdict.NotFit);

        Assert.Equal(DocumentStatus.Superseded, story.StatusOf(0));
    }

    [Fact]
    public void A_second_file_of_one_day_is_refused_only_where_it_would_hide_the_first()
    {
        var sameDay = Inspection("other", story.State.Inspections[0].Date);
        var fleet = story.State with { Definition = story.State.Definition with { Kind = "fleet" } };

        Assert.Equal(Refusal.AlreadyExists, story.Try("ann", act => InspectionRecording.Record(fleet, [sameDay], Catalogue, act)));
        Assert.Null(story.Try("ann", act => InspectionRecording.Record(story.State, [sameDay], Catalogue, act)));
    }

    [Theory]
    [InlineData("incident"), InlineData("dig"), InlineData("repair")]
    public void No_run_is_dated_before_a_record_that_it_would_then_leave_out(string record)
    {
        story.Complete(Verdict.NotFit, Work("D1", story.Today));
        if (record == "repair") story.Repair("bob", 1);
        else Change(record);

        Assert.Equal(Refusal.InvalidValue, Start(story.Today.AddDays(-1)));
        Assert.Null(Start(story.Today));
    }

    [Theory]
    [InlineData(-1, "InvalidValue"), InlineData(0, "")]
    public void A_dig_does_not_replace_the_size_from_a_later_inspection(int daysAfter, string refusal)
    {
        var day = story.State.Inspections[0].Date.AddDays(daysAfter);

        var outcome = story.Try("ann", act => Observations.RecordMeasurements(story.State, [new("first", "M1", day, 1)], Catalogue, act));

        Assert.Equal(refusal, outcome.ToString());
    }

    [Fact]
    public void An_incident_dated_by_a_clock_east_of_Greenwich_counts_in_the_reassessment()
    {
        story.Complete(Verdict.Fit);
        var tomorrow = story.Today.AddDays(1);

        story.Do("bob", act => Observations.RecordIncident(
            story.State, new Incident(tomorrow, Threat.Operation, "Surge."), Catalogue, act with { At = act.At.AddHours(12) }));

        Assert.Equal(tomorrow, story.Run.AsOf);
    }

    [Fact]
    public void A_fitness_that_ran_out_while_it_waited_is_not_certified_but_assessed_again()
    {
        var result = story.Assess(Verdict.Fit).Run.Result;
        story.Today = result.NextInspection.AddDays(1);

        Assert.Equal(Refusal.ResultChangedSinceReview, Approve("bob", result.Digest));
        Assert.Null(Start(null));
        Assert.Equal((2, story.Today), (story.Run.Number, story.Run.AsOf));
    }

    [Fact]
    public void No_stage_before_approval_leads_to_an_order_or_a_document()
    {
        var (reached, frontier) = (new HashSet<Stage> { Catalogue.Newest.First }, new Queue<Stage>([Catalogue.Newest.First]));
        while (frontier.TryDequeue(out var stage))
        {
            foreach (var trigger in Enum.GetValues<Trigger>().Where(trigger => trigger != Trigger.Approve))
            {
                if (Catalogue.Newest.Next(stage, trigger) is { } next && reached.Add(next)) frontier.Enqueue(next);
            }
        }

        Assert.Contains(Stage.AwaitingApproval, reached);
        Assert.DoesNotContain(reached, stage => Catalogue.Newest.StepAt(stage) is Step.Order or Step.IssueDocument);
    }

    private Refusal? Approve(string by, string reviewed) => story.Try(by, act => Approval.Approve(story.State, reviewed, null, Catalogue, act));

    private Refusal? Start(DateOnly? asOf) =>
        story.Try("ann", act => RunStart.Start(story.State, asOf, null, "on request", Catalogue, act));

    private void Change(string change, string by = "ann") => story.Do(by, act => change switch
    {
        "correction" => Registration.Correct(story.State, Definition("b"), [], "Typo.", Catalogue, act),
        "inspection" => InspectionRecording.Record(story.State, [Inspection("second", story.Today)], Catalogue, act),
        "withdrawal" => InspectionRecording.Withdraw(story.State, story.State.Inspections[^1].Date, "Wrong line.", Catalogue, act),
        "incident" => Observations.RecordIncident(story.State, new Incident(story.Today, Threat.Operation, "Surge."), Catalogue, act),
        "match" => Observations.OverruleMatch(story.State, new("first", 2, null), "New pit.", Catalogue, act),
        _ => Observations.RecordMeasurements(story.State, [new("first", "M1", story.Today, 3)], Catalogue, act),
    });
}
