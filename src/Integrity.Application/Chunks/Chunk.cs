using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Engineering;

namespace Integrity.Application.Chunks;

/// <summary>A stretch of a long list, stored by column as a file of its own: the count of items, and then their columns.</summary>
internal static class Chunk
{
    /// <summary>Up to this many defects, a reading or a result is plain JSON.</summary>
    public const int MostAsJson = 2000;

    /// <summary>A sorted page unpacks one chunk for each of its rows, so chunks are small. The size is part of the stored format.</summary>
    public const int Size = 256;

    // As in the JSON, half a surrogate pair is replaced. BinaryWriter's default would throw.
    private static readonly UTF8Encoding Text = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: false);

    [ThreadStatic]
    private static BinaryWriter? writer;

    public static int CountFor(int items) => (items + Size - 1) / Size;

    /// <summary>The bytes hold until this thread packs another chunk.</summary>
    public static ReadOnlySpan<byte> Pack<T>(IReadOnlyList<T> list, int number, Column<T> column)
    {
        var items = new T[Math.Min(Size, list.Count - number * Size)];
        for (var place = 0; place < items.Length; place++) items[place] = list[number * Size + place];

        var bytes = (MemoryStream)(writer ??= new BinaryWriter(new MemoryStream(), Text)).BaseStream;
        bytes.SetLength(0);
        writer.Write(items.Length);
        column.Write(items, writer);
        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    public static T[] Unpack<T>(byte[] chunk)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(chunk), Text);
            return Column.Of<T>().Read(reader.ReadInt32(), reader);
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or KeyNotFoundException
            or IndexOutOfRangeException or OverflowException or JsonException)
        {
            throw new InvalidDataException($"A stored chunk cannot be read. {error.Message}", error);
        }
    }
}

/// <summary>
/// A list in chunks, each named by its SHA-256. The bytes are not kept: those that the store lacks are packed again as they are sent,
/// which saves a copy of the whole list in memory.
/// </summary>
internal sealed record ChunkedList(IReadOnlyList<string> Hashes, Func<int, ReadOnlySpan<byte>> Pack)
{
    public static ChunkedList Of<T>(IReadOnlyList<T> list, Column<T>? column = null)
    {
        ReadOnlySpan<byte> Pack(int number) => Chunk.Pack(list, number, column ?? Column.Of<T>());
        int[] numbers = [.. Enumerable.Range(0, Chunk.CountFor(list.Count))];
        return new(numbers.Map(number => Convert.ToHexStringLower(SHA256.HashData(Pack(number))), size: 4), Pack);
    }
}
