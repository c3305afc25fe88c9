using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Integrity.Engineering.Probabilistic;

/// <summary>Writes a list of numbers on one line. With a line for each number, a large result is twice the size and hard to read.</summary>
internal sealed class OneLineList<T> : JsonConverter<IReadOnlyList<T>> where T : struct, IFloatingPoint<T>, IUtf8SpanFormattable
{
    private const int LongestNumber = 26;

    public override IReadOnlyList<T>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<T[]>(ref reader, options);

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<T> value, JsonSerializerOptions options)
    {
        var text = value.Count <= 64 ? stackalloc byte[value.Count * LongestNumber + 2] : new byte[value.Count * LongestNumber + 2];
        text[0] = (byte)'[';
        var length = 1;
        foreach (var number in value as T[] ?? [.. value])
        {
            if (length > 1) text[length++] = (byte)',';
            length += ShortNumbers.Write(number, text[length..]);
        }

        text[length++] = (byte)']';
        writer.WriteRawValue(text[..length], skipInputValidation: true);
    }
}

internal sealed class OneLineMoments : JsonConverter<Moments>
{
    public override Moments Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var moments = new Moments();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isMean = reader.ValueTextEquals("mean"u8);
            reader.Read();
            moments = isMean ? moments with { Mean = reader.GetSingle() } : moments with { Sd = reader.GetSingle() };
        }

        return moments;
    }

    public override void Write(Utf8JsonWriter writer, Moments value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[64];
        Span<byte> mean = stackalloc byte[24], sd = stackalloc byte[24];
        mean = mean[..ShortNumbers.Write(value.Mean, mean)];
        sd = sd[..ShortNumbers.Write(value.Sd, sd)];
        Utf8.TryWrite(text, $"{{\"mean\":{mean},\"sd\":{sd}}}", out var length);
        writer.WriteRawValue(text[..length], skipInputValidation: true);
    }
}
