using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Inspections;
using Integrity.Domain.Keys;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Npgsql;

namespace Integrity.Application.Auditing;

/// <summary>What the logged events say that the rest of the store must hold.</summary>
internal sealed class Replay
{
    private readonly Dictionary<string, StructureRecord> structures = [];
    private readonly Dictionary<string, Campaign> campaigns = [];
    private bool isAbandoned;

    public List<KeyLink> Keys { get; } = [];

    /// <summary>Each file that an event names, by its hash.</summary>
    public Dictionary<string, string> Files { get; } = [];

    /// <summary>Those of the files that name the chunks of a result.</summary>
    public HashSet<string> Indexes { get; } = [];

    public void NoteChunks(IEnumerable<string> hashes, string whose)
    {
        foreach (var (number, hash) in hashes.Index()) Files.TryAdd(hash, $"Chunk {number + 1} of {whose}");
    }

    /// <summary>States replayed from a damaged log would only blame the wrong rows.</summary>
    public void Abandon() => isAbandoned = true;

    public void Add(LogEntry entry, JsonElement json)
    {
        if (LogEntry.TypeNamed(entry.Type) == typeof(DefectsRecorded)) return;

        NoteFiles(json, entry.Stream);
        var read = entry.Read();
        RunResult?[] results = [(read as PlanProposed)?.Result, (read as PlanProposed)?.MandatoryOnly, (read as RunFoundUnchanged)?.Result];
        Indexes.UnionWith(results.OfType<RunResult>().Where(result => ResultIndex.Is(result.File)).Select(result => result.File.Sha256));
        switch (read)
        {
            case DefectsChunked chunked: NoteChunks(chunked.Chunks, entry.Stream); break;
            case SigningKeyAdopted adopted: Keys.Add(KeyLink.Of(adopted)); break;
            case RecordedEvent<StructureRecord> next: Apply(structures, entry.Stream, next); break;
            case RecordedEvent<Campaign> next: Apply(campaigns, entry.Stream, next); break;
        }
    }

    public async Task<Check> CheckReadModelsAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        var problems = new Problems();
        if (isAbandoned) return new Check("read-models", "", ["They cannot be checked against a damaged log."]);

        await CompareAsync(connection, "mt_doc_structure", structures, problems, cancel);
        await CompareAsync(connection, "mt_doc_campaign", campaigns, problems, cancel);
        return new Check("read-models", "The state shown for each structure and campaign follows from the log.", problems.ToList());
    }

    private static void Apply<TState>(Dictionary<string, TState> states, string stream, RecordedEvent<TState> next)
        where TState : class, IStreamState<TState>
    {
        var id = stream[TState.StreamPrefix.Length..];
        states[id] = (states.GetValueOrDefault(id) ?? TState.Blank(id)).After(next);
    }

    private static async Task CompareAsync<TState>(
        NpgsqlConnection connection, string table, Dictionary<string, TState> replayed, Problems problems, CancellationToken cancel)
        where TState : class, IStreamState<TState>
    {
        var unseen = replayed.Keys.ToHashSet();
        await connection.EachRowAsync($"select id, data from integrity.{table}", [], Visit, cancel);
        problems.AddAll(unseen.Select(id => $"{TState.StreamPrefix}{id} is missing from {table}. integrity rebuild mends that."));

        void Visit(NpgsqlDataReader row)
        {
            var id = row.GetString(0);
            if (!unseen.Remove(id)) problems.Add($"{TState.StreamPrefix}{id} is in {table}, and has no events.");
            else if (!IsSame(row.GetFieldValue<byte[]>(1), replayed[id]))
                problems.Add($"{TState.StreamPrefix}{id} in {table} does not follow from its events. integrity rebuild mends that.");
        }
    }

    // The row goes through today's type, so that one written by an earlier version compares as the program reads it.
    private static bool IsSame<TState>(byte[] row, TState replayed)
    {
        try
        {
            var options = AssessmentJson.Options;
            return JsonElement.DeepEquals(
                JsonSerializer.SerializeToElement(JsonSerializer.Deserialize<TState>(row, options), options),
                JsonSerializer.SerializeToElement(replayed, options));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private void NoteFiles(JsonElement value, string stream)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray()) NoteFiles(item, stream);
        }

        if (value.ValueKind != JsonValueKind.Object) return;
        if (value.GetPropertyCount() == 2 && value.TryGetProperty("sha256", out var hash) && value.TryGetProperty("name", out var name))
            Files.TryAdd(hash.ToString(), $"The file {name} of {stream}");
        foreach (var field in value.EnumerateObject()) NoteFiles(field.Value, stream);
    }
}
