using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;

namespace Integrity.Application.Chunks;

/// <summary>The stored form of many values of one type. It holds exactly what their JSON would, under the same names.</summary>
internal abstract class Column<T>
{
    /// <summary>Is stored with each field, so that bytes are never read as another type.</summary>
    public abstract string Form { get; }

    /// <summary>None of the values is null.</summary>
    public abstract void Write(ReadOnlySpan<T> values, BinaryWriter to);

    public abstract T[] Read(int count, BinaryReader from);
}

internal static class Column
{
    private static readonly ConcurrentDictionary<Type, object> Known = new();

    public static Column<T> Of<T>() => (Column<T>)Known.GetOrAdd(typeof(T), Choose);

    private static object Choose(Type type)
    {
        if (type == typeof(string)) return new TextColumn();
        if (type == typeof(double)) return new NumberColumn<double, double>("float64");
        if (type == typeof(float)) return new NumberColumn<float, float>("float32");
        if (type == typeof(Moments)) return new NumberColumn<Moments, float>("mean, sd");
        if (type == typeof(int)) return new NumberColumn<int, int>("int32");
        if (type == typeof(DateOnly)) return new NumberColumn<DateOnly, int>("day");
        if (type == typeof(bool)) return new NumberColumn<bool, byte>("flag");
        if (type.IsEnum) return Make(typeof(WordColumn<>), type);
        if (Nullable.GetUnderlyingType(type) is { } bare) return Make(typeof(NullableColumn<>), bare);
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>))
            return Make(typeof(ListColumn<>), type.GenericTypeArguments[0]);

        var isRecord = type is { IsClass: true, IsSealed: true } && Contract(type).Kind == JsonTypeInfoKind.Object;
        return Make(isRecord ? typeof(RecordColumn<>) : typeof(JsonColumn<>), type);
    }

    public static JsonTypeInfo Contract(Type type)
    {
        AssessmentJson.Options.MakeReadOnly(populateMissingResolver: true);
        return AssessmentJson.Options.GetTypeInfo(type);
    }

    private static object Make(Type column, Type of) => Activator.CreateInstance(column.MakeGenericType(of))!;
}

/// <summary>For a type that has no form of its own.</summary>
internal sealed class JsonColumn<T> : Column<T>
{
    public override string Form => "json";

    public override void Write(ReadOnlySpan<T> values, BinaryWriter to) =>
        to.Write(JsonSerializer.Serialize(values.ToArray(), AssessmentJson.Options));

    public override T[] Read(int count, BinaryReader from) => JsonSerializer.Deserialize<T[]>(from.ReadString(), AssessmentJson.Options)!;
}
