using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Integrity.Engineering.Risk;
using Integrity.Reports.Documents;

namespace Integrity.Tests.Unit.Reports;

public class CertificateTests
{
    [Fact]
    public void An_approved_fit_result_is_a_certificate_with_its_terms_on_the_first_page()
    {
        var first = Made.Pages(AssessmentReport.Pdf(Made.Case(), Made.Result(Verdict.Fit, Made.Defect(2)), Made.SignOff))[0];

        string[] terms =
        [
            "Certificate of fitness", "C-2026-0042", "Valid until 2030-05-17", "Approved by demo-operator", "2026-12-02 09:30 UTC",
            "Keep the pressure below 7 MPa.", "1 (screening), 2 (probabilistic), 3 (risk)", "0123456789abcdef",
        ];
        Assert.All(terms, term => Assert.Contains(term, first));
        Assert.DoesNotContain("NOT APPROVED", first);
    }

    [Theory]
    [InlineData(Verdict.NotFit, true), InlineData(Verdict.Incomplete, true), InlineData(null, true), InlineData(Verdict.Fit, false)]
    public void Anything_else_is_a_report(Verdict? verdict, bool approved)
    {
        var text = Made.Text(Made.Result(verdict, Made.Defect(2)), approved ? Made.SignOff : null);

        Assert.Contains("Assessment report", text);
        Assert.Contains("not a certificate of fitness", text);
        Assert.DoesNotContain("Certificate of fitness", text);
        Assert.DoesNotContain("Valid until", text);
    }

    [Fact]
    public void A_defect_that_was_not_assessed_bars_a_certificate_whatever_the_verdict_says()
    {
        var text = Made.Text(Made.Result(Verdict.Fit, Made.Unassessed(2, "No method covers a gouge.")), Made.SignOff);

        Assert.DoesNotContain("Certificate of fitness", text);
        Assert.DoesNotContain("Fit for service", text);
        Assert.Contains("No method covers a gouge.", text);
    }

    [Fact]
    public void Every_page_carries_its_warnings_and_its_number()
    {
        var input = Made.Case();
        input = input with { Asset = input.Asset with { Synthetic = true } };
        var result = Made.Result(Verdict.Fit, Made.Defect(2));

        var draft = Made.Pages(AssessmentReport.Pdf(input, result));
        var demo = Made.Pages(AssessmentReport.Pdf(input, result, Made.SignOff with { DemoAccounts = true }));

        Assert.True(draft.Count > 1);
        Assert.All(draft, (page, index) => Assert.Contains($"Page {index + 1} of {draft.Count}", page));
        Assert.All(draft, page => Assert.Contains("SYNTHETIC DATA · NOT APPROVED", page));
        Assert.All(demo, page => Assert.Contains("DEMO ACCOUNTS", page));
    }

    [Fact]
    public void The_same_content_gives_the_same_bytes_from_any_thread()
    {
        var result = Made.Result(Verdict.Fit, Made.Defect(2));

        var digests = Enumerable.Range(0, 4).AsParallel()
            .Select(_ => Convert.ToHexString(SHA256.HashData(AssessmentReport.Pdf(Made.Case(), result, Made.SignOff))));

        Assert.Single(digests.Distinct());
    }

    [Theory]
    [InlineData("rsa"), InlineData("ecdsa")]
    public void The_signature_covers_the_whole_file(string algorithm)
    {
        var pdf = Signed(algorithm);

        Assert.Contains("Certificate of fitness", Made.Pages(pdf)[0]);
        Assert.Null(Record.Exception(() => CheckSignature(pdf)));
        foreach (var beforeOrAfterTheSignature in new Index[] { 20, ^20 })
        {
            var changed = pdf.ToArray();
            changed[beforeOrAfterTheSignature] ^= 1;
            Assert.Throws<CryptographicException>(() => CheckSignature(changed));
        }
    }

    [Theory]
    [InlineData("rsa"), InlineData("ecdsa")]
    public void Poppler_accepts_the_signature(string algorithm)
    {
        var paths = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(paths.Any(path => File.Exists(Path.Combine(path, "pdfsig"))), "pdfsig is not installed.");
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["signed.pdf"], Signed(algorithm));

        var start = new ProcessStartInfo(
            "pdfsig", ["-nocert", folder["signed.pdf"]])
        { RedirectStandardOutput = true, RedirectStandardError = true };
        using var pdfsig = Process.Start(start);
        var verdict = pdfsig.StandardOutput.ReadToEnd();

        Assert.Contains("Signature is Valid", verdict);
        Assert.Contains("Total document signed", verdict);
    }

    private static byte[] Signed(string algorithm)
    {
        using var rsa = RSA.Create();
        using var ecdsa = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = algorithm == "rsa"
            ? new CertificateRequest("CN=Test", rsa, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            : new CertificateRequest("CN=Test", ecdsa, HashAlgorithmName.SHA256);
        using var signer = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return AssessmentReport.Pdf(Made.Case(), Made.Result(Verdict.Fit, Made.Defect(2)), Made.SignOff, signer);
    }

    // ISO 32000-1, 12.8.1: the signed bytes are all of the file but the signature's own hex string.
    private static void CheckSignature(byte[] pdf)
    {
        var text = Encoding.Latin1.GetString(pdf);
        var range = Regex.Match(text, @"/ByteRange\s*\[\s*0 (\d+) (\d+) (\d+)").Groups.Values.Skip(1)
            .Select(group => int.Parse(group.Value)).ToList();
        Assert.Equal(pdf.Length, range[1] + range[2]);
        var message = new SignedCms(new ContentInfo([.. pdf[..range[0]], .. pdf[range[1]..]]), detached: true);
        message.Decode(Convert.FromHexString(text[(range[0] + 1)..(range[1] - 1)]));
        message.CheckSignature(verifySignatureOnly: true);
    }
}
