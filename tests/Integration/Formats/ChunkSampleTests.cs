using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Chunks;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Integration.Formats;

/// <summary>A chunk holds all that the JSON would, and every chunk that any format has stored must still be read whole.</summary>
public class ChunkSampleTests
{
    public static string NewestFolder => Path.Combine(EventSamples.Root, $"format-{StoreSchema.Format}", "chunks");

    [Fact]
    public void Every_field_of_a_defect_and_of_its_result_comes_back()
    {
        AssertComesBack(FullAndBare<Defect>());
        AssertComesBack(FullAndBare<DefectResult>());
    }

    [Fact]
    public void The_stored_samples_are_read_with_nothing_lost()
    {
        AssertStillRead<Defect>();
        AssertStillRead<DefectResult>();
    }

    [Theory]
    [InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void A_figure_that_is_no_number_is_refused(double figure)
    {
        var sound = FullAndBare<DefectResult>()[0];
        Assert.Throws<ArgumentException>(() => ChunkedList.Of([sound, sound with { Erf = figure }]));
        Assert.Throws<ArgumentException>(() => ChunkedList.Of([sound with { PfByYear = [0.1, figure] }]));
    }

    [Fact]
    public void A_chunk_that_is_cut_short_is_refused()
    {
        var whole = Chunk.Pack(FullAndBare<DefectResult>(), 0, Column.Of<DefectResult>()).ToArray();
        for (var length = 0; length < whole.Length; length += 97)
            Assert.Throws<InvalidDataException>(() => Chunk.Unpack<DefectResult>(whole[..length]));
    }

    /// <summary>One with every field set, one with only those that are required, and the first again.</summary>
    internal static T[] FullAndBare<T>()
    {
        var full = (JsonObject)FixtureWriter.Filled(typeof(T), typeof(T).Name, []);
        var bare = new JsonObject(Column.Contract(typeof(T)).Properties.Where(field => field.IsRequired)
            .Select(field => KeyValuePair.Create(field.Name, full[field.Name].DeepClone())));
        return [.. new[] { full, bare, full }.Select(item => item.Deserialize<T>(AssessmentJson.Options))];
    }

    private static void AssertComesBack<T>(T[] items) => Assert.Equal(
        JsonSerializer.Serialize(items, AssessmentJson.Options),
        JsonSerializer.Serialize(Chunk.Unpack<T>(Chunk.Pack(items, 0, Column.Of<T>()).ToArray()), AssessmentJson.Options));

    private static void AssertStillRead<T>()
    {
        var samples = Directory.GetFiles(EventSamples.Root, $"{typeof(T).Name}.bin", SearchOption.AllDirectories);
        Assert.NotEmpty(samples);
        foreach (var sample in samples)
        {
            Format1Tests.AssertHolds(
                JsonNode.Parse(File.ReadAllBytes(Path.ChangeExtension(sample, "json"))),
                JsonSerializer.SerializeToNode(Chunk.Unpack<T>(File.ReadAllBytes(sample)), AssessmentJson.Options));
        }
    }
}
