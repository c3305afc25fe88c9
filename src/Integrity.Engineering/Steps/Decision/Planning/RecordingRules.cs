namespace Integrity.Engineering.Planning;

internal static class RecordingRules
{
    /// <summary>Why the work does not close the order, with the remedy; null when it does.</summary>
    /// <param name="order">The order as approved.</param>
    /// <param name="done">What is to be recorded.</param>
    /// <param name="asset">The asset that it was done on.</param>
    /// <param name="inspection">The inspection that the order came from. Without it, only a measure that always suits may stand in.</param>
    /// <param name="say">Puts a finding into the reader's units.</param>
    public static string? WhyNot(
        PlannedRepair order, CompletedRepair done, Asset asset, Inspection? inspection = null, Func<Statement, string>? say = null)
    {
        say ??= finding => finding.ToString();
        var work = done.Work;
        if (done.DoneOn < inspection?.Date)
            return $"The work is dated {done.DoneOn:O}, before the inspection of {inspection.Date:O}. Correct the date.";
        if (order.Defects.Except(work.Defects).FirstOrDefault() is { } missed)
            return $"The work leaves out {missed}. Record it when every defect of the order is dealt with.";
        if (work.FromM > order.FromM || work.ToM < order.ToM)
            return say(Statement.Of("too-short", $"The work covers {Stretch(work)}, less than the order's {Stretch(order)}. Cover it all."));
        if (work.Measure != order.Measure) return WhyNotInstead(order, work.Measure, asset, inspection);

        return work.Measure switch
        {
            Measure.Examine when done.Finding is null => "An examination needs its finding: harmless or confirmed.",
            Measure.PressureReduction when !(work.PressureLimitMPa > 0 && work.PressureLimitMPa <= order.PressureLimitMPa) => say(Statement.Of(
                "too-high",
                $"The order limits the pressure to {Quantity.MPa(order.PressureLimitMPa ?? 0).AtMost}. Record that limit or a lower one.")),
            _ => null,
        };
    }

    private static Statement Stretch(PlannedRepair work) =>
        Statement.Of("place", $"{Quantity.M(work.FromM ?? 0).Bare} to {Quantity.M(work.ToM ?? 0)}");

    private static string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection)
    {
        var why = order.Measure is Measure.Inspect or Measure.PressureReduction
            ? ", which concerns the whole structure. Do as ordered."
            : asset.Traits.WhyNotInstead(order, taken, asset, inspection);
        return why is null ? null : $"\"{taken.Word()}\" cannot stand in for \"{order.Measure.Word()}\"{why}";
    }
}
