namespace Integrity.Domain.Runs;

/// <summary>One version of the workflow. A run keeps the version that it began under.</summary>
internal interface IWorkflow
{
    int Version { get; }

    Stage First { get; }

    /// <summary>Null where the stage does not allow the trigger.</summary>
    Stage? Next(Stage stage, Trigger trigger);

    /// <summary>Null where the run waits for a person, or has ended.</summary>
    Step? StepAt(Stage stage);
}

internal sealed class WorkflowCatalogue(params IReadOnlyList<IWorkflow> versions)
{
    public IWorkflow Newest { get; } = versions.OrderBy(workflow => workflow.Version).Last();

    public IWorkflow Of(Run run) =>
        versions.FirstOrDefault(workflow => workflow.Version == run.WorkflowVersion) ?? throw new UnknownWorkflowException(run.WorkflowVersion);

    public Stage? Next(Run run, Trigger trigger) => Of(run).Next(run.Stage, trigger);

    public Step? PendingStep(Run? run) => run is null ? null : Of(run).StepAt(run.Stage);
}

/// <summary>A newer node began the run; this one must leave it alone.</summary>
internal sealed class UnknownWorkflowException(int version)
    : Exception($"The run follows workflow version {version}, which this program does not have. Upgrade the program.");
