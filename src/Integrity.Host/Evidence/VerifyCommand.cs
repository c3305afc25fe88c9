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
    private readonly Argument<string> evidence = new("EVIDENCE.zip")
    {
        Description = "The evidence file of a certificate or report, or the PDF or XLSX of a period's report.",
    };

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
        using (var file = FileVerifier.Open(parsed.GetRequiredValue(evidence)))
        using (var progress = new ProgressLine())
            verification = file.Verify(pinned, progress.Work(cancel));

        if (parsed.GetValue(json)) CommonOptions.PrintJson(verification);
        else Print(verification);
        return verification.Verified ? 0 : Cli.Failed;
    }

    private static void Print(Verification verification)
    {
        if (verification.Title() is { } title) Columns.Line(title);
        CheckPrinter.Print(verification.Checks, verification.NotPassed());
        foreach (var disclosure in verification.Disclosures ?? []) Columns.Field("disclosed", disclosure.Describe());
        foreach (var remark in verification.Remarks) Columns.Field("note", remark);
        if (verification is { Outcome: VerificationOutcome.MethodsChanged, Comparison: { } opinion, ChangedMethods: { } changes })
            OpinionPrinter.Print(opinion, changes);
        Console.WriteLine();
        Columns.Line(verification.LastWord());
    }
}
