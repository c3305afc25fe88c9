using System.Reflection;
using Integrity.Application.Keys;
using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Evidence;

/// <summary>The signed table of contents of an evidence file.</summary>
/// <param name="Format">Of the evidence file.</param>
/// <param name="Program">The version of Integrity that wrote it.</param>
/// <param name="Subject">What it is evidence of.</param>
/// <param name="WithdrawnMethods">Those of its methods that had been withdrawn by then.</param>
/// <param name="Files">Every other file but the signature.</param>
/// <param name="Keys">Every key so far, with its handover. The last one signed.</param>
internal sealed record Manifest(
    int Format, string Program, EvidenceSubject Subject, IReadOnlyList<MethodWithdrawn> WithdrawnMethods, IReadOnlyList<ListedFile> Files,
    IReadOnlyList<KeyLink> Keys)
{
    public const int CurrentFormat = 2;

    public const string Name = "manifest.json", SignatureName = "manifest.sig";
    public const string HistoryName = "history.jsonl", ProofsName = "proofs.json", CheckpointName = "checkpoint.json";

    public static string ThisProgram { get; } =
        typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}

internal sealed record ListedFile(string Name, long Size, string Sha256);

/// <summary>What the history says of one certificate or report, for a reader who does not replay it.</summary>
internal sealed record EvidenceSubject(
    string Number, string StructureId, int Run, bool IsCertificate, DateOnly AsOf, long Seed, IReadOnlyList<MethodUsed> Methods,
    string ResultDigest, string Author, string ApprovedBy, DateTimeOffset ApprovedAt, DateTimeOffset IssuedAt)
{
    public DateOnly? ValidUntil { get; init; }

    public string? SupersededBecause { get; init; }

    /// <summary>The version of Integrity that issued the document.</summary>
    public string? IssuedWith { get; init; }

    public static EvidenceSubject Of(StructureRecord state, IssuedDocument document) =>
        state.FindRun(document.Run) is { Result: { } result, Approval: { } approval } run
            ? new(
                document.Number, state.Id, run.Number, document.IsCertificate(), run.AsOf, run.Seed, result.Methods, result.Digest,
                run.Author, approval.By, approval.At, document.IssuedAt)
            {
                ValidUntil = document.ValidUntil,
                SupersededBecause = document.SupersededBecause,
                IssuedWith = document.Program,
            }
            : throw new InvalidDataException($"The history holds no approved result for {document.Number}.");
}

/// <summary>Where line <paramref name="Version"/> of the history stands in the log, with RFC 6962's audit path in hex.</summary>
internal sealed record InclusionProof(long Version, string Type, long Position, IReadOnlyList<string> Path);
