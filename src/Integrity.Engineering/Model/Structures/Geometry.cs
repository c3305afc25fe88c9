namespace Integrity.Engineering.Structures;

/// <summary>A shell has an outer diameter; a plate has a full width.</summary>
public sealed record Geometry(Length Wall, Length? OuterDiameter = null, Length? Width = null)
{
    public bool IsSphere { get; init; }

    internal Shape Shape => OuterDiameter is null ? Shape.Plate : IsSphere ? Shape.Sphere : Shape.Cylinder;
}

internal enum Shape
{
    Plate,
    Cylinder,
    Sphere,
}
