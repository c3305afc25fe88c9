using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// A hash of every field that can be reached from a value. It reads fields by reflection, so that one added later cannot be forgotten.
/// It holds for one build only. Equal values may differ in it, which costs only time; unequal ones never agree.
/// </summary>
internal sealed class Fingerprint
{
    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    private readonly BinaryWriter writer;
    private readonly List<object> path = [];

    private Fingerprint(BinaryWriter writer) => this.writer = writer;

    public static UInt128 Of(object value, UInt128 within = default)
    {
        var written = new MemoryStream(512);
        using var writer = new BinaryWriter(written);
        writer.Write(MemoryMarshal.AsBytes([within]));
        new Fingerprint(writer).Add(value);
        return MemoryMarshal.Read<UInt128>(SHA256.HashData(written.GetBuffer().AsSpan(0, (int)written.Length)));
    }

    private void Add(object? value)
    {
        writer.Write(value is not null);
        if (value is null) return;

        var shape = Shapes.GetOrAdd(value.GetType(), Shape.Of);
        writer.Write(shape.Name);
        if (value is double number) writer.Write(number);
        else if (value is string text) writer.Write(text);
        else if (shape.IsPlain) writer.Write(Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture)!);
        else AddParts(value, shape);
    }

    private void AddParts(object value, Shape shape)
    {
        var earlier = path.FindIndex(outer => ReferenceEquals(outer, value));
        writer.Write7BitEncodedInt(earlier + 1);
        if (earlier >= 0) return;

        path.Add(value);
        if (value is Delegate function) Add((function.Method.DeclaringType, function.Method, function.Target));
        else if (shape.IsCollection) AddItems((IEnumerable)value);
        else Array.ForEach(shape.Fields, field => Add(field.GetValue(value)));
        path.RemoveAt(path.Count - 1);
    }

    private void AddItems(IEnumerable items)
    {
        foreach (var item in items)
        {
            writer.Write(true);
            Add(item);
        }

        writer.Write(false);
    }

    /// <param name="Name">Of the type, hashed to keep it short.</param>
    /// <param name="IsPlain">Its text says all of it.</param>
    /// <param name="IsCollection">One of the runtime's, whose fields hold spare room and hash codes that differ between runs.</param>
    /// <param name="Fields">With those that it inherits.</param>
    private sealed record Shape(byte[] Name, bool IsPlain, bool IsCollection, FieldInfo[] Fields)
    {
        public static Shape Of(Type type)
        {
            List<FieldInfo> fields = [];
            for (var part = type; part is not null; part = part.BaseType) fields.AddRange(part.GetFields(OwnFields));
            var isRuntimes = type.IsArray || type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true;
            return new(
                SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(type.ToString()))[..8],
                type.IsPrimitive || type.IsEnum || type.IsAssignableTo(typeof(MemberInfo)),
                isRuntimes && type.IsAssignableTo(typeof(IEnumerable)),
                [.. fields.OrderBy(field => field.Name, StringComparer.Ordinal)]);
        }
    }
}
