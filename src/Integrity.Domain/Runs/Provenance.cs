using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Runs;

/// <summary>A withdrawal, an overruling or a changed setting, which the approver and the document must see.</summary>
/// <param name="Entry">Its number in the history.</param>
/// <param name="By">Who made it.</param>
/// <param name="At">When.</param>
/// <param name="Text">What, and why.</param>
internal sealed record Disclosure(long Entry, string By, DateTimeOffset At, string Text)
{
    /// <summary>Behind <see cref="Text"/>, where that holds a quantity.</summary>
    public Statement? Finding { get; init; }

    public static Disclosure Of(long entry, RecordedEvent change, Statement what) =>
        new(entry, change.By, change.At, what.ToString()) { Finding = what.IfItHasUnits() };

    public string Describe() => Says().ToString();

    public Statement Says() =>
        Statement.Of("disclosure", $"{At.UtcDateTime:yyyy-MM-dd}, {By}, entry {Entry}: {Statement.Behind(Text, Finding)}");
}

/// <summary>
/// Reads from a structure's history who shaped its inputs: everyone who supplied one that is in force, or removed one since the
/// last approval. An event that is not named here counts as an input, so a new kind of event cannot be forgotten.
/// </summary>
internal sealed class Provenance
{
    private static readonly (string, string) SeedKey = ("seed", "");

    /// <summary>Who supplied each input in force, by a key that names the input.</summary>
    private readonly Dictionary<(string Kind, string Name), RecordedEvent> suppliers = [];
    private readonly List<RecordedEvent> removals = [];
    private readonly List<Disclosure> disclosures = [];

    /// <summary>The sizes that came with the record of an order's work, while it is not verified. No entry marks a replacement.</summary>
    private readonly List<(int Order, long? Entry, RecordedEvent Size)> crewSizes = [];
    private RepairRecorded? workBeingRecorded;

    private Provenance()
    {
    }

    /// <summary>In the order of their acts, without <see cref="UnverifiedSizes"/>. The author of a run comes on top of these.</summary>
    public IReadOnlyList<Hand> Hands =>
    [
        .. suppliers.Values.Concat(removals).Where(act => act.By != Actors.Workflow).OrderBy(act => act.At).Select(act => act.Hand())
            .DistinctBy(hand => (hand.Name, string.Join('\n', hand.Issuers))),
    ];

    /// <summary>Since the last approval that led to a document, oldest first.</summary>
    public IReadOnlyList<Disclosure> Disclosures => disclosures;

    /// <summary>A crew's sizes are an operator's to record. They are one person's word until a second has verified their order.</summary>
    public IEnumerable<(int Order, Hand By)> UnverifiedSizes => crewSizes.Select(crew => (crew.Order, crew.Size.Hand()));

    /// <summary>As it stood when the run started.</summary>
    public static Provenance Of(StructureRecord state, Run run) => Of(state.Id, state.History().Take((int)run.InputsVersion));

    public static Provenance Of(StructureRecord state) => Of(state.Id, state.History());

    /// <summary>As recorded with the run. Format 1 recorded none, so there they are read from the history.</summary>
    public static IReadOnlyList<Disclosure> DisclosuresOf(StructureRecord state, Run run) => run.Disclosures ?? Of(state, run).Disclosures;

    /// <summary>For a run with a new seed, on which whoever chose the last one has no bearing.</summary>
    public void ForgetSeed() => suppliers.Remove(SeedKey);

    private static Provenance Of(string id, IEnumerable<RecordedEvent<StructureRecord>> history)
    {
        var provenance = new Provenance();
        var state = StructureRecord.Blank(id);
        foreach (var next in history)
        {
            var after = state.After(next);
            provenance.Follow(state, next, after);
            state = after;
        }

        return provenance;
    }

    private void Follow(StructureRecord before, RecordedEvent next, StructureRecord after)
    {
        var entry = after.Version;
        if (next is not DefectMeasured) workBeingRecorded = next is RepairRecorded { Measure: not Measure.Inspect } repair ? repair : null;

        switch (next)
        {
            case StructureRegistered:
                suppliers[("structure", "")] = next;
                break;
            case StructureCorrected corrected:
                foreach (var key in corrected.Definition.KeysChangedFrom(before.Definition!)) suppliers[("setting", key)] = next;
                Remove();
                break;
            case InspectionRecorded recorded:
                // A correction records an inspection again, as it now reads. It is still its importer's.
                suppliers.TryAdd(("inspection", recorded.InspectionId), next);
                break;
            case InspectionWithdrawn withdrawn:
                suppliers.Remove(("inspection", withdrawn.InspectionId));
                Remove();
                break;
            case EntryWithdrawn withdrawn:
                Forget(withdrawn.Entry);
                Remove();
                break;
            case DefectMeasured:
                if (workBeingRecorded is { } done) crewSizes.Add((done.Order, entry, next));
                else suppliers[KeyOf(entry)] = next;
                Replace(before.FieldMeasurements, after.FieldMeasurements);
                break;
            case RepairVerified verified:
                crewSizes.RemoveAll(crew => crew.Order == verified.Order && verified.Hand().IsSecondTo(crew.Size.Hand()));
                break;
            case MatchOverruled:
                suppliers[KeyOf(entry)] = next;
                if (!Replace(before.MatchOverrides, after.MatchOverrides)) Disclose();
                break;
            case RunStarted started when started.Seed != (before.CurrentRun()?.Seed ?? RunStart.DefaultSeed):
                // Later runs keep the seed, whoever starts them.
                suppliers[SeedKey] = next;
                break;

            // Repairs are the operator's own work. Only clearing a defect by a finding needs a second person, who verifies the order.
            case RepairRecorded { Finding: Finding.Harmless } or RepairWithdrawn:
                Disclose();
                break;

            case AssessmentApproved:
                removals.Clear();
                crewSizes.RemoveAll(crew => crew.Entry is null);
                break;
            case CertificateIssued or ReportIssued:
                disclosures.Clear();
                break;

            // An incident can only make a result worse, and an operator must be free to report one.
            case IncidentRecorded:
            case RepairRecorded or RepairScheduled or RepairOrdered or OrderBroughtForward or OrderCancelled:
            case DeferralRequested or DeferralApproved or DeferralRejected or FieldFilesAttached:
            case MaterialRecorded or LoadsRecorded or RecordsCarriedOver or StructureLabelled:
            case RunStarted or RunEvent or RunEnrolled or EnrolmentFailed or DocumentSuperseded:
            case { By: Actors.Workflow }:
                break;
            default:
                suppliers[KeyOf(entry)] = next;
                Disclose();
                break;
        }

        void Disclose() => disclosures.Add(Disclosure.Of(entry, next, next.Says()));

        void Remove()
        {
            removals.Add(next);
            Disclose();
        }

        bool Replace<T>(IReadOnlyList<Entry<T>> earlier, IReadOnlyList<Entry<T>> later)
        {
            if (later.Count > earlier.Count) return false;

            var replaced = earlier.Select(old => old.Number).Except(later.Select(kept => kept.Number)).ToList();
            foreach (var number in replaced) Forget(number);
            if (workBeingRecorded is { } work) crewSizes.Add((work.Order, null, next));
            else removals.Add(next);
            var what = Statement.Of("event", $"In place of entry {string.Join(", ", replaced)}: {next.Says()}");
            disclosures.Add(Disclosure.Of(entry, next, what));
            return true;
        }
    }

    private void Forget(long entry)
    {
        suppliers.Remove(KeyOf(entry));
        crewSizes.RemoveAll(crew => crew.Entry == entry);
    }

    private static (string, string) KeyOf(long entry) => ("entry", $"{entry}");
}
