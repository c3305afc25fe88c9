using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Text;
using System.Text.RegularExpressions;
using Integrity.Application.Keys;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>Checks the one detached signature that our PDFs carry.</summary>
internal static partial class PdfSignature
{
    /// <exception cref="InvalidDataException">No signature covers the whole file, or it does not match.</exception>
    public static VerifyingKey SignerOf(SourceFile pdf)
    {
        var text = Encoding.Latin1.GetString(pdf.Content);
        foreach (Match range in ByteRange().Matches(text))
        {
            var (gapStart, gapEnd, rest) = (Number(range, 1), Number(range, 2), Number(range, 3));
            if (gapStart >= gapEnd || gapEnd + rest != text.Length) continue;

            try
            {
                var padded = Convert.FromHexString(text[gapStart..gapEnd].Trim('<', '>'));
                AsnDecoder.ReadEncodedValue(padded, AsnEncodingRules.BER, out _, out _, out var length);

                var message = new SignedCms(
                    new ContentInfo([.. pdf.Content.AsSpan(..gapStart), .. pdf.Content.AsSpan(gapEnd..)]), detached: true);
                message.Decode(padded.AsSpan(0, length));
                message.CheckSignature(verifySignatureOnly: true);
                return VerifyingKey.Of(message.SignerInfos[0].Certificate!);
            }
            catch (Exception error) when (error is CryptographicException or FormatException or AsnContentException)
            {
                throw new InvalidDataException($"The digital signature of {pdf.Name} does not match. {error.Message}", error);
            }
        }

        throw new InvalidDataException($"{pdf.Name} has no digital signature that covers the whole file.");
    }

    private static int Number(Match range, int group) => int.Parse(range.Groups[group].ValueSpan);

    [GeneratedRegex(@"/ByteRange\s*\[\s*0\s+([0-9]{1,9})\s+([0-9]{1,9})\s+([0-9]{1,9})\s*\]")]
    private static partial Regex ByteRange();
}
