namespace Integrity.Engineering.Kinds;

/// <summary>A flat plate in tension or bending, or a girder's flange taken as one.</summary>
internal sealed class PlateKind(string name) : WholeStructureKind(name)
{
    public static PlateKind Plate { get; } = new("plate");

    /// <summary>A road bridge is inspected every 24 months (23 CFR 650.311).</summary>
    public static PlateKind Girder { get; } = new("girder") { UsualYears = 2 };

    public override IReadOnlyList<Shape> Shapes => [Shape.Plate];

    public override bool HoldsLiquid => false;
}
