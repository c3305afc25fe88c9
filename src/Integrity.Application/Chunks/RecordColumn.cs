using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace Integrity.Application.Chunks;

/// <summary>
/// A column for each field that any of the records gives: its name, its form, its size in bytes, and its values. An empty name ends them.
/// A figure that is derived from others is not stored, and a field that this version does not know is passed over.
/// </summary>
internal sealed class RecordColumn<T> : Column<T> where T : class
{
    private readonly JsonTypeInfo contract = Column.Contract(typeof(T));
    private readonly string? leftOut;

    public RecordColumn()
    {
    }

    /// <param name="leftOut">The name of a field that is stored elsewhere.</param>
    public RecordColumn(string leftOut) => this.leftOut = leftOut;

    public override string Form => "record";

    // Made on first use, because a record may hold others of its own type.
    private Field<T>[] Fields => field ??=
    [
        .. contract.Properties.Where(property => property.Get is not null && property.Name != leftOut)
            .Where(property => property.Set is not null || property.AssociatedParameter is not null).Select(Field<T>.Of),
    ];

    private ConstructorInvoker Constructor => field ??= ConstructorInvoker.Create((ConstructorInfo)contract.ConstructorAttributeProvider!);

    private ParameterInfo[] Parameters => field ??= ((ConstructorInfo)contract.ConstructorAttributeProvider!).GetParameters();

    public override void Write(ReadOnlySpan<T> values, BinaryWriter to)
    {
        foreach (var each in Fields) each.Write(values, to);
        to.Write("");
    }

    public override T[] Read(int count, BinaryReader from)
    {
        var stored = new List<IFieldValues<T>>();
        while (from.ReadString() is { Length: > 0 } name)
        {
            var (form, size) = (from.ReadString(), from.ReadInt32());
            if (Array.Find(Fields, known => known.Name == name) is { } known) stored.Add(known.Read(form, count, from));
            else from.BaseStream.Position += size;
        }

        var records = Construct(count, stored.FindAll(values => values.Parameter is not null));
        foreach (var values in stored.Where(values => values.Parameter is null)) values.SetOn(records);
        return records;
    }

    private T[] Construct(int count, List<IFieldValues<T>> given)
    {
        var defaults = Array.ConvertAll(Parameters, parameter => parameter.HasDefaultValue ? parameter.DefaultValue : null);
        var (records, arguments) = (new T[count], defaults.ToArray());
        for (var place = 0; place < count; place++)
        {
            foreach (var values in given) arguments[values.Parameter!.Value] = values.At(place) ?? defaults[values.Parameter.Value];
            records[place] = (T)Constructor.Invoke(arguments.AsSpan());
        }

        return records;
    }
}
