using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;
using Integrity.Import.Reliability;

namespace Integrity.Import.Structures;

internal static class StructureReader
{
    public static IReadOnlyList<string> Kinds { get; } = ["pipeline"];

    public static Asset Read(string id, string kind, JsonSection root, Attachments attachments)
    {
        var (geometry, material, loads) = (root.Section("geometry"), root.Section("material"), root.Section("loads"));
        var structure = new Structure
        {
            Id = id,
            Kind = kind,
            Geometry = new(new(Required(geometry, "wall", Dimension.Length)), new(Required(geometry, "outerDiameter", Dimension.Length))),
            Material = new(new(Required(material, "yield", Dimension.Pressure)), new(Required(material, "tensile", Dimension.Pressure))),
            Loads = new(new(Required(loads, "pressure", Dimension.Pressure))),
        };
        return structure with { Uncertainty = UncertaintyReader.Read(structure, root) };
    }

    private static double Required(JsonSection section, string key, Dimension dimension) =>
        section.Quantity(key, dimension, Bounds.Positive) ?? throw section.Missing(key, $"\"10 {dimension.Units[0].Symbol}\"");
}
