using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Json;
using Integrity.Import.Structures;

namespace Integrity.Import.Thickness;

/// <summary>Reads what structure.json says for judging thickness readings: the components, and the settings that they share.</summary>
internal static class EquipmentReader
{
    /// <summary>Above this the usual margins on the room-temperature strengths no longer give the allowable stress.</summary>
    private const double WarmCelsius = 200;

    public static Bounds Efficiency { get; } = Bounds.Between(0.3, 1);

    public static Bounds Wall { get; } = new("from 0.1 mm to 1 m", value => value is >= 0.1 and <= 1000);

    public static Bounds Rate { get; } = new("from 0 to 100 mm/year", value => value is >= 0 and <= 100);

    public static Bounds Strength { get; } = new("from 1 MPa to 20 GPa; check the unit", value => value is >= 1 and <= 20_000);

    public static Equipment Read(InspectionCode code, JsonSection root)
    {
        var (geometry, section) = (root.Section("geometry"), root.Section("assessment"));
        var courseHeight = code == InspectionCode.Api653
            ? geometry.Quantity("courseHeight", Dimension.Length, ComponentReader.Height) / 1000
            : null;
        var components = ComponentReader.ReadAll(code, root, courseHeight);
        return new(code)
        {
            Components = components,
            LendsGeometry = components.Count > 0 && !geometry.Has("wall"),
            CourseHeightM = courseHeight,
            Heads = code == InspectionCode.Api510 ? geometry.Choice<HeadForm>("heads") : null,
            AllowableStressMPa = root.Section("material").Quantity("allowableStress", Dimension.Pressure, Strength),
            JointEfficiency = section.Number("jointEfficiency", Efficiency),
            MinimumMm = section.Quantity("minimumThickness", Dimension.Length, Wall),
            InstalledOn = section.Date("installed"),
            RateMmPerYear = section.Quantity("corrosionRate", Dimension.GrowthRate, Rate),
            PipingClass = code == InspectionCode.Api570 ? (int?)section.Number("pipingClass", Bounds.Whole(1, 4)) : null,
            MeasurementSdMm = section.Quantity("measurementError", Dimension.Length,
                new("from 0.005 to 5 mm", value => value is >= 0.005 and <= 5)),
            Effectiveness = section.Choice<Effectiveness>("inspectionEffectiveness"),
            RateConfidence = section.Choice<RateConfidence>("rateConfidence"),
            RetiredLocations = section.Texts("retiredLocations"),
        };
    }

    /// <summary>The geometry for flaws, where only components are given: a tank's lowest course, or else the most stressed part.</summary>
    public static Geometry Lend(Equipment equipment, JsonSection section)
    {
        var part = equipment.Components.Where(component => component is { OuterDiameterMm: not null, WallMm: not null })
            .MaxBy(component => (
                -component.BottomM ?? double.MinValue,
                component.Shape is ComponentShape.Pipe or ComponentShape.Cylinder,
                component.OuterDiameterMm / component.WallMm))
            ?? throw section.Missing("wall", "\"10 mm\"");
        section.Default("wall", 0, $"{part.WallMm:0.###} mm, as component {part.Id}");
        if (!section.Has("outerDiameter")) section.Default("outerDiameter", 0, $"{part.OuterDiameterMm:0.###} mm, as component {part.Id}");
        return new(new(part.WallMm!.Value), new(part.OuterDiameterMm!.Value)) { IsSphere = part.Shape == ComponentShape.Sphere };
    }

    /// <summary>Once the material and the loads are read.</summary>
    public static void Check(Structure structure, JsonSection root)
    {
        var equipment = structure.Equipment!;
        if (equipment.AllowableStressMPa > structure.Material.Yield.Megapascals)
            throw root.Section("material").Error("allowableStress", "It is above the yield strength.", "Check both, and their units.");
        foreach (var (component, section) in equipment.Components.Zip(root.Sections("components")))
        {
            var (yield, tensile) = Requirement.Strengths(structure, component);
            if (component.AllowableStressMPa > yield)
                throw section.Error("allowableStress", "It is above the yield strength.", "Check both.");
            if (tensile < yield) throw section.Error("tensile", "The tensile strength is below the yield strength.", "Give both.");
        }

        if (equipment.Components.Count > 0 && LacksHotStress(structure))
            throw root.Section("material").Missing("allowableStress", "\"120 MPa\"");
    }

    public static bool LacksHotStress(Structure structure) =>
        structure.Loads.Cases.Select(load => load.Celsius).Append(structure.Loads.Celsius).Max() > WarmCelsius
        && structure.Equipment is { AllowableStressMPa: null, Components: var components }
        && (components.Count == 0 || components.Any(component => component.AllowableStressMPa is null));
}
