namespace Integrity.Engineering.Kinds;

/// <summary>The shell of an upright tank of liquid.</summary>
internal sealed class TankKind() : WholeStructureKind("storage-tank")
{
    public override IReadOnlyList<Shape> Shapes => [Shape.Cylinder];

    public override bool HoldsLiquid => true;
}
