using System.Text.Json;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>Checks an evidence file against a pinned key. It uses no database, network or clock.</summary>
internal sealed class EvidenceVerifier
{
    /// <summary>With the signature, the manifest is all that is unpacked before a pinned key has vouched for the sizes.</summary>
    private const int MostManifestBytes = 4 << 20, MostSignatureBytes = 4 << 10;

    private readonly ListedZip zip;
    private readonly IReadOnlyList<VerifyingKey> pinned;
    private readonly List<Check> checks = [];
    private readonly List<string> remarks = [];
    private IReadOnlyList<Disclosure>? disclosures;
    private Authentication? approvedVia;

    private EvidenceVerifier(ListedZip zip, IReadOnlyList<VerifyingKey> pinned) => (this.zip, this.pinned) = (zip, pinned);

    /// <param name="path">The evidence file.</param>
    /// <param name="pinned">The keys that the auditor trusts.</param>
    /// <param name="work">Follows the recomputation.</param>
    /// <param name="program">The version that this program is taken to be.</param>
    public static Verification Verify(string path, IReadOnlyList<VerifyingKey> pinned, Work? work = null, string? program = null)
    {
        using var zip = ListedZip.Open(path, FileVerifier.Remedy);
        return Verify(zip, pinned, work ?? Work.Quiet, program);
    }

    public static Verification Verify(ListedZip zip, IReadOnlyList<VerifyingKey> pinned, Work work, string? program = null) =>
        new EvidenceVerifier(zip, pinned).Verify(work, program ?? Manifest.ThisProgram);

    private Verification Verify(Work work, string program)
    {
        var failed = new Verification(VerificationOutcome.Failed, checks, remarks);
        if (Step("signature", ReadManifest) is not { } manifest) return failed;

        var damage = new Problems().AddAll(zip.Check(manifest.Files, Manifest.Name, Manifest.SignatureName));
        checks.Add(new Check("files", $"All {manifest.Files.Count} files are as signed, and there is no other.", damage.ToList()));
        if (damage.Count > 0) return failed;

        var evidence = new Contents(zip, manifest);
        if (Step("log", () => ReadHistory(evidence)) is not { } history) return failed;
        if (Step("approval", () => FindApproved(manifest.Subject, history)) is not { } document) return failed;
        if (Step("document", () => CheckPdf(evidence, document)) is null) return failed;

        if (document.SupersededBecause is { } because) remarks.Add($"{document.Number} is SUPERSEDED: {because}.");
        remarks.AddRange(manifest.WithdrawnMethods.Select(method => method.Describe()));

        var recomputation = new Recomputation(evidence, history, document, isSameProgram: document.Program == program, checks, remarks);
        return recomputation.Run(work) with { Subject = manifest.Subject, ApprovedVia = approvedVia, Disclosures = disclosures };
    }

    private T? Step<T>(string name, Func<(T Value, string Summary)> check) where T : class
    {
        try
        {
            var (value, summary) = check();
            checks.Add(new Check(name, summary, []));
            return value;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            checks.Add(new Check(name, "", [error.Message]));
            return null;
        }
    }

    private (Manifest, string) ReadManifest()
    {
        var (bytes, signature) = (zip.Read(Manifest.Name, MostManifestBytes), zip.Read(Manifest.SignatureName, MostSignatureBytes));
        try
        {
            var heading = EvidenceJson.Read<ManifestHeading>(bytes);
            if (KeyLink.WhyNotTrusted(heading.Keys, pinned, bytes, signature) is { } doubt)
                throw new InvalidDataException($"{Manifest.Name}: {doubt}");
            if (heading.Format > Manifest.CurrentFormat)
            {
                throw new BadInputException(
                    Manifest.Name, $"The evidence has format {heading.Format}, and this program knows {Manifest.CurrentFormat}.",
                    "Upgrade Integrity.");
            }

            var signer = heading.Keys[^1].Key().Fingerprint;
            var whose = pinned.Any(key => key.Fingerprint == signer) ? "your key" : "a key that yours handed over to";
            return (EvidenceJson.Read<Manifest>(bytes), $"Signed by {whose}, {signer}.");
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{Manifest.Name} was changed: it cannot be read. {error.Message}", error);
        }
    }

    private (List<RecordedEvent<StructureRecord>>, string) ReadHistory(Contents evidence)
    {
        var checkpoint = EvidenceJson.Read<Checkpoint>(evidence.Read(Manifest.CheckpointName));
        if (checkpoint.WhyNotTrusted(pinned) is { } doubt) throw new InvalidDataException($"{Manifest.CheckpointName}: {doubt}");

        var proofs = EvidenceJson.Read<List<InclusionProof>>(evidence.Read(Manifest.ProofsName));
        var (text, lines) = (evidence.Read(Manifest.HistoryName), new List<byte[]>());
        foreach (var line in text.AsSpan().TrimEnd((byte)'\n').Split((byte)'\n')) lines.Add(text[line]);
        Require(lines.Count == proofs.Count, $"The history has {lines.Count:N0} events, and there are {proofs.Count:N0} proofs.");

        var (stream, root) = (StructureRecord.StreamPrefix + evidence.Manifest.Subject.StructureId, Hex.Bytes(checkpoint.Root));
        var history = new List<RecordedEvent<StructureRecord>>();
        foreach (var (line, proof) in lines.Zip(proofs))
        {
            var entry = new LogEntry(stream, history.Count + 1, proof.Type, line);
            Require(
                MerkleTree.ProvesInclusion(entry.LeafHash(), proof.Position, checkpoint.Size, [.. proof.Path.Select(Hex.Bytes)], root),
                $"Event {entry.Version} of the history is not in the signed log.");
            history.Add(entry.Read() as RecordedEvent<StructureRecord>
                ?? throw new InvalidDataException($"Event {entry.Version} is no structure's."));
        }

        return (history, $"All {history.Count:N0} events of the history are in the log of {checkpoint.Size:N0}, "
            + $"signed on {checkpoint.SignedAt.UtcDateTime:yyyy-MM-dd}.");
    }

    private (IssuedDocument, string) FindApproved(EvidenceSubject subject, List<RecordedEvent<StructureRecord>> history)
    {
        var state = Journal.Fold(subject.StructureId, history);
        var document = state.Documents.Find(issued => issued.Number == subject.Number)
            ?? throw new InvalidDataException($"The history does not issue {subject.Number}.");
        Require(
            EvidenceJson.Write(EvidenceSubject.Of(state, document)).SequenceEqual(EvidenceJson.Write(subject)),
            $"The manifest and the history say different things of {subject.Number}.");

        var run = state.FindRun(document.Run)!;
        var digest = RunResult.DigestOf(state.Id, run.Number, run.Result!.File.Sha256);
        var approval = history.OfType<AssessmentApproved>().Last(approved => approved.Run == run.Number);
        Require(approval.Digest == digest && run.Result.Digest == digest, "The approval names another result than the one issued.");
        Require(!run.Contributors.Contains(approval.By), $"{approval.By} approved a result that rests on their own work.");

        // An approval that its own release accepted is authentic, even where today's stricter rule would refuse it.
        var asApproved = Journal.Fold(subject.StructureId, history.Take(history.FindLastIndex(next => ReferenceEquals(next, approval))));
        if (SecondPerson.Refusal(asApproved, run, approval.Hand()) is { } refusal)
            remarks.Add($"Today's rule of two people would refuse this approval: {refusal.Message}");

        disclosures = Provenance.DisclosuresOf(state, run);
        approvedVia = approval.Via;
        var means =
            approval.Via is { } via ? $"Authenticated by {via.Describe()}." : "Its release did not record the means of authentication.";
        return (document, $"{approval.By} approved this very result, {digest[..RunResult.ShortDigest]}, by {run.Author}, "
            + $"on {approval.At.UtcDateTime:yyyy-MM-dd}. {means}");
    }

    private static (VerifyingKey, string) CheckPdf(Contents evidence, IssuedDocument document)
    {
        var signer = PdfSignature.SignerOf(evidence.Read(document.File));
        Require(
            evidence.Manifest.Keys.Any(link => link.Key().Fingerprint == signer.Fingerprint),
            $"{document.File.Name} is signed by key {signer.Fingerprint}, which is not one of the issuer's.");
        return (signer, $"{document.File.Name} is the file that was issued, and its digital signature holds.");
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds) throw new InvalidDataException(otherwise);
    }

    /// <summary>The part of the manifest that every format keeps.</summary>
    private sealed record ManifestHeading(int Format, IReadOnlyList<KeyLink> Keys);
}

/// <summary>The files of an evidence file whose signature and hashes have been checked.</summary>
internal sealed record Contents(ListedZip Zip, Manifest Manifest)
{
    public byte[] Read(string name) => Zip.Read(
        name, Manifest.Files.FirstOrDefault(file => file.Name == name)?.Size ?? throw new InvalidDataException($"{name} is missing."));

    public SourceFile Read(StoredFile file) => new(file.Name, Read(NameOf(file)));

    public Stream Open(StoredFile file) => Zip.OpenChecked(NameOf(file));

    public StoredFile Named(string name) => new(
        name, Manifest.Files.FirstOrDefault(file => file.Name == name)?.Sha256 ?? throw new InvalidDataException($"{name} is missing."));

    public void Require(StoredFile file) => NameOf(file);

    private string NameOf(StoredFile stored) => Manifest.Files.FirstOrDefault(file => file.Sha256 == stored.Sha256)?.Name
        ?? throw new InvalidDataException($"The history names a file {stored.Name} that the evidence does not hold.");
}
