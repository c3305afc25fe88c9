using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Withdrawals;

/// <summary>An approval, with its certificate or report, that rested on something since corrected or withdrawn.</summary>
internal sealed record Reliance(
    string StructureId, int Run, string ApprovedBy, DateTimeOffset ApprovedAt, string? Document, bool IsCertificate,
    string? SupersededBecause)
{
    public static IEnumerable<Reliance> Of(StructureRecord state, Func<Run, bool> relied) =>
        from run in state.Runs
        where run.Approval is not null && relied(run)
        let document = state.Documents.Find(issued => issued.Run == run.Number)
        select Of(state.Id, run, document);

    private static Reliance Of(string structureId, Run run, IssuedDocument? document) => new(
        structureId, run.Number, run.Approval!.By, run.Approval.At, document?.Number, document?.IsCertificate() == true,
        document is null ? run.EndedBecause : document.SupersededBecause);
}

/// <param name="Entry">Its number in the history.</param>
/// <param name="At">When it was made.</param>
/// <param name="By">Who made it.</param>
/// <param name="Text">What was corrected or withdrawn.</param>
/// <param name="ReliedOnBy">Every approval whose inputs held the mistake, those that had been replaced already too.</param>
internal sealed record Correction(long Entry, DateTimeOffset At, string By, string Text, IReadOnlyList<Reliance> ReliedOnBy)
{
    public static bool IsOne(RecordedEvent recorded) =>
        recorded is StructureCorrected or InspectionWithdrawn or EntryWithdrawn or RepairWithdrawn;

    public static List<Correction> In(string structureId, IReadOnlyList<RecordedEvent<StructureRecord>> history)
    {
        List<StructureRecord> states = [StructureRecord.Blank(structureId)];
        foreach (var next in history) states.Add(states[^1].After(next));

        var corrections = new List<Correction>();
        foreach (var (index, next) in history.Index().Where(entry => IsOne(entry.Item)))
        {
            var relied = Reliance.Of(
                states[^1], run => run.InputsVersion <= index && Held(states[(int)run.InputsVersion], next, states[index]));
            corrections.Add(new Correction(index + 1, next.At, next.By, next.Describe(), [.. relied]));
        }

        return corrections;
    }

    private static bool Held(StructureRecord inputs, RecordedEvent correction, StructureRecord before) => correction switch
    {
        StructureCorrected corrected => HeldOldValue(inputs.Definition!, before.Definition!, corrected.Definition),
        InspectionWithdrawn withdrawn => inputs.Inspections.Exists(inspection => inspection.InspectionId == withdrawn.InspectionId),
        RepairWithdrawn withdrawn => inputs.FindOrder(withdrawn.Order)?.Done is { } done && done == before.FindOrder(withdrawn.Order)?.Done,
        EntryWithdrawn withdrawn => inputs.Incidents.Exists(entry => entry.Number == withdrawn.Entry)
            || inputs.MatchOverrides.Exists(entry => entry.Number == withdrawn.Entry)
            || inputs.FieldMeasurements.Exists(entry => entry.Number == withdrawn.Entry)
            || inputs.Rulings.Exists(entry => entry.Number == withdrawn.Entry),
        _ => false,
    };

    // A wrong value may have come through several earlier corrections of other values.
    private static bool HeldOldValue(Definition used, Definition before, Definition after)
    {
        static string? Value(Definition definition, string key) => definition.Settings.FirstOrDefault(given => given.Key == key)?.Value;

        return used.SameFilesAs(before)
            || before.Attachments.Except(after.Attachments).Intersect(used.Attachments).Any()
            || before.Settings.Concat(after.Settings).Select(setting => setting.Key)
                .Any(key => Value(before, key) != Value(after, key) && Value(used, key) == Value(before, key));
    }
}
