namespace Integrity.Engineering.Assessments;

/// <summary>How long work reports its progress and is stopped. Neither changes a result.</summary>
/// <param name="Progress">Takes a stage's name and the share of it that is done, from any thread.</param>
/// <param name="Cancellation">Stops the work.</param>
public sealed partial record Work(Action<string, double>? Progress = null, CancellationToken Cancellation = default)
{
    public static Work Quiet { get; } = new();

    internal void Report(string stage, double share)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(stage, share);
    }
}
