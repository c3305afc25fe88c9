using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Integrity.Application.Evidence;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Application.Keys;

/// <summary>A private key with its X.509 certificate, which a PDF's signature needs.</summary>
/// <param name="certificate">Holds the private key.</param>
/// <param name="given">All the certificates that came with it. The others are its chain.</param>
internal sealed class SigningKey(X509Certificate2 certificate, X509Certificate2Collection? given = null) : IDisposable
{
    public const string PasswordVariable = "INTEGRITY_KEY_PASSWORD";

    public const int WarningDays = 60;

    private const string Renew = "Renew it, and take it up with: integrity key rotate --use FILE";
    private const int LeastRsaBits = 2048, LeastCurveBits = 256, YearsValid = 50;

    public X509Certificate2 Certificate => certificate;

    /// <summary>The certificates of its issuers, which a PDF's reader needs to reach a root that it trusts.</summary>
    public IReadOnlyList<X509Certificate2> Chain { get; } = [.. given?.Where(other => other.Thumbprint != certificate.Thumbprint) ?? []];

    public VerifyingKey Public { get; } = VerifyingKey.Of(certificate);

    public static SigningKey Generate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return SelfSigned(key);
    }

    public static SigningKey FromPem(string pem) => new(X509Certificate2.CreateFromPem(pem, pem), CertificatesIn(pem));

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

    /// <summary>Null while the certificate is valid. PDF readers judge by the real date, so this takes no other clock.</summary>
    public string? WhyCannotSignDocuments() => DateTime.Now < certificate.NotBefore || DateTime.Now > certificate.NotAfter
        ? $"{Validity()} No document is signed outside that time. {Renew}"
        : null;

    /// <summary>Null until shortly before the certificate's end.</summary>
    public string? Warning() => WhyCannotSignDocuments() ?? (DateTime.Now.AddDays(WarningDays) > certificate.NotAfter
        ? $"The signing certificate expires on {certificate.NotAfter:yyyy-MM-dd}. After that, no document is issued. {Renew}"
        : null);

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
        var certificates = Chain.Prepend(certificate).Select(link => link.ExportCertificatePem());
        return $"{key!.ExportPkcs8PrivateKeyPem()}\n{string.Join('\n', certificates)}\n";
    }

    public void Dispose()
    {
        certificate.Dispose();
        foreach (var other in given ?? []) other.Dispose();
    }

    private static X509Certificate2Collection CertificatesIn(string pem)
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPem(pem);
        return all;
    }

    private string Validity() =>
        $"The signing certificate is valid from {certificate.NotBefore:yyyy-MM-dd} to {certificate.NotAfter:yyyy-MM-dd}.";

    private AsymmetricAlgorithm? PrivateKey() => (AsymmetricAlgorithm?)certificate.GetECDsaPrivateKey() ?? certificate.GetRSAPrivateKey();

    private string? Weakness()
    {
        using var key = PrivateKey();
        if (key is null) return "There is no RSA or ECDSA private key here.";
        if (key.KeySize < (key is RSA ? LeastRsaBits : LeastCurveBits)) return $"The key has only {key.KeySize} bits.";
        return WhyCannotSignDocuments() is null ? null : Validity();
    }

    private static SigningKey Parse(IReadOnlyList<SourceFile> files, string? password)
    {
        var text = string.Join('\n', files.Select(SavedText.Of));
        var labels = Pem.Blocks(text).Select(block => block.Label).ToList();
        if (labels.Count == 0)
        {
            var all = X509CertificateLoader.LoadPkcs12Collection(files[0].Content, password, X509KeyStorageFlags.Exportable);
            return new(all.FirstOrDefault(held => held.HasPrivateKey) ?? throw new CryptographicException("No key."), all);
        }

        var isEncrypted = labels.Contains("ENCRYPTED PRIVATE KEY");
        if (labels.Contains("CERTIFICATE"))
            return isEncrypted ? new(X509Certificate2.CreateFromEncryptedPem(text, text, password), CertificatesIn(text)) : FromPem(text);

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
