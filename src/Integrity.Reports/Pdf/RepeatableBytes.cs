using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Integrity.Reports.Pdf;

/// <summary>Replaces the random ids and font tags that PDFsharp writes by ones of the same length that follow from the content.</summary>
internal static partial class RepeatableBytes
{
    public static byte[] From(byte[] pdf)
    {
        var text = FontTag().Replace(Encoding.Latin1.GetString(pdf), "INTEGR");
        var blank = Id().Replace(text, match => new string('0', match.Length));
        var digest = Convert.ToHexString(SHA256.HashData(Encoding.Latin1.GetBytes(blank)));
        var (id, uuid) = (digest[..32], Guid.ParseExact(digest[..32], "N").ToString());
        return Encoding.Latin1.GetBytes(Id().Replace(text, match => match.Length == id.Length ? id : uuid));
    }

    [GeneratedRegex(@"(?<=/)[A-Z]{6}(?=\+Inter)")]
    private static partial Regex FontTag();

    [GeneratedRegex(@"(?<=ID>uuid:)[0-9a-f-]{36}|(?<=/ID ?\[ ?(<[0-9A-F]{32}> ?)?<)[0-9A-F]{32}")]
    private static partial Regex Id();
}
