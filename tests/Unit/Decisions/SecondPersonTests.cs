using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Decisions.Story;

namespace Integrity.Tests.Unit.Decisions;

public class SecondPersonTests(ITestOutputHelper output)
{
    private readonly Story story = new();

    [Fact]
    public void In_random_histories_exactly_the_untainted_can_approve() => Play(histories: 120);

    [Fact(Explicit = true)]
    public void In_many_more_random_histories_too() => Play(histories: 5000);

    [Fact]
    public void An_incident_does_not_wash_out_a_withdrawal_but_another_persons_approval_does()
    {
        story.Do("ann", act => InspectionRecording.Record(story.State, [Inspection("bad", story.Today)], Catalogue, act));
        story.Assess(Verdict.NotFit);
        story.Do("bob", act => InspectionRecording.Withdraw(story.State, story.Today, "Tool fault.", Catalogue, act));
        Report("bob", "Surge.");

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("bob"));
        Assert.Contains("Tool fault.", Assert.Single(story.Run.Disclosures).Text);
        Assert.Null(Approve("cy"));

        story.Issue();
        Report("bob", "Another surge.");
        Assert.Null(Approve("bob"));
        Assert.Empty(story.Run.Disclosures);
    }

    [Fact]
    public void An_engineer_and_an_operator_need_nobody_else()
    {
        story.Complete(Verdict.NotFit, Work("D1", story.Today), Work("X1", story.Today, Measure.Examine));
        Report("bob", "Surge.");
        story.Repair("bob", 1);
        story.Do("bob", act => RepairRecording.Withdraw(story.State, 1, "Wrong joint.", Catalogue, act));
        story.Do("ann", act => Registration.Correct(story.State, Definition("b"), [], "Typo.", Catalogue, act));
        story.Do("bob", act => RepairRecording.Record(
            story.State, [2], new RepairReport(story.Today, null, Finding.Harmless, null), (_, _) => null, Catalogue, act));

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("bob"));
        story.Do("ann", act => RepairRecording.Verify(story.State, 2, null, act));
        Assert.Null(Approve("bob"));
    }

    [Fact]
    public void An_operator_who_records_a_crews_sizes_approves_once_the_order_is_verified()
    {
        story.Complete(Verdict.NotFit, Work("D1", story.Today));
        var report = new DigReport(1, new(story.Today, null, null, null), [new("first", "D1", story.Today, 3)], []);
        story.Do("bob", act => DigRecording.Record(story.State, report, (_, _) => null, Catalogue, act));

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("bob"));
        story.Do("ann", act => RepairRecording.Verify(story.State, 1, null, act));
        Assert.Null(Approve("bob"));
    }

    [Fact]
    public void Whoever_chose_a_seed_can_approve_once_another_has_replaced_it()
    {
        story.Do("bob", act => RunStart.Start(story.State, null, 7, "on request", Catalogue, act));
        Report("ann", "Surge.");
        Assert.Equal(Refusal.AuthorCannotApprove, Approve("bob"));

        story.Do("ann", act => RunStart.Start(story.State, null, 8, "on request", Catalogue, act));
        Assert.Null(Approve("bob"));
    }

    [Fact]
    public void An_event_that_the_rule_has_never_heard_of_counts_and_is_disclosed()
    {
        story.Do("bob", _ => new Accepted(new Unheard()));

        Assert.Equal(Refusal.AuthorCannotApprove, Approve("bob"));
        Assert.Equal("Something new.", Assert.Single(story.Run.Disclosures).Text);
    }

    [Theory]
    [InlineData("ann", "a\u200Bnn"), InlineData("ann", "\u0430nn"), InlineData("coco", "\u0441\u043E\u0441\u043E")]
    [InlineData("jos\u00E9", "jose\u0301"), InlineData("bob", "b0b"), InlineData("ann lee", "ann.1ee"), InlineData("mark", "rnark")]
    public void Names_that_look_alike_are_one_person(string one, string other) => Assert.True(Names.LookAlike(one, other));

    [Theory]
    [InlineData("ann", "anna"), InlineData("op1", "op2"), InlineData("іван", "олег"), InlineData("张伟", "王芳"), InlineData("राम", "रमा")]
    public void Other_names_are_two_people(string one, string other)
    {
        Assert.False(Names.LookAlike(one, other));
        Assert.Null(Names.WhyRefused(one) ?? Names.WhyRefused(other));
    }

    [Theory]
    [InlineData("a\u200Bnn"), InlineData("\u0430nn"), InlineData("ann\u3164"), InlineData("\uFF41\uFF4E\uFF4E"), InlineData(
        "\u1D00\u0274\u0274")]
    [InlineData("\u202Enna"), InlineData("ann\u034F"), InlineData("\U0001D41Ann")]
    public void A_name_with_invisible_or_imitating_letters_is_refused(string name) => Assert.NotNull(Names.WhyRefused(name));

    private void Play(int histories)
    {
        var (refused, accepted, unchanged, parts, amongMany) = (0, 0, 0, 0, 0);
        for (var seed = 0; seed < histories; seed++)
        {
            var history = new RandomHistory(seed);
            for (var step = 0; step < 50; step++)
            {
                history.Step();
                var state = history.Story.State;
                Assert.True(state.Runs.Count(each => each.Stage is Stage.Certified or Stage.AwaitingRepairs) <= 1);
                if (history.Story.Run is not { Stage: Stage.AwaitingApproval or Stage.Unchanged } run) continue;

                if (run.Stage == Stage.Unchanged)
                {
                    if (history.NeedsDecision) Assert.Fail($"Seed {seed}: run {run.Number} asks nobody after\n{history.Told()}");
                    Assert.Equal(run.Checks, StandingApproval.Of(state).Number);
                    Assert.Null(state.Documents[^1].SupersededBecause);
                    unchanged++;
                }

                Assert.Equal(history.ToDisclose, run.Disclosures.Count);
                foreach (var guise in history.Guises)
                {
                    var act = new Act(guise.Spelling, run.StartedAt) { Via = guise.Via };
                    var decision = Approval.Approve(history.Story.State, run.Result.Digest, null, Catalogue, act);
                    var approves = decision is Accepted;
                    if (approves == history.IsTainted(guise))
                        Assert.Fail($"Seed {seed}: {guise} gets {decision} after\n{history.Told()}");
                    _ = approves ? accepted++ : refused++;
                }
            }

            (parts, amongMany) = (parts + history.PartsApproved, amongMany + history.ApprovedAmongMany);
        }

        output.WriteLine($"{unchanged:N0} checks upheld an approval; {parts:N0} parts and {amongMany:N0} routine results were approved.");
        Assert.True(new[] { unchanged, parts, amongMany }.Min() > histories / 40, $"Too few: {unchanged}, {parts}, {amongMany}.");
        output.WriteLine($"{accepted:N0} approvals accepted and {refused:N0} refused.");
        Assert.True(Math.Min(accepted, refused) > 20 * histories, $"Too few of one kind: {accepted} accepted, {refused} refused.");
    }

    private void Report(string by, string what) =>
        story.Do(by, act => Observations.RecordIncident(story.State, new(story.Today, Threat.Operation, what), Catalogue, act));

    private Refusal? Approve(string by)
    {
        if (story.Run?.Result is null) story.Assess(Verdict.Fit);
        return story.Try(by, act => Approval.Approve(story.State, story.Run.Result.Digest, null, Catalogue, act));
    }

    private sealed record Unheard : StructureEvent
    {
        public override StructureRecord ApplyTo(StructureRecord state) => state;

        public override string Describe() => "Something new.";
    }
}
