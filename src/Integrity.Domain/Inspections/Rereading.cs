using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Inspections;

/// <param name="Inspection">Replaces the one of the same id. Whoever imported the file stays its supplier.</param>
/// <param name="Reader">The id of the method that read it.</param>
/// <param name="ReaderVersion">Its version.</param>
internal sealed record InspectionReread(InspectionRecorded Inspection, string Reader, string ReaderVersion) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => Inspection.ApplyTo(state);

    public override string Describe() =>
        $"An older reader had read {Inspection.File.Name}, so version {ReaderVersion} of {Reader} read it again. {Inspection.Describe()}";
}

/// <summary>The records that name a defect follow it, where a new reading gives it another id or row.</summary>
internal sealed record RecordsCarriedOver(
    IReadOnlyList<CarriedOrder> Orders, IReadOnlyList<CarriedDig> Digs, IReadOnlyList<CarriedRuling> Rulings) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        Orders.Aggregate(state, (current, carried) => current.WithOrder(carried.Order, carried.ApplyTo)) with
        {
            FieldMeasurements = state.FieldMeasurements.ConvertAll(entry =>
                Digs.FirstOrDefault(dig => dig.Entry == entry.Number) is { } dig
                    ? entry with { Value = entry.Value with { DefectId = dig.DefectId } }
                    : entry),
            Rulings = state.Rulings.ConvertAll(entry =>
                Digs.FirstOrDefault(renamed => renamed.Entry == entry.Number) is { } renamed
                    ? entry with { Value = entry.Value with { DefectId = renamed.DefectId } }
                    : entry),
            MatchOverrides = state.MatchOverrides.ConvertAll(entry =>
                Rulings.FirstOrDefault(ruling => ruling.Entry == entry.Number) is { } ruling
                    ? entry with { Value = entry.Value with { Row = ruling.Row, PreviousRow = ruling.PreviousRow } }
                    : entry),
        };

    public override string Describe()
    {
        string[] moves =
        [
            .. Orders.Select(order => $"order {order.Order} names {string.Join(", ", order.Defects)}"
                + (order.FromM is null ? ", and covers no other defect" : "")),
            .. Digs.Select(dig => $"entry {dig.Entry} is of {dig.DefectId}"),
            .. Rulings.Select(ruling => $"the ruling of entry {ruling.Entry} is on row {ruling.Row}"
                + (ruling.PreviousRow is { } row ? $" and previous row {row}" : "")),
        ];
        return $"Records follow their defects into the new reading: {string.Join("; ", moves)}.";
    }
}

internal sealed record CarriedOrder(int Order, IReadOnlyList<string> Defects, double? FromM, double? ToM)
{
    public RepairOrder ApplyTo(RepairOrder order) => order with { Work = order.Work with { Defects = Defects, FromM = FromM, ToM = ToM } };
}

/// <summary>A dig, or a ruling that clears a defect.</summary>
internal sealed record CarriedDig(long Entry, string DefectId);

internal sealed record CarriedRuling(long Entry, int Row, int? PreviousRow);

/// <summary>A run that has calculated nothing yet takes the inputs as they now stand. Earlier runs keep theirs.</summary>
internal sealed record RunInputsRenewed(int Run) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithRun(Run, run => run with { InputsVersion = state.Version });

    public override string Describe() => $"Run {Run} uses the new readings.";
}

internal static class Rereading
{
    /// <summary>
    /// Any change of input would have ended the run, so while it is still due, the state holds the inputs that were read again.
    /// Only another worker on the same step can have renewed them meanwhile.
    /// </summary>
    public static Decision Renew(StructureRecord state, StepKey step, long inputsVersion, IReadOnlyList<StructureEvent> rereadings) =>
        step.DueIn(state)?.InputsVersion == inputsVersion ? new Accepted([.. rereadings, new RunInputsRenewed(step.Run)]) : new Accepted();
}
