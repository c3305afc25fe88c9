using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Host.Store;

namespace Integrity.Tests.Integration.Formats;

/// <summary>Where the fixtures of format 1 are.</summary>
internal static class Format1
{
    /// <summary>The structure whose run was half done when the backup was taken.</summary>
    public const string Unfinished = "unfinished";

    public static DateTimeOffset NextDay { get; } = new(2026, 12, 2, 9, 0, 0, TimeSpan.Zero);

    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Integration", "Formats", "Fixtures", "format-1");

    public static string Events => Path.Combine(Folder, "events");

    public static string Backup => Path.Combine(Folder, "history.backup.zip");

    public static string Statuses => Path.Combine(Folder, "history.statuses.json");

    public static string Checkpoint => Path.Combine(Folder, "checkpoint.json");

    public static string Evidence => Path.Combine(Folder, "certificate.evidence.zip");

    public static string PublicKey => Path.Combine(Folder, "public-key.pem");

    /// <summary>Without the deadlines, which are worded afresh each time and are not stored.</summary>
    public static async Task<JsonNode> StatusesAsync(StoreSession session) => JsonSerializer.SerializeToNode(
        (await session.Portfolio.AllAsync(default))
            .Select(state => StructureStatus.Of(state, DateOnly.FromDateTime(NextDay.Date)) with { Due = [] }),
        AssessmentJson.Options);
}
