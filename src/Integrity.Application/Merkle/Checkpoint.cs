using System.Text;
using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Application.Merkle;

/// <summary>The store's signed word for what its log held at one size.</summary>
/// <param name="Size">The count of events.</param>
/// <param name="Root">The tree's hash, in hex.</param>
/// <param name="SignedAt">By the signer's own clock, to the second.</param>
/// <param name="Keys">Every key so far, with its handover. The last one signed.</param>
/// <param name="Signature">Of <see cref="SignedText"/>.</param>
internal sealed record Checkpoint(long Size, string Root, DateTimeOffset SignedAt, IReadOnlyList<KeyLink> Keys, byte[] Signature)
{
    /// <summary>Shows that this log only added to an earlier one.</summary>
    public ConsistencyProof? Since { get; init; }

    public static Checkpoint Read(SourceFile file)
    {
        try
        {
            return EvidenceJson.Read<Checkpoint>(Encoding.UTF8.GetBytes(SavedText.Of(file)));
        }
        catch (JsonException)
        {
            throw new BadInputException(file.Name, "This is not a checkpoint.", "Give a file that integrity checkpoint wrote.");
        }
    }

    public byte[] SignedText() => Encoding.UTF8.GetBytes($"Integrity checkpoint 1\n{Size}\n{Root}\n{SignedAt.UtcDateTime:s}Z\n");

    /// <summary>Null where a pinned key, or one that it handed over to, signed this.</summary>
    public string? WhyNotTrusted(IReadOnlyList<VerifyingKey> pinned) => KeyLink.WhyNotTrusted(Keys, pinned, SignedText(), Signature);

    public bool Extends(Checkpoint earlier, IReadOnlyList<byte[]> proof) =>
        MerkleTree.ProvesConsistency(earlier.Size, Hex.Bytes(earlier.Root), Size, Hex.Bytes(Root), proof);
}

/// <param name="Size">Of the earlier log.</param>
/// <param name="Proof">RFC 6962's consistency proof, in hex.</param>
internal sealed record ConsistencyProof(long Size, IReadOnlyList<string> Proof);

internal static class Hex
{
    public static string Of(byte[] hash) => Convert.ToHexStringLower(hash);

    /// <summary>Text that is not hex gives no bytes, which match no hash.</summary>
    public static byte[] Bytes(string? text) =>
        text is not null && text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? Convert.FromHexString(text) : [];
}
