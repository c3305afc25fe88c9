using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Planning;

internal static class RecordingRules
{
    /// <summary>Why the work does not close the order, with the remedy; null when it does.</summary>
    /// <param name="order">The order as approved.</param>
    /// <param name="done">What is to be recorded.</param>
    /// <param name="asset">The asset that it was done on.</param>
    /// <param name="inspection">The inspection that the order came from. Without it, only a measure that always suits may stand in.</param>
    public static string? WhyNot(PlannedRepair order, CompletedRepair done, Asset asset, Inspection? inspection = null)
    {
        var work = done.Work;
        if (done.DoneOn < inspection?.Date)
            return $"The work is dated {done.DoneOn:O}, before the inspection of {inspection.Date:O}. Correct the date.";
        if (order.Defects.Except(work.Defects).FirstOrDefault() is { } missed)
            return $"The work leaves out {missed}. Record it when every defect of the order is dealt with.";
        if (work.FromM > order.FromM || work.ToM < order.ToM)
            return $"The work covers {work.FromM} to {work.ToM} m, less than the order's {order.FromM} to {order.ToM} m. Cover it all.";
        if (work.Measure != order.Measure) return WhyNotInstead(order, work.Measure, asset, inspection);

        return work.Measure switch
        {
            Measure.Examine when done.Finding is null => "An examination needs its finding: harmless or confirmed.",
            Measure.PressureReduction when !(work.PressureLimitMPa > 0 && work.PressureLimitMPa <= order.PressureLimitMPa) =>
                $"The order limits the pressure to {order.PressureLimitMPa} MPa. Record that limit or a lower one.",
            _ => null,
        };
    }

    private static string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection)
    {
        var refusal = $"\"{taken.Word()}\" cannot stand in for \"{order.Measure.Word()}\"";
        if (order.Measure is Measure.Inspect or Measure.PressureReduction)
            return $"{refusal}, which concerns the whole structure. Do as ordered.";
        if (asset is not Structure structure)
        {
            // A new item of the same design has the same fault.
            var stronger = taken == Measure.Replace && order.Measure != Measure.Redesign;
            return stronger ? null : $"{refusal}. Do as ordered, or assess again with new records.";
        }

        if (taken is Measure.CutOut or Measure.Replace) return null;
        if (taken == Measure.Recoat) return $"{refusal}: a recoat stops external corrosion, but restores no strength. Repair the defect.";
        if (!Suitability.Repairs.Contains(taken)) return $"{refusal}: it repairs nothing. Do as ordered, or cut the defect out.";
        if (inspection is null) return $"{refusal} without the inspection that shows the defects. Do as ordered, or cut the defect out.";

        var ids = order.Defects.ToHashSet();
        return inspection.Defects.FirstOrDefault(
            defect => ids.Contains(defect.Id) && !Suitability.Cures(taken, defect, structure)) is { } left
            ? $"{refusal}: it does not cure {left.Id} ({left.Type.Word()}) on this {structure.Kind}. Do as ordered, or cut the defect out."
            : null;
    }
}
