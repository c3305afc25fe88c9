using System.CommandLine;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Rechecks;
using Integrity.Import;

namespace Integrity.Host.Evidence;

internal sealed class VerifyCommand : ICliCommand
{
    private readonly Argument<string> evidence = new("EVIDENCE.zip") { Description = "The evidence file of a certificate or report." };
    private readonly Option<string> key = EvidenceOptions.Key(required: true);
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Define()
    {
        var command = new Command("verify", "Check an evidence file and recompute its assessment, with no database.")
        {
            evidence, key, json,
        };
        command.SetAction((parsed, cancel) => Task.Run(() => Run(parsed, cancel), cancel));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancel)
    {
        var pinned = VerifyingKey.ReadAll(SourceFile.Open(parsed.GetRequiredValue(key)));
        Verification verification;
        using (var progress = new ProgressLine())
            verification = EvidenceVerifier.Verify(parsed.GetRequiredValue(evidence), pinned, progress.Work(cancel));

        if (parsed.GetValue(json)) CommonOptions.PrintJson(verification);
        else Print(verification);
        return verification.Verified ? 0 : Cli.Failed;
    }

    private static void Print(Verification verification)
    {
        if (verification.Subject is { } subject)
        {
            Columns.Line(subject.IsCertificate
                ? $"Certificate {subject.Number} for {subject.StructureId}, issued as valid until {subject.ValidUntil:O}"
                : $"Report {subject.Number} for {subject.StructureId}, which is no certificate of fitness");
        }

        CheckPrinter.Print(verification.Checks, verification.Outcome == VerificationOutcome.MethodsChanged ? "DIFFERS" : "FAILED");
        foreach (var disclosure in verification.Disclosures ?? []) Columns.Field("disclosed", disclosure.Describe());
        foreach (var remark in verification.Remarks) Columns.Field("note", remark);
        if (verification is { Outcome: VerificationOutcome.MethodsChanged, Comparison: { } opinion, ChangedMethods: { } changes })
            OpinionPrinter.Print(opinion, changes);
        Console.WriteLine();
        Columns.Line(verification.Outcome switch
        {
            VerificationOutcome.Verified when verification.Subject?.SupersededBecause is not null =>
                "VERIFIED as issued, but SUPERSEDED since: do not rely on it.",
            VerificationOutcome.Verified => "VERIFIED",
            VerificationOutcome.MethodsChanged =>
                $"METHODS CHANGED: the evidence is authentic, but its figures are NOT VERIFIED. {verification.Comparison?.Describe()}",
            _ => "NOT VERIFIED",
        });
    }
}
