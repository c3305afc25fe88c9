using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Integrity.Application.Evidence;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Application.Keys;

/// <summary>A public key, ECDSA or RSA. Signatures are over SHA-256, in the forms that <c>openssl dgst -verify</c> reads.</summary>
internal sealed class VerifyingKey(byte[] subjectPublicKeyInfo)
{
    public const string FileName = "public-key.pem";

    public byte[] Encoded => subjectPublicKeyInfo;

    public string Fingerprint { get; } = Convert.ToHexStringLower(SHA256.HashData(subjectPublicKeyInfo));

    public static VerifyingKey Of(X509Certificate2 certificate) => new(certificate.PublicKey.ExportSubjectPublicKeyInfo());

    /// <summary>Every public key and certificate in a PEM file.</summary>
    public static IReadOnlyList<VerifyingKey> ReadAll(SourceFile file)
    {
        const string remedy = $"Give the {FileName} that the issuer gave you.";
        var keys = new List<VerifyingKey>();
        try
        {
            foreach (var (label, der) in Pem.Blocks(SavedText.Of(file)))
            {
                if (label == "PUBLIC KEY") keys.Add(new(PublicKey.CreateFromSubjectPublicKeyInfo(der, out _).ExportSubjectPublicKeyInfo()));
                if (label != "CERTIFICATE") continue;
                using var certificate = X509CertificateLoader.LoadCertificate(der);
                keys.Add(Of(certificate));
            }
        }
        catch (CryptographicException)
        {
            throw new BadInputException(file.Name, "A key in this file is damaged.", remedy);
        }

        return keys.Count > 0 ? keys : throw new BadInputException(file.Name, "The file holds no public key in PEM form.", remedy);
    }

    public string ToPem() => PemEncoding.WriteString("PUBLIC KEY", Encoded) + "\n";

    public bool Verifies(byte[] data, byte[] signature)
    {
        try
        {
            var key = PublicKey.CreateFromSubjectPublicKeyInfo(Encoded, out _);
            using var ecdsa = key.GetECDsaPublicKey();
            using var rsa = key.GetRSAPublicKey();
            return ecdsa?.VerifyData(data, signature, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)
                ?? rsa?.VerifyData(data, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
                ?? false;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}

internal static class Pem
{
    public static IEnumerable<(string Label, byte[] Der)> Blocks(string text)
    {
        while (PemEncoding.TryFind(text, out var fields))
        {
            yield return (text[fields.Label], Convert.FromBase64String(text[fields.Base64Data]));
            text = text[fields.Location.End..];
        }
    }
}
