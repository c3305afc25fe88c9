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

        foreach (var condition in Temporary(structure, TemporaryLimit.Of(structure, model))) yield return condition;

        var highest = repairs.Min(repair => repair.PressureLimitMPa) ?? structure.Loads.Pressure?.Megapascals;
        if (model.Kind.WallRemedy(model) is (null, var advice)) yield return advice;
        else if (highest is not { } pressure) yield return new("highest-load", "Do not exceed the assessed loads.");
        else yield return Statement.Of("highest-pressure", $"Operate at no more than {Quantity.MPa(pressure).AtMost:0.####}.");
    }

    public static Statement NoSafeLoad(Structure structure, TemporaryLimit limit)
    {
        var load = structure.Loads.Liquid is not null ? "liquid level" : structure.Loads.Pressure is null ? "load" : "pressure";
        var what = limit.Unsafe.Count > 0 ? Phrases.Some(limit.Unsafe) : "the sound wall";
        return Statement.Of(
            "no-safe-load",
            $"No {load} is safe: even the lowest leaves {what} without the required reserve. Take it out of service {UntilRepaired}");
    }

    /// <summary>Only a pressure can be ordered down. A tank's level and a plate's load are changed in structure.json.</summary>
    public static (double? PressureMPa, Statement Advice) WallRemedy(Structure structure, RiskModel model)
    {
        var share = new SoundWall(model.Input).HighestShare();
        if (share is 0 or 1)
        {
            var cause = share == 0 ? "Relieve the loads other than the pressure" : "Lower the loads of that load case";
            return (null, Statement.Of("relieve-wall", $"No repair makes the sound wall acceptable. {cause}, and assess again."));
        }

        var limit = Throttle.Limit(structure, share);
        var cost = model.Settings.Planning.Costs.PressureReductionPerPercent is null ? " The cost of that is not counted." : "";
        return structure.Loads is { Liquid: null, Pressure.Megapascals: var pressure }
            ? (Rounding.Down(share * pressure), Statement.Of("lower-for-wall", $"The sound wall needs {limit}.{cost}"))
            : (null, Statement.Of("lower-for-wall", $"No repair makes the sound wall acceptable. Keep {limit}, and assess again."));
    }

    private static IEnumerable<Statement> Temporary(Structure structure, TemporaryLimit? limit)
    {
        if (limit is null) yield break;
        if (limit.Share == 0)
        {
            yield return NoSafeLoad(structure, limit);
            yield break;
        }

        var code = limit.PressureMPa(structure) is null ? "temporary-load" : "temporary-pressure";
        var cases = structure.Loads.Cases.Any(load => load.Pressure is not null) ? " Lower the load cases' pressures in proportion." : "";
        yield return Statement.Of(code, $"Keep {Throttle.Limit(structure, limit.Share)} {UntilRepaired}{cases}");
        if (limit.Unproven.Count == 0) yield break;
        yield return Statement.Of(
            "limit-unproven",
            $"The present strength of {Phrases.Some(limit.Unproven)} is not known, so that limit is not shown to be safe.");
    }
}
