using System.Collections.Immutable;

namespace Integrity.Domain.Keys;

/// <summary>The public half of every key that has signed for this store, oldest first.</summary>
internal sealed record KeyRegister(string Id, long Version, ImmutableList<SigningKeyAdopted> Keys)
    : IStreamState<KeyRegister>, IReplayedOnly
{
    public const string Name = "signing";

    public static string StreamPrefix => "keys/";

    public static KeyRegister Blank(string id) => new(id, 0, []);

    public KeyRegister After(RecordedEvent<KeyRegister> next) => next.ApplyTo(this with { Version = Version + 1 });

    public SigningKeyAdopted? Current() => Keys.IsEmpty ? null : Keys[^1];

    /// <param name="next">The new key.</param>
    /// <param name="replaced">The fingerprint of the key that was asked to hand over.</param>
    public Decision Rotate(SigningKeyAdopted next, string? replaced)
    {
        if (string.IsNullOrWhiteSpace(next.Reason)) return Refusals.ReasonRequired;
        if (Current()?.Fingerprint != replaced) return new Refused(Refusal.ChangedSinceRead, "The key was replaced meanwhile. Try again.");
        return Keys.Exists(known => known.Fingerprint == next.Fingerprint)
            ? new Refused(Refusal.AlreadyExists, "This key has been retired, and cannot sign again. Give a new one.")
            : new Accepted(next);
    }
}

/// <param name="Fingerprint">The SHA-256 of the public key, in hex.</param>
/// <param name="PublicKey">The SubjectPublicKeyInfo, in base 64.</param>
/// <param name="Handover">The previous key's signature on this one. The first key has none, nor has the successor of a lost one.</param>
/// <param name="Reason">Why.</param>
internal sealed record SigningKeyAdopted(string Fingerprint, string PublicKey, string? Handover, string Reason) : RecordedEvent<KeyRegister>
{
    public override KeyRegister ApplyTo(KeyRegister state) => state with { Keys = state.Keys.Add(this) };

    public override string Describe() => $"Signing key {Fingerprint} adopted. Reason: {Reason}";
}
