using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Campaigns;

internal sealed record RunEnrolled(int Run, Enrolment Enrolment) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithRun(Run, run => run with { Enrolments = run.Enrolments.Add(Enrolment) });

    public override string Describe() => $"Run {Run} counts for round {Enrolment.Round} of campaign {Enrolment.Campaign}.";
}

internal sealed record EnrolmentFailed(Enrolment Enrolment, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with { FailedEnrolments = state.FailedEnrolments.Add(this) };

    public override string Describe() => $"Round {Enrolment.Round} of campaign {Enrolment.Campaign} could not assess it: {Reason}";
}

internal static class Enrolling
{
    /// <summary>A run that is under way or awaits approval is taken as it is, so a frequent campaign cannot starve an approver.</summary>
    public static Decision Enrol(StructureRecord state, Enrolment enrolment, WorkflowCatalogue workflows, Act act)
    {
        if (RunOf(state, enrolment) is not null || state.FailedEnrolments.Exists(failed => failed.Enrolment == enrolment)) return new Accepted();

        return RunStart.Start(state, null, null, Because(enrolment), workflows, act) switch
        {
            Accepted started => new Accepted([
                .. StandingApproval.AsCheck(state, started.Events, workflows),
                new RunEnrolled(state.Runs.Count + started.Events.OfType<RunStarted>().Count(), enrolment),
            ]),
            Refused refused => new Accepted(new EnrolmentFailed(enrolment, refused.Message)),
            var other => other,
        };
    }

    /// <summary>Stops the round's own run. One that a person or another round had started goes on.</summary>
    public static Decision Cancel(StructureRecord state, Enrolment enrolment, string reason, WorkflowCatalogue workflows) =>
        state.CurrentRun() is { Enrolments: [var only] } run && only == enrolment && run.Because == Because(enrolment)
        && workflows.Next(run, Trigger.Cancel) is not null
            ? RunStart.Cancel(state, reason, workflows)
            : new Accepted();

    public static Run? RunOf(StructureRecord state, Enrolment enrolment) => state.Runs.FindLast(run => run.Enrolments.Contains(enrolment));

    private static string Because(Enrolment enrolment) => $"campaign {enrolment.Campaign}, round {enrolment.Round}";
}
