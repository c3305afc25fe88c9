using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Integrity.Application.Keys;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>
/// Signs and checks a period's report. Each file stands alone: it holds its signature, and the handovers that lead to its key.
/// </summary>
/// <remarks>A workbook is a zip file. Its signature is the zip's comment, and covers all that comes before the comment's length.</remarks>
internal static partial class SignedReport
{
    private const string CheckName = "signature";

    /// <summary>A zip's comment has room for 64 kB.</summary>
    private const int MostKeys = 20;

    public static IReadOnlyDictionary<string, string> PdfProperties(Signer signer) =>
        new Dictionary<string, string> { ["IntegrityKeys"] = KeysOf(signer) };

    public static byte[] SignWorkbook(byte[] zip, Signer signer)
    {
        if (zip is not [.., 0, 0]) throw new InvalidOperationException("The workbook already has a comment.");

        var signed = zip[..^sizeof(ushort)];
        var comment = Encoding.ASCII.GetBytes(
            $"Integrity signature 1\nbytes {signed.Length}\nsignature {Convert.ToBase64String(signer.Key.Sign(signed))}\n"
            + $"keys {KeysOf(signer)}\n");
        BinaryPrimitives.WriteUInt16LittleEndian(zip.AsSpan(signed.Length), checked((ushort)comment.Length));
        return [.. zip, .. comment];
    }

    /// <summary>Null for a PDF that is no period's report.</summary>
    public static Verification? VerifyPdf(SourceFile pdf, IReadOnlyList<VerifyingKey> pinned)
    {
        if (PdfKeys().Match(Encoding.Latin1.GetString(pdf.Content)) is not { Success: true } keys) return null;
        return Judge(pdf, () =>
        {
            var (signer, chain) = (PdfSignature.SignerOf(pdf), ChainOf(keys.Groups[1].Value));
            var isTrusted = chain[^1].Key().Fingerprint == signer.Fingerprint && KeyLink.EndsTrusted(chain, pinned);
            return isTrusted ? signer : throw new InvalidDataException(KeyLink.NotTrusted(signer));
        });
    }

    public static Verification VerifyWorkbook(SourceFile workbook, IReadOnlyList<VerifyingKey> pinned) => Judge(workbook, () =>
    {
        var content = workbook.Content;
        var comment = Comment().Match(Encoding.Latin1.GetString(content.AsSpan(Math.Max(0, content.Length - ushort.MaxValue))));
        if (!comment.Success)
            throw new InvalidDataException("It has no signature. Saving a workbook again removes it: check the file as it was issued.");

        // Nothing unsigned may lie between the signed part and the comment.
        var length = int.Parse(comment.Groups["bytes"].ValueSpan);
        var fitsExactly = length + sizeof(ushort) + comment.Length == content.Length
            && BinaryPrimitives.ReadUInt16LittleEndian(content.AsSpan(length)) == comment.Length;
        if (!fitsExactly) throw new InvalidDataException("Its length is not the one that was signed: it was changed after it was signed.");

        var chain = ChainOf(comment.Groups["keys"].Value);
        var doubt = KeyLink.WhyNotTrusted(chain, pinned, content[..length], Convert.FromBase64String(comment.Groups["signature"].Value));
        return doubt is null ? chain[^1].Key() : throw new InvalidDataException(doubt);
    });

    private static Verification Judge(SourceFile file, Func<VerifyingKey> trustedSigner)
    {
        try
        {
            var summary = $"{file.Name} is unchanged since it was signed by the issuer's key {trustedSigner().Fingerprint}.";
            const string remark = "This shows who issued the report. Its figures are not worked out again: for that, check the evidence.";
            return new(VerificationOutcome.Verified, [new Check(CheckName, summary, [])], [remark]);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or FormatException)
        {
            var problem = error is InvalidDataException ? error.Message : "Its signature is damaged.";
            return new(VerificationOutcome.Failed, [new Check(CheckName, "", [problem])], []);
        }
    }

    private static string KeysOf(Signer signer) => Convert.ToBase64String(EvidenceJson.Write(signer.Chain.TakeLast(MostKeys)));

    private static List<KeyLink> ChainOf(string text) =>
        EvidenceJson.Read<List<KeyLink>>(Convert.FromBase64String(text)) is [_, ..] chain && chain.TrueForAll(link => link is not null)
            ? chain
            : throw new InvalidDataException("It names no signing key.");

    [GeneratedRegex(@"/IntegrityKeys\s*\(([A-Za-z0-9+/=]{1,65535})\)")]
    private static partial Regex PdfKeys();

    [GeneratedRegex(
        @"Integrity signature 1\nbytes (?<bytes>[0-9]{1,9})\nsignature (?<signature>[A-Za-z0-9+/=]+)\nkeys (?<keys>[A-Za-z0-9+/=]+)\n\z")]
    private static partial Regex Comment();
}
