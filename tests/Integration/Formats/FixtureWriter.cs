using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Integrity.Application.Backups;
using Integrity.Application.Chunks;
using Integrity.Application.Evidence;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Formats;

/// <summary>Writes the fixtures, and runs only when asked. The README beside them gives the commands.</summary>
public class FixtureWriter
{
    private static readonly JsonSerializerOptions Described = new(AssessmentJson.Indented)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    [Fact(Explicit = true)]
    public void AddEventSamples()
    {
        Directory.CreateDirectory(EventSamples.NewestFolder);
        foreach (var type in MartenSetup.EventTypes.Where(type => !EventSamples.Has(type)))
            Write(Path.Combine(EventSamples.NewestFolder, EventSamples.FileNameOf(type)), Filled(type, type.Name, []));
    }

    [Fact(Explicit = true)]
    public void AddChunkSamples()
    {
        Directory.CreateDirectory(ChunkSampleTests.NewestFolder);
        Add<Defect>();
        Add<DefectResult>();

        static void Add<T>()
        {
            var path = Path.Combine(ChunkSampleTests.NewestFolder, typeof(T).Name);
            if (File.Exists($"{path}.bin")) return;

            var items = ChunkSampleTests.FullAndBare<T>();
            Write($"{path}.json", JsonSerializer.SerializeToNode(items, AssessmentJson.Options));
            File.WriteAllBytes($"{path}.bin", Chunk.Pack(items, 0, Column.Of<T>()));
        }
    }

    [Fact(Explicit = true)]
    public async Task WriteAll()
    {
        Assert.False(Directory.Exists(Format1.Events), "A released format's fixtures are never written again. Mend the program instead.");
        await using var history = new SampleHistory();
        await history.InitializeAsync();
        var system = history.System;
        foreach (var sample in new[] { "brake-disc", "vehicle-frame", "tractor", "fleet", "pressure-vessel", "bridge-girder" })
            await SampleHistory.LoadSampleAsync(system, sample);
        await system.SendAsync(new WithdrawMethod("modified-b31g", "0", TestSystem.Ann, "A trial version.") { EvenIfUnused = true });

        await system.RestartAsync();
        await system.LoadAsync(Format1.Unfinished, TestLine.Sound);
        await system.SendAsync(new StartRun(Format1.Unfinished, TestSystem.Ann));
        await system.Session.SendAsync(new RunStep(new StepKey(Format1.Unfinished, 1, Stage.Screening)));

        AddEventSamples();
        await system.Session.Get<BackupWriter>().WriteAsync(Format1.Backup, withKeys: false, default);
        Write(Format1.Statuses, await Format1.StatusesAsync(system.Session));
        File.Copy(history.CertificateEvidence, Format1.Evidence);
        await File.WriteAllBytesAsync(Format1.PublicKey, history.FirstKey.Content);
        await File.WriteAllBytesAsync(Format1.Checkpoint, EvidenceJson.Write(history.Checkpoint));
    }

    private static void Write(string path, JsonNode json) => File.WriteAllText(path, json.ToJsonString(Described) + "\n");

    /// <summary>A made-up value with every stored field set, the optional ones too, so that none can be lost unnoticed.</summary>
    internal static JsonNode Filled(Type declared, string name, Type[] within)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var shape = Described.GetTypeInfo(type);
        return shape.Kind switch
        {
            JsonTypeInfoKind.Enumerable => new JsonArray(Filled(shape.ElementType, name, within)),
            JsonTypeInfoKind.Dictionary =>
                new JsonObject { [Filled(shape.KeyType, "key", within).ToString()] = Filled(shape.ElementType, name, within) },
            JsonTypeInfoKind.Object => new JsonObject(shape.Properties
                .Where(field => field.Get is not null && (field.Set is not null || field.AssociatedParameter is not null))
                .Where(field => !within.Contains(field.PropertyType))
                .Select(field => KeyValuePair.Create(field.Name, Filled(field.PropertyType, field.Name, [.. within, type])))),
            _ => JsonSerializer.SerializeToNode(Plain(type, name), type, Described),
        };
    }

    private static object Plain(Type type, string name) => type switch
    {
        { IsEnum: true } => Enum.GetValues(type).Cast<object>().Last(),
        _ when type == typeof(string) => $"sample of {name}",
        _ when type == typeof(DateOnly) => new DateOnly(2026, 3, 2),
        _ when type == typeof(DateTimeOffset) => new DateTimeOffset(2026, 3, 2, 9, 0, 0, TimeSpan.Zero),
        _ when type == typeof(TimeSpan) => TimeSpan.FromHours(2),
        _ when type == typeof(Moments) => new Moments(2.25f, 0.5f),
        _ when type == typeof(Guid) => Guid.AllBitsSet,
        _ => Convert.ChangeType(2.25, type),
    };
}
