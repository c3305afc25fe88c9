using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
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

    public ScreeningSettings Settings { get; init; } = new();

    public Uncertainty Uncertainty { get; init; } = new();

    internal override Assessment Screen(AssessmentCase input, Work work) =>
        RunComparison.Around(this, input, work, compared => StructureScreening.Screen(this, compared, work));

    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) =>
        StructureProbability.Estimate(this, input, screened, work);
}

public sealed record Geometry(Length Wall, Length? OuterDiameter = null, Length? Width = null);

public sealed record Material(Stress Yield, Stress Tensile, StressIntensity? Toughness = null);

public sealed record Loads(Stress? Pressure = null, Stress? MembraneStress = null, Stress? BendingStress = null);

public sealed record ScreeningSettings
{
    public double DesignFactor { get; init; } = 0.72;

    public int HorizonYears { get; init; } = 10;
}
