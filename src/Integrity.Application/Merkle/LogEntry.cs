using System.Collections.Frozen;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Merkle;

/// <summary>An event as the log knows it: its place in its stream, its type, and the JSON that was written.</summary>
internal sealed record LogEntry(string Stream, long Version, string Type, byte[] Json)
{
    private static readonly FrozenDictionary<string, Type> Types = MartenSetup.EventTypes.ToFrozenDictionary(NameOf);

    /// <summary>The name under which Marten stores it.</summary>
    public static string NameOf(Type type) => JsonNamingPolicy.SnakeCaseLower.ConvertName(type.Name);

    public static Type? TypeNamed(string name) => Types.GetValueOrDefault(name);

    public static LogEntry Unpack(string stream, long version, string type, byte[] gzipped)
    {
        using var json = new MemoryStream();
        using (var plain = new GZipStream(new MemoryStream(gzipped), CompressionMode.Decompress)) plain.CopyTo(json);
        return new LogEntry(stream, version, type, json.ToArray());
    }

    public string Sha256() => Convert.ToHexStringLower(SHA256.HashData(Json));

    /// <summary>The database makes the same leaf, in <c>integrity.enter_log</c>.</summary>
    public byte[] LeafHash() => MerkleTree.LeafHash(Encoding.UTF8.GetBytes($"{Stream}\n{Version}\n{Type}\n{Sha256()}"));

    public RecordedEvent Read() =>
        TypeNamed(Type) is { } type && JsonSerializer.Deserialize(Json, type, AssessmentJson.Options) is RecordedEvent read
            ? read
            : throw new InvalidDataException($"Event {Version} of {Stream} is a {Type}, which this program does not know. Upgrade it.");
}
