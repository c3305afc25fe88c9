using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>A structure in three lines.</summary>
internal static class StructureFacts
{
    public static (string Key, Wording Value)[] Of(Structure structure)
    {
        var (geometry, material, loads) = (structure.Geometry, structure.Material, structure.Loads);
        return
        [
            ("Geometry", List(
                "",
                ("outer diameter", geometry.OuterDiameter?.Millimetres, "mm"),
                ("width", geometry.Width?.Millimetres, "mm"),
                ("wall", geometry.Wall.Millimetres, "mm"))),
            ("Material", List(
                Toughness(material),
                ("yield", material.Yield.Megapascals, "MPa"),
                ("tensile", material.Tensile.Megapascals, "MPa"),
                ("toughness", material.Toughness?.MegapascalRootMetres, "MPa√m"))),
            ("Load", List(
                loads.Cases.Count > 0 ? $"; {Format.Count(loads.Cases.Count, "further load case")}" : "",
                (structure.Traits.IsLine ? "MAOP" : "pressure", loads.Pressure?.Megapascals, "MPa"),
                ("liquid height", loads.Liquid?.HeightM, "m"),
                (geometry.Shape == Shape.Plate ? "membrane stress" : "axial stress", loads.MembraneStress?.Megapascals, "MPa"),
                ("bending stress", loads.BendingStress?.Megapascals, "MPa"),
                ("bending moment", loads.BendingMomentNmm / 1e6, "kN·m"),
                ("at", loads.Celsius, "°C"))),
        ];
    }

    private static string Toughness(Material material) => material switch
    {
        { ByTemperature.Count: > 0 } => "; properties by temperature",
        { MasterCurve: not null } => "; Master Curve",
        { Charpy: not null } => "; Charpy energy",
        { CtodMm: not null } => "; CTOD",
        _ => "",
    };

    private static Wording List(string ending, params (string Name, double? Value, string Unit)[] parts)
    {
        var given = parts.Where(part => part is { Value: not (null or 0) } or { Value: 0, Unit: "°C" })
            .Select((part, index) => Named(index == 0 ? Format.Capital(part.Name) : part.Name, new(part.Value!.Value, part.Unit))).ToList();
        return given.Count > 0 ? Wording.With($"{Statement.Join(", ", given)}{ending}") : default;
    }

    private static Statement Named(string name, Quantity quantity) =>
        Math.Abs(quantity.Value) >= 1000 ? Statement.Of("value", $"{name} {quantity:N0}") : Statement.Of("value", $"{name} {quantity:G4}");
}
