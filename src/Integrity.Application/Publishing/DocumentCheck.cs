using System.Security.Cryptography;
using System.Text;
using Integrity.Application.Keys;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Libraries;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Reports.Documents;

namespace Integrity.Application.Publishing;

/// <summary>All that a stranger is told of a document. It names no person, defect, reason or other document.</summary>
internal sealed record CheckedDocument(
    string Number, bool IsCertificate, PublicStatus Standing, string? Issuer, DateOnly IssuedOn, DateOnly? ValidUntil, DateOnly? EndedOn,
    DateTimeOffset CheckedAt, string ResultDigest, string PdfSha256, string KeyFingerprint, string PublicKey);

/// <summary>Tells whoever holds a document how it stands now.</summary>
internal sealed class DocumentCheck(
    PublicAddress address, Portfolio portfolio, Journal journal, FileStore files, Keyring keyring, TimeProvider clock)
{
    public const string NoSuchDocument = "No document of this issuer has that number and digest.";
    public const string SwitchedOff = "This organisation does not show its documents' standing in public. Ask the issuer.";

    /// <summary>People with a role may check even while strangers may not.</summary>
    public async Task<bool> IsOpenAsync(bool toReader, CancellationToken cancel) =>
        toReader || (await address.GetAsync(cancel)).CheckedAt() is not null;

    /// <summary>Null for an unknown structure, an unknown number and a wrong digest alike.</summary>
    public async Task<CheckedDocument?> FindAsync(DocumentCode? code, CancellationToken cancel)
    {
        // A guess costs one row. Only the holder of a true code makes the server replay a history.
        if (code is null || await portfolio.ManyAsync([code.StructureId()], cancel) is not [var listed] || Named(listed, code) is null)
            return null;

        var state = await journal.LoadAsync<StructureRecord>(listed.Id, null, cancel);
        if (Named(state, code) is not { } document) return null;

        var methods = await journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel);
        var now = clock.GetUtcNow();
        var standing = DocumentStanding.Of(document, state, methods, DayOf(now));
        var key = (await keyring.RegisterAsync(cancel)).Current()!;
        return new CheckedDocument(
            document.Number, document.IsCertificate(), standing.Status, await IssuerAsync(document, cancel), DayOf(document.IssuedAt),
            document.ValidUntil, standing.EndedAt is { } ended ? DayOf(ended) : null, now, code.Digest, document.File.Sha256,
            key.Fingerprint, Encoding.ASCII.GetString((await keyring.PublicKeysAsync(cancel)).Content));
    }

    /// <summary>For a search by a signed-in reader: a QR code's text, part of a number, or the start of a digest.</summary>
    public static Func<DocumentView, bool> Search(string? text, IEnumerable<StructureRecord> structures)
    {
        if (string.IsNullOrWhiteSpace(text)) return _ => true;
        if (DocumentCode.Read(text) is { } code)
        {
            var isKnown = structures.Any(state => state.Id == code.StructureId() && Named(state, code) is not null);
            return document => isKnown && document.Number == code.Number;
        }

        var typed = text.Trim();
        var byDigest = structures.SelectMany(state => state.Documents.Where(document => StartsWithTyped(document.File.Sha256)
            || StartsWithTyped(DigestOf(state, document)))).Select(document => document.Number).ToHashSet();
        return document => byDigest.Contains(document.Number) || document.Number.Contains(typed, StringComparison.OrdinalIgnoreCase);

        bool StartsWithTyped(string digest) =>
            typed.Length >= Domain.Runs.RunResult.ShortDigest && digest.StartsWith(typed, StringComparison.OrdinalIgnoreCase);
    }

    private static IssuedDocument? Named(StructureRecord state, DocumentCode code) => state.Documents.Find(document =>
        document.Number == code.Number
        && CryptographicOperations.FixedTimeEquals(
            Encoding.ASCII.GetBytes(DigestOf(state, document)), Encoding.ASCII.GetBytes(code.Digest)));

    private static string DigestOf(StructureRecord state, IssuedDocument document) => state.FindRun(document.Run)!.Result!.Digest;

    private static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);

    // The name that the document bears, though the organisation may have changed it since.
    private async Task<string?> IssuerAsync(IssuedDocument document, CancellationToken cancel)
    {
        var editions = (await journal.LoadAsync<Shelves>(Shelves.Name, null, cancel)).Editions.FindAll(each => each.Shelf == Shelf.Issuer);
        return (editions.FindLast(each => each.At <= document.IssuedAt) ?? editions.LastOrDefault()) is { } edition
            ? Issuer.Parse((await files.GetAsync(edition.File, cancel)).Content).Name
            : null;
    }
}
