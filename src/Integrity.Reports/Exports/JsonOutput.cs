using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;

namespace Integrity.Reports.Exports;

/// <summary>Writes the text of <see cref="AssessmentJson.Indented"/>, with a result's long lists shared between the cores.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions InBatches = new(AssessmentJson.Indented)
    {
        Converters = { new LongList<DefectResult>(), new LongList<PlannedRepair>(), new LongList<PlanOption>() },
    };

    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = InBatches.NewLine,
        Encoder = InBatches.Encoder,
        SkipValidation = true,
    };

    public static void Write<T>(Stream output, T value)
    {
        if (value is not Assessment { Defects.Count: > LongList<DefectResult>.Batch } large)
        {
            JsonSerializer.Serialize(output, value, AssessmentJson.Indented);
            return;
        }

        using var writer = new Utf8JsonWriter(output, Layout);
        JsonSerializer.Serialize(writer, large, InBatches);
    }

    private sealed class LongList<T> : JsonConverter<IReadOnlyList<T>>
    {
        public const int Batch = 256;

        public override IReadOnlyList<T>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T[]>(ref reader, options);

        // A few batches are made ahead while the first is written, so the whole text never stands in memory.
        public override void Write(Utf8JsonWriter writer, IReadOnlyList<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            var (depth, ahead) = (writer.CurrentDepth, new Queue<Task<ArrayBufferWriter<byte>>>());
            foreach (var batch in value.Chunk(Batch))
            {
                var buffer = ahead.Count < 4 * Environment.ProcessorCount ? new() : WriteNext();
                ahead.Enqueue(Task.Run(() => Text(batch, depth, buffer)));
            }

            while (ahead.Count > 0) WriteNext();
            writer.WriteEndArray();

            ArrayBufferWriter<byte> WriteNext()
            {
                var text = ahead.Dequeue().GetAwaiter().GetResult();
                writer.WriteRawValue(text.WrittenSpan, skipInputValidation: true);
                writer.Flush();
                return text;
            }
        }

        private static ArrayBufferWriter<byte> Text(T[] batch, int depth, ArrayBufferWriter<byte> buffer)
        {
            // Opening as many lists as lie round the batch gives it its indentation.
            using var writer = new Utf8JsonWriter(buffer, Layout);
            for (var level = 0; level < depth; level++) writer.WriteStartArray();
            writer.Flush();
            buffer.ResetWrittenCount();
            foreach (var item in batch) JsonSerializer.Serialize(writer, item, AssessmentJson.Indented);
            return buffer;
        }
    }
}
