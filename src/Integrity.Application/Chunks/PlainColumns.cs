using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Chunks;

/// <summary>Values that are made of numbers, little-endian. As in the JSON, NaN and infinity are refused.</summary>
internal sealed class NumberColumn<T, TNumber>(string form) : Column<T> where T : struct where TNumber : struct, INumberBase<TNumber>
{
    public override string Form => form;

    public override void Write(ReadOnlySpan<T> values, BinaryWriter to)
    {
        foreach (var number in MemoryMarshal.Cast<T, TNumber>(values))
        {
            if (!TNumber.IsFinite(number)) throw new ArgumentException("A result is not a finite number.", nameof(values));
        }

        to.Write(MemoryMarshal.AsBytes(values));
    }

    public override T[] Read(int count, BinaryReader from)
    {
        var values = new T[count];
        from.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}

/// <summary>Each value is the number of a text. A text is spelled out where it first occurs.</summary>
internal sealed class TextColumn : Column<string>
{
    public override string Form => "text";

    public override void Write(ReadOnlySpan<string> values, BinaryWriter to)
    {
        var numbers = new Dictionary<string, int>();
        (string? Text, int Number) last = default;
        foreach (var text in values)
        {
            ArgumentNullException.ThrowIfNull(text, nameof(values));
            var isNew = false;
            if (text != last.Text)
            {
                isNew = numbers.TryAdd(text, numbers.Count);
                last = (text, isNew ? numbers.Count - 1 : numbers[text]);
            }

            to.Write7BitEncodedInt(last.Number);
            if (isNew) to.Write(text);
        }
    }

    public override string[] Read(int count, BinaryReader from)
    {
        var (values, texts) = (new string[count], new List<string>());
        for (var place = 0; place < count; place++)
        {
            var number = from.Read7BitEncodedInt();
            if (number == texts.Count) texts.Add(from.ReadString());
            values[place] = texts[number];
        }

        return values;
    }
}

/// <summary>An enum's names are stored, because its numbers may change.</summary>
internal sealed class WordColumn<T> : Column<T> where T : struct, Enum
{
    private readonly Dictionary<T, string> words = [];
    private readonly Dictionary<string, T> meanings = [];

    public WordColumn()
    {
        foreach (var value in Enum.GetValues<T>())
        {
            words[value] = JsonSerializer.SerializeToElement(value, AssessmentJson.Options).GetString()!;
            meanings[words[value]] = value;
        }
    }

    public override string Form => "text";

    public override void Write(ReadOnlySpan<T> values, BinaryWriter to)
    {
        var texts = new string[values.Length];
        for (var place = 0; place < texts.Length; place++) texts[place] = words[values[place]];
        Column.Of<string>().Write(texts, to);
    }

    public override T[] Read(int count, BinaryReader from) =>
        Array.ConvertAll(Column.Of<string>().Read(count, from), word => meanings[word]);
}

internal sealed class NullableColumn<T> : Column<T?> where T : struct
{
    private readonly Column<T> bare = Column.Of<T>();

    public override string Form => bare.Form;

    public override void Write(ReadOnlySpan<T?> values, BinaryWriter to)
    {
        var given = new T[values.Length];
        for (var place = 0; place < given.Length; place++) given[place] = values[place]!.Value;
        bare.Write(given, to);
    }

    public override T?[] Read(int count, BinaryReader from) => Array.ConvertAll(bare.Read(count, from), value => (T?)value);
}

/// <summary>The length of each list, and then the items of them all as one column.</summary>
internal sealed class ListColumn<T> : Column<IReadOnlyList<T>>
{
    private readonly Column<T> items = Column.Of<T>();

    public override string Form => $"list of {items.Form}";

    public override void Write(ReadOnlySpan<IReadOnlyList<T>> values, BinaryWriter to)
    {
        var all = new List<T>(values.Length * values[0].Count);
        foreach (var list in values)
        {
            to.Write7BitEncodedInt(list.Count);
            all.AddRange(list);
        }

        if (all.Count > 0) items.Write(CollectionsMarshal.AsSpan(all), to);
    }

    public override IReadOnlyList<T>[] Read(int count, BinaryReader from)
    {
        var (lengths, total) = (new int[count], 0);
        for (var place = 0; place < count; place++) total += lengths[place] = from.Read7BitEncodedInt();

        ReadOnlySpan<T> rest = total > 0 ? items.Read(total, from) : [];
        var lists = new IReadOnlyList<T>[count];
        for (var place = 0; place < count; place++)
        {
            lists[place] = rest[..lengths[place]].ToArray();
            rest = rest[lengths[place]..];
        }

        return lists;
    }
}
