using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>Tells whoever listens in this process how far a step has come.</summary>
internal sealed class StepProgress
{
    /// <summary>Takes the structure's id, the stage's name and the share done.</summary>
    public event Action<string, string, double>? Advanced;

    /// <summary>Takes the structure's id, and why its step must be tried again.</summary>
    public event Action<string, string>? Delayed;

    public void ReportDelay(string structureId, string why) => Delayed?.Invoke(structureId, why);

    public Work WorkFor(string structureId, CancellationToken cancel) => new((stage, share) => Advanced?.Invoke(structureId, stage, share), cancel);
}
