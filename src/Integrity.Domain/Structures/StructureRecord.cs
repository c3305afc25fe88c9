using System.Collections.Immutable;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Structures;

/// <summary>
/// All that is known of one structure. Its inputs, runs and orders share one stream, so a change of input and the lapse of the
/// approval that relied on it are a single commit.
/// </summary>
internal sealed record StructureRecord : IStreamState<StructureRecord>
{
    public static string StreamPrefix => "structure/";

    public required string Id { get; init; }

    public long Version { get; init; }

    /// <summary>Null until the structure is registered.</summary>
    public Definition? Definition { get; init; }

    public string DefinedBy { get; init; } = "";

    /// <summary>Oldest first.</summary>
    public ImmutableList<InspectionRecorded> Inspections { get; init; } = [];

    public ImmutableList<Entry<Incident>> Incidents { get; init; } = [];

    public ImmutableList<Entry<MatchOverride>> MatchOverrides { get; init; } = [];

    public ImmutableList<Entry<FieldMeasurement>> FieldMeasurements { get; init; } = [];

    public ImmutableList<Entry<DefectRuling>> Rulings { get; init; } = [];

    /// <summary>Run n is element n − 1.</summary>
    public ImmutableList<Run> Runs { get; init; } = [];

    /// <summary>Order n is element n − 1.</summary>
    public ImmutableList<RepairOrder> Orders { get; init; } = [];

    public ImmutableList<IssuedDocument> Documents { get; init; } = [];

    public InspectionScheduled? NextInspection { get; init; }

    public ImmutableList<EnrolmentFailed> FailedEnrolments { get; init; } = [];

    /// <summary>The keys of the deadlines that have been announced.</summary>
    public ImmutableList<string> Noticed { get; init; } = [];

    /// <summary>The events that made this state. A state from the read model lacks them, so no decision may use one.</summary>
    private ImmutableList<RecordedEvent<StructureRecord>> Events { get; init; } = [];

    public static StructureRecord Blank(string id) => new() { Id = id };

    public StructureRecord After(RecordedEvent<StructureRecord> next) =>
        next.ApplyTo(this with { Version = Version + 1, Events = Events.Add(next) });

    public IReadOnlyList<RecordedEvent<StructureRecord>> History() =>
        Events.Count == Version ? Events : throw new InvalidOperationException($"This state of {Id} was not replayed from its events.");

    public Run? CurrentRun() => Runs.IsEmpty ? null : Runs[^1];

    public Run? FindRun(int number) => number >= 1 && number <= Runs.Count ? Runs[number - 1] : null;

    public RepairOrder? FindOrder(int number) => number >= 1 && number <= Orders.Count ? Orders[number - 1] : null;

    public StructureRecord WithRun(int number, Func<Run, Run> change) => this with { Runs = Runs.SetItem(number - 1, change(Runs[number - 1])) };

    public StructureRecord WithOrder(int number, Func<RepairOrder, RepairOrder> change) =>
        this with { Orders = Orders.SetItem(number - 1, change(Orders[number - 1]).RevisedFrom(Orders[number - 1])) };
}

internal abstract record StructureEvent : RecordedEvent<StructureRecord>;

/// <param name="Number">The event's number in the history, by which it can be withdrawn.</param>
/// <param name="By">Who entered it.</param>
/// <param name="Value">What was entered.</param>
internal sealed record Entry<T>(long Number, string By, T Value);
