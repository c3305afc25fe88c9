using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Integrity.Application.Evidence;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Application.Keys;

/// <summary>A private key with its X.509 certificate, which a PDF's signature needs.</summary>
internal sealed class SigningKey(X509Certificate2 certificate) : IDisposable
{
    public const string PasswordVariable = "INTEGRITY_KEY_PASSWORD";

    private const int LeastRsaBits = 2048, LeastCurveBits = 256, YearsValid = 50;

    public X509Certificate2 Certificate => certificate;

    public VerifyingKey Public { get; } = VerifyingKey.Of(certificate);

    public static SigningKey Generate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return SelfSigned(key);
    }

    public static SigningKey FromPem(string pem) => new(X509Certificate2.CreateFromPem(pem, pem));

    /// <summary>An organisation's own key: one PKCS #12 file, or PEM files. A key without a certificate gets a self-signed one.</summary>
    public static SigningKey Import(IReadOnlyList<SourceFile> files, string? password)
    {
        var place = string.Join(", ", files.Select(file => file.Name));
        SigningKey key;
        try
        {
            key = Parse(files, password);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                place,
                "No RSA or ECDSA private key can be read here, or the certificate is another key's.",
                $"Give a PEM key with its certificate, or a PKCS #12 file. If it has a password, set {PasswordVariable}.");
        }

        if (key.Weakness() is not { } weakness) return key;
        key.Dispose();
        throw new BadInputException(place, weakness, $"Give an RSA key of {LeastRsaBits} bits or more, or an ECDSA key of {LeastCurveBits} "
            + "or more, with a certificate that is valid today.");
    }

    public byte[] Sign(byte[] data)
    {
        using var key = PrivateKey();
        return key is ECDsa ecdsa
            ? ecdsa.SignData(data, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)
            : ((RSA)key!).SignData(data, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
    }

    public string ToPem()
    {
        using var key = PrivateKey();
        return $"{key!.ExportPkcs8PrivateKeyPem()}\n{certificate.ExportCertificatePem()}\n";
    }

    public void Dispose() => certificate.Dispose();

    private AsymmetricAlgorithm? PrivateKey() => (AsymmetricAlgorithm?)certificate.GetECDsaPrivateKey() ?? certificate.GetRSAPrivateKey();

    private string? Weakness()
    {
        using var key = PrivateKey();
        if (key is null) return "There is no RSA or ECDSA private key here.";
        if (key.KeySize < (key is RSA ? LeastRsaBits : LeastCurveBits)) return $"The key has only {key.KeySize} bits.";
        return DateTime.Now < certificate.NotBefore || DateTime.Now > certificate.NotAfter
            ? $"The certificate is valid from {certificate.NotBefore:yyyy-MM-dd} to {certificate.NotAfter:yyyy-MM-dd}."
            : null;
    }

    private static SigningKey Parse(IReadOnlyList<SourceFile> files, string? password)
    {
        var text = string.Join('\n', files.Select(SavedText.Of));
        var labels = Pem.Blocks(text).Select(block => block.Label).ToList();
        if (labels.Count == 0) return new(X509CertificateLoader.LoadPkcs12(files[0].Content, password, X509KeyStorageFlags.Exportable));

        var isEncrypted = labels.Contains("ENCRYPTED PRIVATE KEY");
        if (labels.Contains("CERTIFICATE"))
            return isEncrypted ? new(X509Certificate2.CreateFromEncryptedPem(text, text, password)) : FromPem(text);

        try
        {
            return Bare(ECDsa.Create());
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            return Bare(RSA.Create());
        }

        SigningKey Bare(AsymmetricAlgorithm key)
        {
            using (key)
            {
                if (isEncrypted) key.ImportFromEncryptedPem(text, password.AsSpan());
                else key.ImportFromPem(text);
                return SelfSigned(key);
            }
        }
    }

    // PDF readers judge the validity by the real date, so this takes the system's clock and no other.
    private static SigningKey SelfSigned(AsymmetricAlgorithm key)
    {
        var name = $"CN=Integrity signing key {new VerifyingKey(key.ExportSubjectPublicKeyInfo()).Fingerprint[..KeyFolder.NameDigits]}";
        var request = key is ECDsa ecdsa
            ? new CertificateRequest(name, ecdsa, HashAlgorithmName.SHA256)
            : new CertificateRequest(name, (RSA)key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(
            new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation, critical: true));

        var now = TimeProvider.System.GetUtcNow();
        return new SigningKey(request.CreateSelfSigned(now.AddDays(-1), now.AddYears(YearsValid)));
    }
}
