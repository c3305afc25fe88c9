using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Certificates;

/// <summary>A certificate of fitness, or the approved report of a structure that is not fit. Only a certificate has a validity.</summary>
internal sealed record IssuedDocument(string Number, int Run, StoredFile File, DateTimeOffset IssuedAt, DateOnly? ValidUntil)
{
    public string? SupersededBecause { get; init; }

    /// <summary>The version of Integrity that issued it.</summary>
    public string? Program { get; init; }

    public bool IsCertificate() => ValidUntil is not null;
}

internal enum DocumentStatus
{
    Report,
    Valid,

    /// <summary>One of its conditions is broken: a repair is not done by the date that it relies on, deferred or not.</summary>
    Suspended,
    Expired,
    Superseded,
}

internal sealed record CertificateIssued(int Run, Stage Stage, string Number, StoredFile File, DateOnly ValidUntil, string? Program = null)
    : RunEvent(Run, Stage)
{
    public override StructureRecord ApplyTo(StructureRecord state) => base.ApplyTo(state) with
    {
        Documents = state.Documents.Add(new IssuedDocument(Number, Run, File, At, ValidUntil) { Program = Program }),
    };

    public override string Describe() => $"Certificate {Number} issued for run {Run}, valid until {ValidUntil:O}.";
}

internal sealed record ReportIssued(int Run, Stage Stage, string Number, StoredFile File, string? Program = null) : RunEvent(Run, Stage)
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        base.ApplyTo(state) with { Documents = state.Documents.Add(new IssuedDocument(Number, Run, File, At, null) { Program = Program }) };

    public override string Describe() => $"Report {Number} issued for run {Run}. It is no certificate of fitness.";
}

internal sealed record DocumentSuperseded(string Number, string Because) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with
    {
        Documents = state.Documents.ConvertAll(
            document => document.Number == Number ? document with { SupersededBecause = Because } : document),
    };

    public override string Describe() => $"{Number} superseded: {Because}.";
}

internal static class Certification
{
    /// <summary>C for a certificate or R for a report, then the structure and the run: unique without a counter to share.</summary>
    public static string NumberOf(string structureId, Run run) => $"{structureId}-{(IsFit(run) ? 'C' : 'R')}{run.Number:000}";

    public static bool IsFit(Run run) => run.Risk?.Verdict == Verdict.Fit;

    public static Decision Issue(StructureRecord state, StepKey step, StoredFile file, WorkflowCatalogue workflows, string? program = null)
    {
        if (step.DueIn(state) is not { } run) return new Accepted();
        if (run is not { Approval: not null, Result: { } result })
            throw new InvalidOperationException("Only an approved result is issued.");

        var number = NumberOf(state.Id, run);
        return step.Complete(state, Trigger.StepDone, workflows, stage =>
        [
            .. SupersedeAll(state, $"{number} replaces it"),
            IsFit(run)
                ? new CertificateIssued(run.Number, stage, number, file, result.NextInspection, program)
                : new ReportIssued(run.Number, stage, number, file, program),
        ]);
    }

    public static IEnumerable<StructureEvent> SupersedeAll(StructureRecord state, string because) =>
        state.Documents.Where(document => document.SupersededBecause is null)
            .Select(document => new DocumentSuperseded(document.Number, because));

    public static DocumentStatus StatusOf(IssuedDocument document, StructureRecord state, DateOnly today) => document switch
    {
        { SupersededBecause: not null } => DocumentStatus.Superseded,
        { ValidUntil: null } => DocumentStatus.Report,
        _ when today > document.ValidUntil => DocumentStatus.Expired,
        _ when state.Orders.Exists(order => order.IsOpen() && today > order.Work.Due) => DocumentStatus.Suspended,
        _ => DocumentStatus.Valid,
    };
}
