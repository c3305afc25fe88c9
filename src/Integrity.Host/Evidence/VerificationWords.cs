using Integrity.Application.Evidence;

namespace Integrity.Host.Evidence;

/// <summary>What the command and the page both say of a verification.</summary>
internal static class VerificationWords
{
    public static string? Title(this Verification verification) => verification.Subject switch
    {
        null => null,
        { IsCertificate: true } subject =>
            $"Certificate {subject.Number} for {subject.StructureId}, issued as valid until {subject.ValidUntil:O}",
        var subject => $"Report {subject.Number} for {subject.StructureId}, which is no certificate of fitness",
    };

    public static string NotPassed(this Verification verification) =>
        verification.Outcome == VerificationOutcome.MethodsChanged ? "DIFFERS" : "FAILED";

    public static string LastWord(this Verification verification) => verification.Outcome switch
    {
        VerificationOutcome.Verified when verification.Subject?.SupersededBecause is not null =>
            "VERIFIED as issued, but SUPERSEDED since: do not rely on it.",
        VerificationOutcome.Verified => "VERIFIED",
        VerificationOutcome.MethodsChanged =>
            $"METHODS CHANGED: the evidence is authentic, but its figures are NOT VERIFIED. {verification.Comparison?.Describe()}",
        _ => "NOT VERIFIED",
    };
}
