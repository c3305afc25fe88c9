namespace Integrity.Engineering.Kinds;

/// <summary>A closed shell under pressure.</summary>
internal sealed class VesselKind(string name, params Shape[] shapes) : WholeStructureKind(name)
{
    public static VesselKind Vessel { get; } = new("vessel", Shape.Cylinder, Shape.Sphere);

    public static VesselKind GasCylinder { get; } = new("gas-cylinder", Shape.Cylinder);

    public override IReadOnlyList<Shape> Shapes => shapes;

    public override bool HoldsLiquid => false;
}
