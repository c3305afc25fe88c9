using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Inspections;

namespace Integrity.Domain.Inspections;

/// <param name="Ruling">It names the inspection that last reported the defect, and its id there.</param>
/// <param name="ReportedOn">That inspection's date.</param>
internal sealed record DefectCleared(DefectRuling Ruling, DateOnly ReportedOn) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state with { Rulings = state.Rulings.Add(new(state.Version, By, Ruling)) };

    public override string Describe() =>
        $"{Ruling.DefectId} of the inspection of {ReportedOn:O}{(Ruling.OverrulesFile == true ? "" : ", which is no longer reported,")} "
        + $"{Ruling.Says()}. Reason: {Ruling.Reason}";
}

internal static class Clearing
{
    /// <summary>Rules that our result for a disputed defect stands. The defect stays, and is judged by its size.</summary>
    public static Decision OverruleFile(
        StructureRecord state, DefectSource source, string reason, WorkflowCatalogue workflows, Act act)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        var ruling = new DefectRuling(source.InspectionId, source.Id, act.Today, reason) { OverrulesFile = true };
        return InputChange.Reassess(state, [new DefectCleared(ruling, source.InspectedOn)], "a ruling settled a dispute", workflows, act);
    }

    /// <summary>Only a defect that an inspection has looked for, and not found, can be ruled away.</summary>
    /// <param name="state">The structure.</param>
    /// <param name="name">As the result names the defect.</param>
    /// <param name="from">Where the defect comes from; null if the last inspection reports it.</param>
    /// <param name="reason">The engineer's evidence.</param>
    /// <param name="workflows">For the run that follows.</param>
    /// <param name="act">Who and when.</param>
    public static Decision Clear(StructureRecord state, string name, DefectSource? from, string reason, WorkflowCatalogue workflows, Act act)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        if (from?.IsCarriedForward() != true)
            return Refusals.Invalid($"The last inspection reports {name}, so a ruling cannot clear it. Repair it, or record its size from a dig.");
        if (!from.IsDisputed())
            return Refusals.Invalid($"A ruling cannot clear {name}, because {from.Says()}. Inspect it, repair it, or record a dig.");

        var cleared = new DefectCleared(new(from.InspectionId, from.Id, act.Today, reason), from.InspectedOn);
        return InputChange.Reassess(state, [cleared], "a ruling cleared a defect", workflows, act);
    }
}
