namespace Integrity.Engineering.Structures;

/// <summary>A steel structure with flaws: a pipeline, vessel, tank or plate.</summary>
public sealed partial record Structure : Asset
{
    public required Geometry Geometry { get; init; }

    public required Material Material { get; init; }

    public required Loads Loads { get; init; }

    public Weld Weld { get; init; } = new();

    public ScreeningSettings Settings { get; init; } = new();

    public Uncertainty Uncertainty { get; init; } = new();

    public static Structure Pipeline(Length outerDiameter, Length wall, Material material, Stress pressure) => new()
    {
        Id = "pipeline",
        Kind = "pipeline",
        Geometry = new(wall, outerDiameter),
        Material = material,
        Loads = new(pressure),
        Seam = new(),
    };

    public static Structure Plate(Length width, Length wall, Material material, Stress membrane, Stress bending = default) => new()
    {
        Id = "plate",
        Kind = "plate",
        Geometry = new(wall, Width: width),
        Material = material,
        Loads = new(MembraneStress: membrane, BendingStress: bending),
        Settings = new() { SafetyFactor = ScreeningSettings.GeneralSafetyFactor },
    };

    /// <summary>
    /// The structure at another operating pressure. A load case with a pressure of its own rises in proportion but never falls,
    /// because it may be a test or a surge that the new limit does not touch.
    /// </summary>
    public Structure AtPressure(Stress pressure)
    {
        var rise = Loads.Pressure is { Megapascals: > 0 and var before } ? Math.Max(1, pressure.Megapascals / before) : 1;
        LoadCase Raised(LoadCase load) => load.Pressure is { } own ? load with { Pressure = new(own.Megapascals * rise) } : load;
        return this with { Loads = Loads with { Pressure = pressure, Cases = [.. Loads.Cases.Select(Raised)] } };
    }

    /// <summary>As <see cref="AtPressure"/>, and remembers the pressure that a lower one replaces.</summary>
    internal Structure TurnedTo(Stress pressure)
    {
        var (changed, full) = (AtPressure(pressure), Loads.FullPressure ?? Loads.Pressure);
        return changed with { Loads = changed.Loads with { FullPressure = pressure.Megapascals < full?.Megapascals ? full : null } };
    }
}
