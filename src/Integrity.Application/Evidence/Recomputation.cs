using System.Text.Json;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Application.Evidence;

/// <summary>Reads the original files again, assesses them afresh, and sets the result against the one that was approved.</summary>
internal sealed class Recomputation(
    Contents evidence, IReadOnlyList<RecordedEvent<StructureRecord>> history, IssuedDocument document, bool isSameProgram)
{
    private const string CheckName = "recomputation";

    private readonly string structureId = evidence.Manifest.Subject.StructureId;

    public VerificationOutcome Run(Work work, List<Check> checks, List<string> remarks)
    {
        var run = Journal.Fold(structureId, history).FindRun(document.Run)!;
        var issuer = $"Integrity {document.Program}, which issued it";
        try
        {
            var result = Levels.Assess(CaseOf(run), work: work);
            var comparison = Compare(run.Result!.File, result);
            if (document.IsCertificate() && (result.Verdict != Verdict.Fit || document.ValidUntil != result.NextInspection))
            {
                comparison.Differences.Add($"The certificate says fit until {document.ValidUntil:O}; the recomputed verdict is "
                    + $"{result.Verdict?.Word()}, with the next inspection by {result.NextInspection:O}.");
            }

            checks.Add(new Check(CheckName, comparison.Summary, comparison.Differences.ToList()));
            remarks.AddRange(comparison.Remarks);

            var moved = MethodChanges(run.Result.Methods, result.Methods);
            remarks.AddRange(moved);
            if (comparison.Differences.Count == 0) return VerificationOutcome.Verified;
            if (moved.Count > 0 || !isSameProgram) remarks.Add($"To reproduce the figures, verify with {issuer}.");
            return moved.Count > 0 ? VerificationOutcome.MethodsChanged : VerificationOutcome.Failed;
        }
        catch (Exception error) when (error is BadInputException or InvalidDataException or JsonException)
        {
            checks.Add(new Check(CheckName, "", [$"The assessment cannot be repeated. {error.Message}"]));
            if (!isSameProgram) remarks.Add($"Try {issuer}.");
            return VerificationOutcome.Failed;
        }
    }

    private static List<string> MethodChanges(IReadOnlyList<MethodUsed> issued, IReadOnlyList<MethodUsed> now)
    {
        static string Versions(IReadOnlyList<MethodUsed> methods, string id) => string.Join(
            ", ", methods.Where(method => method.Id == id).Select(method => $"version {method.Version}").DefaultIfEmpty("none"));

        return [.. issued.Concat(now).Select(method => method.Id).Distinct()
            .Where(id => Versions(issued, id) != Versions(now, id))
            .Select(id => $"Of the method {id}, the evidence used {Versions(issued, id)}, and this program uses {Versions(now, id)}.")];
    }

    private ResultComparison Compare(StoredFile approved, Assessment result)
    {
        var comparison = new ResultComparison(isSameProgram);
        using var stored = evidence.Open(approved);
        using var hashing = new HashingStream(Stream.Null);
        JsonSerializer.Serialize(hashing, result, AssessmentJson.Options);
        if (hashing.Finish() != approved.Sha256) comparison.Compare(stored, result);
        return comparison;
    }

    private AssessmentCase CaseOf(Run run)
    {
        var inputs = Journal.Fold(structureId, history.Take((int)run.InputsVersion));
        var definition = inputs.Definition ?? throw new InvalidDataException("The history does not register the structure.");
        var asset = AssetReader.Read(evidence.Read(definition.File), Attachments.Of([.. definition.Attachments.Select(evidence.Read)]));
        return CaseLoader.CaseOf(inputs, asset, [.. inputs.Inspections.Select(recorded => Reread(asset, recorded))], run.AsOf, run.Seed);
    }

    private Inspection Reread(Asset asset, InspectionRecorded recorded)
    {
        var options = JsonSerializer.Deserialize<ImportOptions>(recorded.Options, AssessmentJson.Options) ?? new();
        var read = InspectionReader.Read(asset, evidence.Read(recorded.File), options)
            .FirstOrDefault(found => found.Id == recorded.InspectionId)
            ?? throw new InvalidDataException($"{recorded.File.Name} no longer reads as the inspection that was recorded.");
        return NewReading.Of(read, recorded.File, recorded.Options, recorded.Date).Inspection;
    }
}
