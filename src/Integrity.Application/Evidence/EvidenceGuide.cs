using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Domain;

namespace Integrity.Application.Evidence;

/// <summary>The parts of an evidence file that are written for people.</summary>
internal static class EvidenceGuide
{
    public static string For(EvidenceSubject subject) => $"""
        Evidence for {(subject.IsCertificate ? "certificate" : "report")} {subject.Number}

        To check it, with no database and no network:

            integrity verify {subject.Number}{EvidenceFiles.Suffix} --key {VerifyingKey.FileName}

        Get the public key from the issuer by a way that you trust, and keep it. A key that came with this file proves nothing.

        {subject.Number}.pdf
            The document as it was issued, digitally signed.
        result.json
            The whole result that was approved. A large one is also here as it was stored, in {ResultIndex.FileName} and
            {ApprovedResult.ChunksName}: the history names the index by its hash, and the index names each chunk.
        inputs/, inspections/
            The structure's definition, the files that it names, and the original inspection files.
        {Manifest.HistoryName}, history.txt
            Every event of the structure, one a line: as it was recorded, and in words.
        {Manifest.ProofsName}, {Manifest.CheckpointName}
            The proof that each event is in the issuer's log (RFC 6962), and the signed head of that log.
        {Manifest.Name}, {Manifest.SignatureName}
            The seed, the method versions and the SHA-256 of each file, and the signature over them.

        """;

    public static string History(IEnumerable<RecordedEvent> history) => string.Concat(history.Select((next, index) =>
        $"{index + 1}\t{next.At.UtcDateTime:s}Z\t{next.By}\t{next.Describe().ReplaceLineEndings(" ")}\n"));
}
