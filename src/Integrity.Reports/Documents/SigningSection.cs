using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>The end of an approved document: where people sign it, and how a stranger checks it.</summary>
internal static class SigningSection
{
    public static IEnumerable<Block> Blocks(SignOff? signOff) => signOff is null ? [] :
    [
        new Heading("Signatures, and how to verify this document"),
        new Facts([("Issued by", signOff.Issuer?.Name), ("Assessed by", signOff.Author), ("Approved by", signOff.Approver)]),
        new WriteIn(["Signature of the assessor", "Date", "Professional seal"]),
        new WriteIn(["Signature of the approver", "Date", "Professional seal"]),
        new Bullets(
        [
            "The file is signed digitally. A PDF viewer, or the program pdfsig, shows whether it has changed since.",
            $"The issuer can supply the evidence, {signOff.Number}.evidence.zip, and its public key. The evidence holds every input.",
            $"This command checks both, and works the result out again: "
                + $"integrity verify {signOff.Number}.evidence.zip --key public-key.pem",
            $"The result that was approved has the digest {signOff.ResultDigest}.",
        ]),
    ];
}
