using System.Text.Json;
using System.Text.Json.Serialization;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Deadlines;
using Integrity.Domain.People;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Marten;

namespace Integrity.Application.Structures;

/// <summary>Answers questions about structures. Decisions never use it: they replay the events.</summary>
internal sealed class Portfolio(IDocumentStore store, Journal journal, TimeProvider clock)
{
    public DateOnly Today => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);

    public async Task<IReadOnlyList<StructureRecord>> AllAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return [.. (await session.Query<StructureRecord>().ToListAsync(cancel)).OrderBy(structure => structure.Id, StringComparer.Ordinal)];
    }

    public async Task<IReadOnlyList<StructureRecord>> ManyAsync(IEnumerable<string> ids, CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await session.LoadManyAsync<StructureRecord>(cancel, ids);
    }

    public async Task<IReadOnlyList<string>> IdsAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await session.Query<StructureRecord>().Select(structure => structure.Id).ToListAsync(cancel);
    }

    public async Task<Dictionary<string, StructureRecord>> ByIdAsync(IEnumerable<string> ids, CancellationToken cancel) =>
        (await ManyAsync(ids.Distinct(), cancel)).ToDictionary(structure => structure.Id);

    /// <summary>The units that most structures are shown in, as far as a few of them tell. Null for SI.</summary>
    public async Task<string?> UsualUnitsAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        var some = await session.Query<StructureRecord>().OrderBy(structure => structure.Id).Select(structure => structure.Definition!)
            .Take(15).ToListAsync(cancel);
        return some.Count(definition => definition.ShownIn() == "us") * 2 > some.Count ? "us" : null;
    }

    public async Task<StructureRecord> GetAsync(string id, CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await session.LoadAsync<StructureRecord>(id, cancel) ?? throw new RefusedException(Registration.NotRegistered(id));
    }

    /// <summary>The structure as it was known at the end of a day, in UTC.</summary>
    public async Task<StructureRecord> AsOfAsync(string id, DateOnly day, CancellationToken cancel) =>
        Journal.Fold(id, await EventsAsync(id, day, cancel));

    public async Task<IReadOnlyList<HistoryLine>> HistoryAsync(string id, DateOnly? until, CancellationToken cancel) =>
        [.. (await EventsAsync(id, until, cancel)).Select(HistoryLine.Of)];

    public async Task<IReadOnlyList<Deadline>> DeadlinesAsync(CancellationToken cancel) =>
        [.. (await AllAsync(cancel)).SelectMany(structure => Deadline.Of(structure, Today)).OrderBy(deadline => deadline.Date)];

    private async Task<List<RecordedEvent<StructureRecord>>> EventsAsync(string id, DateOnly? until, CancellationToken cancel)
    {
        var all = await journal.EventsAsync<StructureRecord>(id, null, cancel);
        if (all.Count == 0) throw new RefusedException(Registration.NotRegistered(id));

        List<RecordedEvent<StructureRecord>> known = [.. all.TakeWhile(next => !(DateOnly.FromDateTime(next.At.UtcDateTime) > until))];
        return known.Count > 0 ? known : throw RefusedException.NotFound($"{id} was registered on {all[0].At:yyyy-MM-dd}. Give that day or a later one.");
    }
}

/// <param name="Entry">The event's number in its stream, from 1.</param>
/// <param name="At">When it was recorded.</param>
/// <param name="By">Who acted.</param>
/// <param name="Event">Its type, such as "assessment-approved".</param>
/// <param name="Text">What happened, and why.</param>
internal sealed record HistoryLine(long Entry, DateTimeOffset At, string By, string Event, string Text)
{
    public Authentication? Via { get; init; }

    /// <summary>Of an approval: the run whose result it approved.</summary>
    public int? ApprovedRun { get; init; }

    /// <summary>Behind <see cref="Text"/>.</summary>
    [JsonIgnore]
    public Statement Says { get => field ?? new("event", Text); init; }

    public static HistoryLine Of(RecordedEvent recorded, int index) => new(
        index + 1, recorded.At, recorded.By, JsonNamingPolicy.KebabCaseLower.ConvertName(recorded.GetType().Name), recorded.Describe())
    {
        Via = recorded.Via,
        ApprovedRun = (recorded as Domain.Runs.AssessmentApproved)?.Run,
        Says = recorded.Says(),
    };
}
