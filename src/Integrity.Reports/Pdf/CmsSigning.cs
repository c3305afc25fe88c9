using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using PdfSharp.Pdf.Signatures;

namespace Integrity.Reports.Pdf;

/// <summary>
/// A detached SHA-256 signature with an RSA or ECDSA key. It builds no chain, so signing needs no network, and it reserves
/// room to spare, because ECDSA signatures vary in length.
/// </summary>
internal sealed class CmsSigning(X509Certificate2 certificate) : IDigitalSigner
{
    public string CertificateName => certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false);

    public Task<int> GetSignatureSizeAsync() => Task.FromResult(Sign([0]).Length + 64);

    public Task<byte[]> GetSignatureAsync(Stream stream)
    {
        var content = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(content);
        return Task.FromResult(Sign(content));
    }

    private byte[] Sign(byte[] content)
    {
        var signer = new CmsSigner(certificate)
        {
            DigestAlgorithm = Oid.FromFriendlyName("SHA256", OidGroup.HashAlgorithm),
            IncludeOption = X509IncludeOption.EndCertOnly,
            SignedAttributes = { new Pkcs9SigningTime() },
        };
        var message = new SignedCms(new ContentInfo(content), detached: true);
        message.ComputeSignature(signer);
        return message.Encode();
    }
}
