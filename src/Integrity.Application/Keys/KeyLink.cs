using System.Text;
using Integrity.Domain.Keys;

namespace Integrity.Application.Keys;

/// <summary>One key in a store's succession. Whoever pinned an earlier key can follow the handovers to it.</summary>
/// <param name="PublicKey">The SubjectPublicKeyInfo.</param>
/// <param name="Handover">The previous key's signature of <see cref="HandoverText"/>.</param>
internal sealed record KeyLink(byte[] PublicKey, byte[]? Handover = null)
{
    public static KeyLink Of(SigningKeyAdopted adopted) =>
        new(Convert.FromBase64String(adopted.PublicKey), adopted.Handover is null ? null : Convert.FromBase64String(adopted.Handover));

    public static byte[] HandoverText(VerifyingKey from, VerifyingKey to) =>
        Encoding.UTF8.GetBytes($"Integrity key handover 1\n{from.Fingerprint}\n{to.Fingerprint}\n");

    /// <summary>Null where the chain's last key made the signature, and is pinned or follows from a pinned key by handovers.</summary>
    public static string? WhyNotTrusted(IReadOnlyList<KeyLink> chain, IReadOnlyList<VerifyingKey> pinned, byte[] data, byte[] signature)
    {
        if (chain.Count == 0 || chain.Any(link => link is null)) return "It names no signing key.";

        var signer = chain[^1].Key();
        if (!signer.Verifies(data, signature)) return "Its signature does not match: it was changed after it was signed.";

        return EndsTrusted(chain, pinned) ? null : NotTrusted(signer);
    }

    public static string NotTrusted(VerifyingKey signer) =>
        $"It is signed by key {signer.Fingerprint}, which is not your key, nor one that yours handed over to.";

    public static bool EndsTrusted(IReadOnlyList<KeyLink> chain, IReadOnlyList<VerifyingKey> pinned)
    {
        VerifyingKey? trusted = null;
        foreach (var link in chain)
        {
            var key = link.Key();
            var handedOver = trusted is not null && link.Handover is not null
                && trusted.Verifies(HandoverText(trusted, key), link.Handover);
            trusted = handedOver || pinned.Any(known => known.Fingerprint == key.Fingerprint) ? key : null;
        }

        return trusted is not null;
    }

    public VerifyingKey Key() => new(PublicKey);
}
