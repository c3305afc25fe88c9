using Integrity.Domain.Runs;
using Stateless;

namespace Integrity.Workflows;

/// <summary>
/// A workflow as a Stateless machine. The machine holds no state of its own: each question builds one at the stage that the
/// event stream gives.
/// </summary>
internal abstract class WorkflowDefinition : IWorkflow
{
    /// <summary>Every version that a stored run may follow. A released version is never edited or removed.</summary>
    public static WorkflowCatalogue Released { get; } = new(new AssessmentWorkflowV1(), new AssessmentWorkflowV2());

    public abstract int Version { get; }

    public abstract Stage First { get; }

    public Stage? Next(Stage stage, Trigger trigger)
    {
        var machine = new StateMachine<Stage, Trigger>(stage);
        Configure(machine);
        if (!machine.CanFire(trigger)) return null;

        machine.Fire(trigger);
        return machine.State;
    }

    public abstract Step? StepAt(Stage stage);

    protected abstract void Configure(StateMachine<Stage, Trigger> machine);
}
