using Integrity.Engineering.Assessments;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;
using Integrity.Import.Reliability;
using Integrity.Import.Thickness;

namespace Integrity.Import.Structures;

/// <summary>Reads structure.json for the kinds that are judged by their flaws.</summary>
internal static class StructureReader
{
    private static readonly Bounds Size = new("from 0.01 mm to 1 km", value => value is >= 0.01 and <= 1e6);
    private static readonly Bounds LineLength = new("from 1 m to 10,000 km", value => value is >= 1e3 and <= 1e10);

    public static IReadOnlyList<string> Kinds { get; } = [.. AssetKinds.All.OfType<StructureKind>().Select(kind => kind.Name)];

    public static Asset Read(string id, StructureKind kind, JsonSection root, Attachments attachments)
    {
        // Each section is asked for first, so that a misspelt one is reported as that and not as its missing keys.
        if (((string[])["geometry", "material", "loads"]).Where(key => !root.Has(key) && !IsLent(key)).ToList() is [var absent, ..])
            throw root.Missing(absent, "{ ... }");
        bool IsLent(string key) => key == "geometry" && kind is EquipmentKind && root.Has("components");

        var equipment = kind is EquipmentKind { Code: var code } ? EquipmentReader.Read(code, root) : null;
        var geometry = equipment is { LendsGeometry: true }
            ? EquipmentReader.Lend(equipment, root.Section("geometry"))
            : ReadGeometry(kind, root.Section("geometry"));
        var material = MaterialReader.Read(root.Section("material"));
        var structure = new Structure
        {
            Id = id,
            Kind = kind.Name,
            Geometry = geometry,
            Material = material,
            Loads = LoadsReader.Read(kind, geometry.Shape, material, root.Section("loads"), attachments),
            Equipment = equipment,
        };
        if (equipment is not null) EquipmentReader.Check(structure, root);
        structure = structure with
        {
            Weld = ReadWeld(root, material.HasToughness),
            Settings = SettingsReader.Read(structure, root, attachments),
        };
        structure = ForecastSettingsReader.Read(structure, root);
        return FlawSettingsReader.Read(structure, root) with { Uncertainty = UncertaintyReader.Read(structure, root) };
    }

    private static Geometry ReadGeometry(StructureKind kind, JsonSection section)
    {
        var wall = section.Required("wall", Dimension.Length, Size, "10 mm");
        if (kind.Shapes.Contains(Shape.Plate))
            return new(new(wall), Width: new(section.Required("width", Dimension.Length, Size, "500 mm")));

        var diameter = section.Required("outerDiameter", Dimension.Length, Size, "610 mm");
        if (2 * wall >= diameter)
            throw section.Error("wall", "The wall is half the outer diameter or more.", "Check both, and their units.");
        var isSphere = kind.Shapes.Contains(Shape.Sphere) && section.WordOr("shape", true, ("cylinder", false), ("sphere", true));
        var geometry = new Geometry(new(wall), new(diameter)) { IsSphere = isSphere };
        return kind.IsLine ? WithExtent(geometry, section) : geometry;
    }

    private static Geometry WithExtent(Geometry geometry, JsonSection section)
    {
        var length = section.Quantity("length", Dimension.Length, LineLength) / 1000;
        var start = section.Quantity("start", Dimension.Length, Bounds.Any) / 1000;
        if (start is not null && length is null) throw section.Missing("length", "\"40 km\"");
        return geometry with { LengthM = length, StartM = start };
    }

    private static Weld ReadWeld(JsonSection root, bool cracksAreAssessed)
    {
        var section = root.Section("weld");
        var concentration = section.Number("stressConcentration", Bounds.Between(1, 20))
            ?? (cracksAreAssessed ? section.Default("stressConcentration", 1.0, "1") : 1);
        var weld = new Weld(concentration)
        {
            OnlyWhereReported = section.WordOr("appliesTo", root.Has("weld"), ("all-cracks", false), ("cracks-at-welds", true)),
        };

        if (section.Peek("residualStress")?.ToString() is { } written && written.Any(char.IsAsciiDigit))
            return weld with { ResidualStress = section.Stress("residualStress", Bounds.NotNegative) ?? default };
        return weld with
        {
            ResidualShareOfYield = section.WordOr<double?>("residualStress", cracksAreAssessed,
                ("none", null), ("as-welded", 1), ("heat-treated-along", 0.3), ("heat-treated-across", 0.2)),
        };
    }
}
