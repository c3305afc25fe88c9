using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Structures;

/// <summary>Every structure is in exactly one of these on a given day. The worst comes first.</summary>
internal enum Fitness
{
    NotFit,

    /// <summary>Never assessed, assessed with gaps, or without a result or a certificate that still stands.</summary>
    NotShown,

    /// <summary>Found fit, and on its way to a certificate.</summary>
    Proposed,

    /// <summary>A valid certificate says so.</summary>
    Fit,
}

/// <summary>What can be said of a structure as a whole, for lists of many.</summary>
internal static class StructureStanding
{
    /// <summary>The current run, unless its inputs have changed since. Until a check has a verdict, the approval that it checks.</summary>
    public static Run? StandingRun(this StructureRecord state) => state.CurrentRun() switch
    {
        null or { Stage: Stage.Superseded } => null,
        { Risk: null } run => StandingApproval.Of(state) ?? run,
        var run => run,
    };

    /// <summary>Of its risk. A run that is under way has no plan yet to name one.</summary>
    public static string? Currency(this StructureRecord state) =>
        state.StandingRun()?.Risk is null ? null : state.Runs.FindLast(run => run.Result is not null)?.Result!.Plan.Currency;

    public static bool WasNeverAssessed(this StructureRecord state) => state.Runs.TrueForAll(run => run.Risk is null);

    public static IssuedDocument? LastCertificate(this StructureRecord state) =>
        state.Documents.FindLast(document => document.IsCertificate());

    public static DocumentStatus? CertificateOn(this StructureRecord state, DateOnly day) =>
        state.LastCertificate() is { } last ? Certification.StatusOf(last, state, day) : null;

    /// <summary>The last day on which its certificate is valid, if nothing more is recorded.</summary>
    public static DateOnly? CertifiedUntil(this StructureRecord state)
    {
        var endings = state.Orders.Where(order => order.IsOpen()).Select(order => (DateOnly?)order.Work.Due)
            .Append(state.LastCertificate()?.ValidUntil);
        return endings.Distinct().OrderDescending()
            .FirstOrDefault(day => day is { } last && state.CertificateOn(last) == DocumentStatus.Valid);
    }

    public static Fitness FitnessOn(this StructureRecord state, DateOnly day) =>
        state.CertificateOn(day) == DocumentStatus.Valid ? Fitness.Fit : state.FitnessWithoutCertificate();

    // A finding against a structure ends its certificate at once, so a valid one never stands beside "not fit".
    public static Fitness FitnessWithoutCertificate(this StructureRecord state) => state.StandingRun() switch
    {
        { Risk.Verdict: Verdict.NotFit } => Fitness.NotFit,
        { Risk.Verdict: Verdict.Fit, Stage: Stage.Scheduling or Stage.AwaitingApproval or Stage.Ordering or Stage.Certifying } =>
            Fitness.Proposed,
        _ => Fitness.NotShown,
    };

    /// <summary>Null unless its fitness is not shown on that day.</summary>
    public static string? WhyNotShown(this StructureRecord state, DateOnly day) => state.CurrentRun() switch
    {
        _ when state.FitnessOn(day) != Fitness.NotShown => null,
        _ when state.WasNeverAssessed() => "never assessed",
        null or { Stage: Stage.Superseded } => "its inputs have changed",
        { Risk.Verdict: Verdict.Incomplete } => "the assessment has gaps",
        { Stage: Stage.Rejected } => "its result was rejected",
        { Stage: Stage.Failed } => "its run failed",
        { Stage: Stage.Cancelled } => "its run was cancelled",
        { Risk: null } => "it is being assessed again",
        _ => "its certificate has lapsed",
    };

    /// <summary>
    /// The lowest limit in force: a reduction that has been carried out, or a temporary limit. A result sets such a limit at once,
    /// and only an approved one lifts it. Zero means that no pressure is safe.
    /// </summary>
    public static double? PressureLimitMPa(this StructureRecord state)
    {
        Run?[] ruling = [state.Runs.FindLast(run => run.Approval is not null), state.Runs.FindLast(run => run.Result is not null)];
        var temporary = ruling.Select(run => run?.Result?.Plan.TemporaryPressureLimitMPa);
        var reductions = state.Orders
            .Where(order => order is { Stage: OrderStage.Done or OrderStage.Verified, Done.Measure: Measure.PressureReduction })
            .Select(order => order.Work.PressureLimitMPa);
        return temporary.Concat(reductions).Min();
    }
}
