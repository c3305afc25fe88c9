using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;

namespace Integrity.Tests.Integration.Formats;

/// <summary>Every event that any format has stored must still be read whole.</summary>
public class EventSampleTests
{
    public static TheoryData<string> Samples => [.. EventSamples.All.Select(path => Path.GetRelativePath(EventSamples.Root, path))];

    [Fact]
    public void Every_event_type_has_a_sample()
    {
        var lacking = MartenSetup.EventTypes.Where(type => !EventSamples.Has(type)).Select(type => type.Name).ToList();
        Assert.True(
            lacking.Count == 0,
            $"No sample of {string.Join(", ", lacking)}. To add them, run these tests with "
            + "-explicit only -method '*.FixtureWriter.AddEventSamples'");
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void An_event_is_read_with_nothing_lost(string sample)
    {
        var json = File.ReadAllBytes(Path.Combine(EventSamples.Root, sample));

        var read = new LogEntry("sample", 1, Path.GetFileNameWithoutExtension(sample), json).Read();

        Format1Tests.AssertHolds(JsonNode.Parse(json), JsonSerializer.SerializeToNode<object>(read, AssessmentJson.Options));
        Assert.NotEmpty(read.Describe());
    }
}

/// <summary>An event's sample stands in the folder of the format that brought it in.</summary>
internal static class EventSamples
{
    public static string Root { get; } = Path.Combine(Repository.Root, "tests", "Integration", "Formats", "Fixtures");

    public static string NewestFolder => Path.Combine(Root, $"format-{StoreSchema.Format}", "events");

    public static IEnumerable<string> All =>
        Directory.GetDirectories(Root, "events", SearchOption.AllDirectories).SelectMany(Directory.GetFiles).Order();

    public static string FileNameOf(Type eventType) => LogEntry.NameOf(eventType) + ".json";

    public static bool Has(Type eventType) => All.Any(path => Path.GetFileName(path) == FileNameOf(eventType));
}
