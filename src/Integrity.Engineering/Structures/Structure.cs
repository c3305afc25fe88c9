using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Units;

namespace Integrity.Engineering.Structures;

/// <summary>A steel structure with flaws: a pipeline, vessel, tank or plate.</summary>
public sealed record Structure : Asset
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

    /// <summary>Level 1 for one flaw on its own. With no inspection date to count from, the response has no due date.</summary>
    public DefectResult Screen(Defect flaw) => new DefectScreening(this, inspectedOn: null).Screen(flaw);

    /// <summary>Each step that <see cref="Screen(Defect)"/> takes, with its formula, numbers and source.</summary>
    public IReadOnlyList<WorkingStep> Explain(Defect flaw)
    {
        var working = new Working();
        new DefectScreening(this, inspectedOn: null).Screen(flaw, working: working);
        return working.Steps;
    }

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

    internal override Assessment Screen(AssessmentCase input, Work work) =>
        RunComparison.Around(this, input, work, compared => StructureScreening.Screen(this, compared, work));

    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) =>
        StructureProbability.Estimate(this, input, screened, work);
}
