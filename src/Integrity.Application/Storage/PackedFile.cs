using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Integrity.Domain;
using Integrity.Engineering.Assessments;
using Integrity.Import;

namespace Integrity.Application.Storage;

/// <summary>A file that is hashed and gzipped as it is written, so that a large result never stands in memory as text.</summary>
internal sealed record PackedFile(StoredFile File, long Size, ArraySegment<byte> Gzipped)
{
    public static PackedFile Of(SourceFile source) => Of(source.Name, source.Content);

    public static PackedFile Of(string name, ReadOnlySpan<byte> content)
    {
        var packed = new MemoryStream(Math.Min(content.Length / 2 + 64, 1 << 20));
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true)) zip.Write(content);
        var file = new StoredFile(name, Convert.ToHexStringLower(SHA256.HashData(content)));
        return new PackedFile(file, content.Length, new(packed.GetBuffer(), 0, (int)packed.Length));
    }

    public static PackedFile OfJson<T>(string name, T value)
    {
        var packed = new MemoryStream();
        using var hashing = new HashingStream(new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true));
        JsonSerializer.Serialize(hashing, value, AssessmentJson.Options);
        var sha256 = hashing.Finish();
        return new PackedFile(new StoredFile(name, sha256), hashing.Length, new(packed.GetBuffer(), 0, (int)packed.Length));
    }
}

/// <summary>Passes bytes on, and counts and hashes them.</summary>
internal sealed class HashingStream(Stream target) : Stream
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private long written;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => written;

    public override long Position { get => written; set => throw new NotSupportedException(); }

    /// <summary>Closes the target and gives the SHA-256 in hex.</summary>
    public string Finish()
    {
        target.Dispose();
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        hash.AppendData(buffer);
        target.Write(buffer);
        written += buffer.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => target.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing) hash.Dispose();
        base.Dispose(disposing);
    }
}
