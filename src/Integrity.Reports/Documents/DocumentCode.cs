using System.Text.RegularExpressions;

namespace Integrity.Reports.Documents;

/// <summary>What a document's QR code holds. The number can be guessed; the digest of the result cannot.</summary>
internal sealed partial record DocumentCode(string Number, string Digest)
{
    public const string Page = "/check";

    /// <summary>A number is the structure's id, a hyphen, a letter and the run.</summary>
    public string StructureId() => Number[..Number.LastIndexOf('-')];

    public string Path() => $"{Page}/{Uri.EscapeDataString(Number)}/{Digest}";

    /// <summary>A link where there is a public address, and otherwise plain text.</summary>
    public string Text(string? address) => address is null ? $"Integrity {Number} {Digest}" : address + Path();

    /// <summary>Reads either form, whatever host the link names. A digest that was copied from a page may be broken over lines.</summary>
    public static DocumentCode? Read(string? text) => Form().Match(Uri.UnescapeDataString(text ?? "")) is { Success: true } found
        ? new DocumentCode(
            found.Groups["number"].Value, string.Concat(found.Groups["digest"].Value.Where(char.IsAsciiHexDigit)).ToLowerInvariant())
        : null;

    [GeneratedRegex(
        @"(?<number>[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}-[CR][0-9]{3,9})[\s/+]+(?<digest>([0-9a-fA-F]\s*){63}[0-9a-fA-F])(?![0-9a-fA-F])")]
    private static partial Regex Form();
}
