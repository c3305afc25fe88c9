namespace Integrity.Engineering.Kinds;

/// <summary>The shell of an upright tank of liquid.</summary>
internal sealed class TankKind() : EquipmentKind("storage-tank", InspectionCode.Api653)
{
    public override IReadOnlyList<Shape> Shapes => [Shape.Cylinder];

    public override bool HoldsLiquid => true;
}
