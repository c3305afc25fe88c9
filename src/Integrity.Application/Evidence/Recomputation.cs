using System.Text.Json;
using Integrity.Application.Rechecks;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Evidence;

/// <summary>Reads the original files again, assesses them afresh, and sets the result against the one that was approved.</summary>
internal sealed class Recomputation(
    Contents evidence, IReadOnlyList<RecordedEvent<StructureRecord>> history, IssuedDocument document, bool isSameProgram,
    List<Check> checks, List<string> remarks)
{
    public const string CheckName = "recomputation";

    private const string CannotRepeat = "The assessment cannot be repeated.";

    private readonly Run run = Journal.Fold(evidence.Manifest.Subject.StructureId, history).FindRun(document.Run)!;

    private RunResult Approved => run.Result!;

    private StoredFile Json => field ??= ApprovedResult.JsonOf(evidence, Approved.File);

    public Verification Run(Work work)
    {
        try
        {
            using var stored = evidence.Open(Json);
            var issued = JsonSerializer.Deserialize<StoredConclusion>(stored, AssessmentJson.Options)?.ToConclusion()
                ?? throw new JsonException("The result is empty.");

            // No change of method excuses a certificate that says more than its own result.
            return document.IsCertificate() && (issued.Verdict != Verdict.Fit || document.ValidUntil != issued.NextInspection)
                ? Failed($"The certificate says fit until {document.ValidUntil:O}; its result says {issued.Describe()}.")
                : Repeat(issued, work);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            return Failed($"{CannotRepeat} {error.Message}");
        }
    }

    private Verification Repeat(Conclusion issued, Work work)
    {
        Assessment result;
        try
        {
            result = Levels.Assess(new EvidenceCase(evidence, history, run, Json).Read(remarks), work: work);
        }
        catch (BadInputException refusal)
        {
            return Judge(new Check(CheckName, "", [$"{CannotRepeat} {refusal.Message}"]), new(issued, null, refusal.Message), []);
        }

        var comparison = Compare(result);
        remarks.AddRange(comparison.Remarks);
        var check = new Check(CheckName, comparison.Summary, comparison.Differences.ToList());
        return Judge(check, new(issued, Conclusion.Of(result)), result.Methods);
    }

    private Verification Judge(Check check, SecondOpinion opinion, IReadOnlyList<MethodUsed> ranToday)
    {
        static string Named(string? version) => version is null ? "none" : $"version {version}";

        checks.Add(check);
        var changes = MethodChange.Since(Approved.Methods, ranToday);
        remarks.AddRange(changes.Select(change =>
            $"Of the method {change.Method}, the evidence used {Named(change.Issued)}, and this program uses {Named(change.Today)}."));
        if (!check.Passed && (changes.Count > 0 || !isSameProgram))
            remarks.Add($"To reproduce the figures, verify with Integrity {document.Program}, which issued it.");

        var unreproduced = changes.Count > 0 ? VerificationOutcome.MethodsChanged : VerificationOutcome.Failed;
        return new Verification(check.Passed ? VerificationOutcome.Verified : unreproduced, checks, remarks)
        {
            ChangedMethods = changes,
            Comparison = opinion,
        };
    }

    private Verification Failed(string problem)
    {
        checks.Add(new Check(CheckName, "", [problem]));
        return new Verification(VerificationOutcome.Failed, checks, remarks);
    }

    private ResultComparison Compare(Assessment result)
    {
        // Two builds may bear one version number, and a run may be issued after an upgrade. Another list of methods shows both.
        var listsTheSame = Approved.Methods.Select(used => (used.Id, used.Version))
            .SequenceEqual(result.Methods.Select(used => (used.Id, used.Version)));
        var comparison = new ResultComparison(isSameProgram && listsTheSame);
        using var stored = evidence.Open(Json);
        using var hashing = new HashingStream(Stream.Null);
        JsonSerializer.Serialize(hashing, result, AssessmentJson.Options);
        if (hashing.Finish() != Json.Sha256) comparison.Compare(stored, result);
        return comparison;
    }
}
