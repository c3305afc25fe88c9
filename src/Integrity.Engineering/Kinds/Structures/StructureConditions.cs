namespace Integrity.Engineering.Kinds;

/// <summary>The conditions on how a structure is run.</summary>
internal static class StructureConditions
{
    private const string UntilRepaired = "until the immediate repairs are done.";

    public static IEnumerable<Statement> Of(Structure structure, RiskModel model, IReadOnlyList<PlannedRepair> repairs)
    {
        if (model.Defects.Count == 0)
        {
            yield return Statement.Of(
                "file-lists-nothing",
                $"{model.Input.Latest.Name} lists no defects at all. This result holds only if that file is the complete report.");
        }

        if (TemporaryLimit.PressureMPa(structure, model) is { } limit)
            yield return Statement.Of("temporary-pressure", $"Keep the pressure at or below {Quantity.MPa(limit).AtMost} {UntilRepaired}");
        else if (TemporaryLimit.Share(structure, model) is { } share)
            yield return Statement.Of("temporary-load", $"Keep the load at or below {Math.Floor(100 * share)} % of the assessed one {UntilRepaired}");

        if (TemporaryLimit.Unproven(model) is [_, ..] unproven)
        {
            yield return Statement.Of(
                "limit-unproven", $"The present strength of {Phrases.Some(unproven)} is not known, so that limit is not shown to be safe.");
        }

        if (model.Assessment.Comparisons is [.., var last]
            && last.Missing.Where(defect => defect.NeedsExplaining).Select(defect => defect.Id).ToList() is [_, ..] missing)
        {
            yield return Statement.Of(
                "no-longer-reported",
                $"Find out what became of {Phrases.Some(missing)} in {last.Earlier}: no longer reported, and not assessed.");
        }

        var highest = repairs.Min(repair => repair.PressureLimitMPa) ?? structure.Loads.Pressure?.Megapascals;
        yield return highest is { } pressure
            ? Statement.Of("highest-pressure", $"Operate at no more than {Quantity.MPa(pressure).AtMost:0.####}.")
            : new("highest-load", "Do not exceed the assessed loads.");
    }
}
