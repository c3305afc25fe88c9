using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>The end of an approved document: where people sign it, and how a stranger checks it.</summary>
internal static class SigningSection
{
    /// <summary>In points: room for a round stamp of 1¾ in.</summary>
    private const double SealHeight = 140;

    public static IEnumerable<Block> Blocks(SignOff? signOff) => signOff is null ? [] :
    [
        new PageStart(),
        new Heading("Signatures, and how to verify this document"),
        new Facts([("Issued by", signOff.Issuer?.Name)]),
        new Heading($"Assessed by {signOff.Author}", Level: 2),
        new WriteIn(["Signature of the assessor, and date", "Professional seal"], SealHeight),
        new Heading($"Approved by {signOff.Approver}", Level: 2),
        new WriteIn(["Signature of the approver, and date", "Professional seal"], SealHeight),
        new Heading("How to verify it", Level: 2),
        new Bullets(
        [
            signOff.CheckedAt is { } address
                ? $"To see whether it still stands, scan the QR code on the first page, or give its number and digest "
                    + $"at {address}{DocumentCode.Page}"
                : "To learn whether it still stands, ask the issuer. The QR code on the first page holds its number and digest.",
            "The file is signed digitally. A PDF viewer, or the program pdfsig, shows whether it has changed since.",
            $"The issuer can supply the evidence, {signOff.Number}.evidence.zip, and its public key. The evidence holds every input.",
            $"This command checks both, and works the result out again: "
                + $"integrity verify {signOff.Number}.evidence.zip --key public-key.pem",
            $"The result that was approved has the digest {signOff.ResultDigest}.",
        ]),
    ];
}
