using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Integrity.Application.Chunks;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.ResultViews;

/// <summary>
/// The names and forms of a result's stored parts. Long lists are compressed in chunks; what sorts and filters them is plain
/// arrays with one element for each item. A row and a dozen index entries for each defect would cost far more to write and to replace.
/// </summary>
internal static class Parts
{
    public const string Heading = "heading";
    public const string Plots = "plots";
    public const string Defects = "defects";
    public const string Reported = "reported";
    public const string Segments = "segments";
    public const string Repairs = "repairs";
    public const string Classes = "classes";
    public const string Distances = "distances";
    public const string Ids = "ids";
    public const string Cells = "cells";

    /// <summary>A sorted page unpacks one chunk for each of its rows, so chunks are small.</summary>
    public const int ChunkSize = 64;

    /// <summary>Stands before and after each id and each item. UTF-8 never uses this byte.</summary>
    public const byte Separator = 0xFF;

    private static readonly JsonSerializerOptions Json = new(AssessmentJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(LeaveOutDerivedFigures),
    };

    public static string Order(DefectSort sort) => $"order/{sort.Word()}";

    public static string Chunk(string list, int number) => $"{list}/{number}";

    public static byte[] OfArray<T>(T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static ReadOnlySpan<T> AsArray<T>(byte[] part) where T : unmanaged => MemoryMarshal.Cast<byte, T>(part);

    public static byte[] OfTexts(IEnumerable<string> texts)
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write([Separator]);
        foreach (var text in texts)
        {
            Encoding.UTF8.GetBytes(text, buffer);
            buffer.Write([Separator]);
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static byte[] Pack<T>(IEnumerable<T> items)
    {
        using var packed = new MemoryStream();
        using (var plain = new BufferedStream(new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true), 1 << 16))
        {
            foreach (var item in items)
            {
                plain.Write(JsonSerializer.SerializeToUtf8Bytes(item, Json));
                plain.WriteByte(Separator);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Gives a reader of the chunk's items by their place, which parses only those that are asked for.</summary>
    public static Func<int, T> Unpack<T>(byte[] chunk)
    {
        var (plain, items) = (Inflate(chunk), new List<Range>(ChunkSize));
        foreach (var item in new ReadOnlySpan<byte>(plain.GetBuffer(), 0, (int)plain.Length).Split(Separator)) items.Add(item);
        return place => JsonSerializer.Deserialize<T>(plain.GetBuffer().AsSpan(items[place]), Json)!;
    }

    public static byte[] PackColumns<T>(IReadOnlyList<T> list, int number)
    {
        using var packed = new MemoryStream();
        using (var plain = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            plain.Write(Chunks.Chunk.Pack(list, number, Column.Of<T>()));
        return packed.ToArray();
    }

    public static Func<int, T> UnpackColumns<T>(byte[] chunk)
    {
        var items = Chunks.Chunk.Unpack<T>(Inflate(chunk).ToArray());
        return place => items[place];
    }

    private static MemoryStream Inflate(byte[] chunk)
    {
        var plain = new MemoryStream(8 * chunk.Length);
        using (var packed = new BrotliStream(new MemoryStream(chunk), CompressionMode.Decompress)) packed.CopyTo(plain);
        return plain;
    }

    private static void LeaveOutDerivedFigures(JsonTypeInfo type)
    {
        if (type.Type != typeof(DefectResult)) return;
        foreach (var derived in type.Properties.Where(property => property.Set is null).ToList()) type.Properties.Remove(derived);
    }
}
