namespace Integrity.Engineering.Structures;

/// <summary>A shell has an outer diameter; a plate has a full width.</summary>
public sealed record Geometry(Length Wall, Length? OuterDiameter = null, Length? Width = null)
{
    public bool IsSphere { get; init; }

    /// <summary>Of a line, from end to end, where the owner gives it.</summary>
    internal double? LengthM { get; init; }

    /// <summary>The distance at which a line begins, where the owner gives it.</summary>
    internal double? StartM { get; init; }

    internal Shape Shape => OuterDiameter is null ? Shape.Plate : IsSphere ? Shape.Sphere : Shape.Cylinder;
}

internal enum Shape
{
    Plate,
    Cylinder,
    Sphere,
}
