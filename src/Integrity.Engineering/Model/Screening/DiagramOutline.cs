namespace Integrity.Engineering.Screening;

/// <summary>The diagram as it is drawn. The line divided by the safety factor bounds the acceptable zone.</summary>
/// <param name="Name">As in structure.json.</param>
/// <param name="Axis">"Sr" or "Lr".</param>
/// <param name="SafetyFactor">The required reserve factor.</param>
/// <param name="LimitLine">From the Kr axis to the load axis.</param>
/// <param name="NoiseCorner">The far corner of the noise zone, where there is one.</param>
public sealed record DiagramOutline(
    string Name, string Axis, double SafetyFactor, IReadOnlyList<DiagramPoint> LimitLine, DiagramPoint? NoiseCorner = null);

public readonly record struct DiagramPoint(double LoadRatio, double Kr);
