using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using PdfSharp.Pdf.Signatures;

namespace Integrity.Reports.Pdf;

/// <summary>
/// A detached SHA-256 signature with an RSA or ECDSA key. It embeds the chain that it is given and builds none, so signing needs
/// no network. It reserves room to spare, because ECDSA signatures vary in length.
/// </summary>
internal sealed class CmsSigning(X509Certificate2 certificate, IReadOnlyList<X509Certificate2> chain) : IDigitalSigner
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
        foreach (var issuer in chain) signer.Certificates.Add(issuer);
        var message = new SignedCms(new ContentInfo(content), detached: true);
        message.ComputeSignature(signer);
        return message.Encode();
    }
}
