using Integrity.Domain.Runs;
using Stateless;

namespace Integrity.Workflows;

/// <summary>As version 1, but a check that finds nothing material ends without asking anybody.</summary>
internal sealed class AssessmentWorkflowV2 : AssessmentWorkflowV1
{
    public override int Version => 2;

    protected override void Configure(StateMachine<Stage, Trigger> machine)
    {
        base.Configure(machine);
        machine.Configure(Stage.Scheduling).Permit(Trigger.NothingMaterial, Stage.Unchanged);
        machine.Configure(Stage.ProposingMeasures).Permit(Trigger.NothingMaterial, Stage.Unchanged);

        // An operator may still want a new document, and scripts approve whatever a repair or a round comes to.
        machine.Configure(Stage.Unchanged)
            .Permit(Trigger.Approve, Stage.Ordering)
            .Permit(Trigger.Reject, Stage.Rejected)
            .Permit(Trigger.InputsChanged, Stage.Superseded);
    }
}
