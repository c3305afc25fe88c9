using System.Buffers;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization.Metadata;

namespace Integrity.Application.Chunks;

/// <summary>
/// One field of a record. Its column holds the count of values, a flag for each record unless all give one, and the values.
/// </summary>
internal abstract class Field<TRecord>(string name)
{
    public string Name => name;

    public static Field<TRecord> Of(JsonPropertyInfo property) =>
        (Field<TRecord>)Activator.CreateInstance(typeof(Field<,>).MakeGenericType(typeof(TRecord), property.PropertyType), property)!;

    public abstract void Write(ReadOnlySpan<TRecord> records, BinaryWriter to);

    public abstract IFieldValues<TRecord> Read(string form, int records, BinaryReader from);
}

/// <summary>What was read of one field, before its records are made.</summary>
internal interface IFieldValues<TRecord>
{
    /// <summary>Its place among the constructor's parameters, if it has one.</summary>
    int? Parameter { get; }

    object? At(int place);

    void SetOn(TRecord[] records);
}

internal sealed class Field<TRecord, TValue>(JsonPropertyInfo property) : Field<TRecord>(property.Name)
{
    private readonly int? parameter = property.AssociatedParameter?.Position;
    private readonly Func<TRecord, TValue> get = Declared(property).GetMethod!.CreateDelegate<Func<TRecord, TValue>>();
    private readonly Action<TRecord, TValue>? set = Declared(property).SetMethod?.CreateDelegate<Action<TRecord, TValue>>();

    private Column<TValue> Values => field ??= Column.Of<TValue>();

    public override void Write(ReadOnlySpan<TRecord> records, BinaryWriter to)
    {
        var (values, flags, count) = (ArrayPool<TValue>.Shared.Rent(records.Length), ArrayPool<byte>.Shared.Rent(records.Length), 0);
        for (var place = 0; place < records.Length; place++)
        {
            var value = get(records[place]);
            flags[place] = value is null ? (byte)0 : (byte)1;
            if (flags[place] == 1) values[count++] = value;
        }

        if (count > 0) Write(values.AsSpan(0, count), count < records.Length ? flags.AsSpan(0, records.Length) : [], to);
        ArrayPool<TValue>.Shared.Return(values, clearArray: count > 0 && RuntimeHelpers.IsReferenceOrContainsReferences<TValue>());
        ArrayPool<byte>.Shared.Return(flags);
    }

    public override IFieldValues<TRecord> Read(string form, int records, BinaryReader from)
    {
        if (form != Values.Form) throw new InvalidDataException($"The field {Name} is stored as {form}, not as {Values.Form}.");

        var count = from.Read7BitEncodedInt();
        if (count == records) return new Stored(this, Values.Read(count, from));

        var (flags, given, spread) = (from.ReadBytes(records), Values.Read(count, from), new TValue[records]);
        for (int place = 0, next = 0; place < records; place++)
        {
            if (flags[place] == 1) spread[place] = given[next++];
        }

        return new Stored(this, spread);
    }

    private static PropertyInfo Declared(JsonPropertyInfo property) => (PropertyInfo)property.AttributeProvider!;

    private void Write(ReadOnlySpan<TValue> values, ReadOnlySpan<byte> flags, BinaryWriter to)
    {
        to.Write(Name);
        to.Write(Values.Form);
        to.Write(0);
        var start = to.BaseStream.Position;
        to.Write7BitEncodedInt(values.Length);
        to.Write(flags);
        Values.Write(values, to);

        var end = to.BaseStream.Position;
        to.BaseStream.Position = start - sizeof(int);
        to.Write((int)(end - start));
        to.BaseStream.Position = end;
    }

    private sealed class Stored(Field<TRecord, TValue> of, TValue[] values) : IFieldValues<TRecord>
    {
        public int? Parameter => of.parameter;

        public object? At(int place) => values[place];

        public void SetOn(TRecord[] records)
        {
            for (var place = 0; place < records.Length; place++)
            {
                if (values[place] is not null) of.set!(records[place], values[place]);
            }
        }
    }
}
