using Integrity.Domain.Certificates;
using Integrity.Engineering;

namespace Integrity.Domain.Runs;

/// <summary>A routine result is fit, orders nothing, and differs from the last approval only in needing a certificate.</summary>
internal static class Routine
{
    /// <summary>Null if it may be approved together with others.</summary>
    public static string? WhyNot(Run run)
    {
        if (!Certification.IsFit(run)) return $"Its verdict is {run.Risk?.Verdict.Word()}.";
        if (run.Result?.Changes is not { } changes) return "An earlier release made it, and did not record what changed.";
        if (run.Result.Plan.Unresolved is [var shortcoming, ..]) return shortcoming;
        return changes.Material.FirstOrDefault(change => !Materiality.OnlyRenew.Contains(change.Code))?.ToString();
    }
}
