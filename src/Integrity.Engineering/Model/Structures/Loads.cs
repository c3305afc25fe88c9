namespace Integrity.Engineering.Structures;

/// <summary>The operating loads.</summary>
/// <param name="Pressure">Inside a shell; in a tank, above the liquid.</param>
/// <param name="MembraneStress">In a plate; in a cylinder, the axial stress beyond what pressure causes.</param>
/// <param name="BendingStress">Through the wall, taken as opening the crack.</param>
public sealed record Loads(Stress? Pressure = null, Stress? MembraneStress = null, Stress? BendingStress = null)
{
    /// <summary>On a cylinder as a beam.</summary>
    internal double? BendingMomentNmm { get; init; }

    internal double? Celsius { get; init; }

    internal Liquid? Liquid { get; init; }

    /// <summary>Further cases, judged beside the operating one.</summary>
    internal IReadOnlyList<LoadCase> Cases { get; init; } = [];

    internal CycleSpectrum? Cycles { get; init; }

    /// <summary>The highest reading in the record that the cycles were counted from.</summary>
    internal double? HighestRecordedMPa { get; init; }

    /// <summary>The pressure that was really run when the defects were found, where the owner gives it.</summary>
    internal Stress? PressureAtDiscovery { get; init; }

    /// <summary>The operating pressure before it was lowered in answer to the last inspection, in a trial or for good.</summary>
    internal Stress? FullPressure { get; init; }
}

/// <summary>Whatever a case leaves out is as in operation.</summary>
internal sealed record LoadCase(
    string Name, Stress? Pressure = null, Stress? MembraneStress = null, Stress? BendingStress = null, double? BendingMomentNmm = null,
    double? Celsius = null, Liquid? Liquid = null)
{
    public static LoadCase Operating { get; } = new("operating");
}

internal sealed record Liquid(double HeightM, double DensityKgPerM3)
{
    private const double StandardGravity = 9.80665;

    public double HeadMPa(double aboveFloorM) => DensityKgPerM3 * StandardGravity * Math.Max(0, HeightM - aboveFloorM) / 1e6;
}
