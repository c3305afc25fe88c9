namespace Integrity.Engineering.Kinds;

/// <summary>A closed shell under pressure.</summary>
internal sealed class VesselKind(string name, params Shape[] shapes) : EquipmentKind(name, InspectionCode.Api510)
{
    public static VesselKind Vessel { get; } = new("vessel", Shape.Cylinder, Shape.Sphere);

    /// <summary>Most steel cylinders are requalified every 5 years (49 CFR 180.209).</summary>
    public static VesselKind GasCylinder { get; } = new("gas-cylinder", Shape.Cylinder) { UsualYears = 5 };

    public override IReadOnlyList<Shape> Shapes => shapes;

    public override bool HoldsLiquid => false;
}
