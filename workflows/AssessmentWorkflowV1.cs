using Integrity.Domain.Runs;
using Stateless;

namespace Integrity.Workflows;

/// <summary>Three levels, a plan, one approval, then orders and a certificate or a report.</summary>
internal class AssessmentWorkflowV1 : WorkflowDefinition
{
    public override int Version => 1;

    public override Stage First => Stage.Screening;

    public override Step? StepAt(Stage stage) => stage switch
    {
        Stage.Screening => Step.Screen,
        Stage.Probabilistic => Step.Estimate,
        Stage.RiskRanking => Step.Rank,
        Stage.Scheduling or Stage.ProposingMeasures => Step.Plan,
        Stage.Ordering => Step.Order,
        Stage.Certifying or Stage.Reporting => Step.IssueDocument,
        _ => null,
    };

    protected override void Configure(StateMachine<Stage, Trigger> machine)
    {
        Calculating(Stage.Screening).Permit(Trigger.StepDone, Stage.Probabilistic);
        Calculating(Stage.Probabilistic).Permit(Trigger.StepDone, Stage.RiskRanking);
        Calculating(Stage.RiskRanking)
            .Permit(Trigger.RiskAcceptable, Stage.Scheduling)
            .Permit(Trigger.RiskUnacceptable, Stage.ProposingMeasures);
        Calculating(Stage.Scheduling).Permit(Trigger.StepDone, Stage.AwaitingApproval);
        Calculating(Stage.ProposingMeasures).Permit(Trigger.StepDone, Stage.AwaitingApproval);

        Standing(Stage.AwaitingApproval)
            .Permit(Trigger.Approve, Stage.Ordering)
            .Permit(Trigger.Reject, Stage.Rejected);

        Working(Stage.Ordering)
            .Permit(Trigger.RiskAcceptable, Stage.Certifying)
            .Permit(Trigger.RiskUnacceptable, Stage.Reporting);
        Working(Stage.Certifying).Permit(Trigger.StepDone, Stage.Certified);
        Working(Stage.Reporting).Permit(Trigger.StepDone, Stage.AwaitingRepairs);

        Standing(Stage.Certified);
        Standing(Stage.AwaitingRepairs);

        StateMachine<Stage, Trigger>.StateConfiguration Standing(Stage stage) =>
            machine.Configure(stage).Permit(Trigger.InputsChanged, Stage.Superseded);

        StateMachine<Stage, Trigger>.StateConfiguration Working(Stage stage) => Standing(stage).Permit(Trigger.Fail, Stage.Failed);

        StateMachine<Stage, Trigger>.StateConfiguration Calculating(Stage stage) => Working(stage).Permit(Trigger.Cancel, Stage.Cancelled);
    }
}
