using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>A structure in three lines, in the units of the results.</summary>
internal static class StructureFacts
{
    public static (string Key, string? Value)[] Of(Structure structure)
    {
        var (geometry, material, loads) = (structure.Geometry, structure.Material, structure.Loads);
        return
        [
            ("Geometry", List(
                ("outer diameter", geometry.OuterDiameter?.Millimetres, "mm"),
                ("width", geometry.Width?.Millimetres, "mm"),
                ("wall", geometry.Wall.Millimetres, "mm"))),
            ("Material", List(
                ("yield", material.Yield.Megapascals, "MPa"),
                ("tensile", material.Tensile.Megapascals, "MPa"),
                ("toughness", material.Toughness?.MegapascalRootMetres, "MPa√m")) + Toughness(material)),
            ("Load", List(
                (structure.Traits.IsLine ? "MAOP" : "pressure", loads.Pressure?.Megapascals, "MPa"),
                ("liquid height", loads.Liquid?.HeightM, "m"),
                (geometry.Shape == Shape.Plate ? "membrane stress" : "axial stress", loads.MembraneStress?.Megapascals, "MPa"),
                ("bending stress", loads.BendingStress?.Megapascals, "MPa"),
                ("bending moment", loads.BendingMomentNmm / 1e6, "kN·m"))
                + (loads.Celsius is { } celsius ? $", at {celsius:0.#} °C" : "")
                + (loads.Cases.Count > 0 ? $"; {Format.Count(loads.Cases.Count, "further load case")}" : "")),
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

    private static string FourDigits(double value) => Math.Abs(value) >= 1000 ? $"{value:N0}" : $"{value:G4}";

    private static string? List(params (string Name, double? Value, string Unit)[] parts)
    {
        var given = parts.Where(part => part.Value is not (null or 0))
            .Select(part => $"{part.Name} {FourDigits(part.Value!.Value)} {part.Unit}").ToList();
        return given.Count > 0 ? Format.Capital(string.Join(", ", given)) : null;
    }
}
