using Integrity.Engineering.Thickness;
using Integrity.Import.Json;
using Integrity.Import.Structures;

namespace Integrity.Import.Thickness;

/// <summary>Reads the list of components in structure.json.</summary>
internal static class ComponentReader
{
    private static readonly Bounds Size = new("from 1 mm to 1 km", value => value is >= 1 and <= 1e6);

    private static readonly Dictionary<string, ComponentShape> Shapes = new()
    {
        ["pipe"] = ComponentShape.Pipe,
        ["elbow"] = ComponentShape.Pipe,
        ["tee"] = ComponentShape.Pipe,
        ["reducer"] = ComponentShape.Pipe,
        ["nozzle"] = ComponentShape.Pipe,
        ["cylinder"] = ComponentShape.Cylinder,
        ["shell"] = ComponentShape.Cylinder,
        ["sphere"] = ComponentShape.Sphere,
        ["hemispherical-head"] = ComponentShape.Sphere,
        ["ellipsoidal-head"] = ComponentShape.EllipsoidalHead,
        ["torispherical-head"] = ComponentShape.TorisphericalHead,
        ["hemispherical"] = ComponentShape.Sphere,
        ["ellipsoidal"] = ComponentShape.EllipsoidalHead,
        ["torispherical"] = ComponentShape.TorisphericalHead,
        ["cone"] = ComponentShape.Cone,
        ["course"] = ComponentShape.Course,
        ["floor"] = ComponentShape.Floor,
        ["roof"] = ComponentShape.Roof,
        ["other"] = ComponentShape.Other,
    };

    public static Bounds Height { get; } = new("from 0.1 m to 20 m", value => value is >= 100 and <= 20_000);

    public static IReadOnlyList<string> ShapesOf(InspectionCode code) => code == InspectionCode.Api653
        ? ["course", "floor", "roof", "nozzle", "pipe", "other"]
        : [.. Shapes.Where(shape => shape.Value is not (ComponentShape.Course or ComponentShape.Floor or ComponentShape.Roof))
            .Select(shape => shape.Key)];

    /// <summary>A tank's courses are listed from the floor up.</summary>
    public static List<PlantComponent> ReadAll(InspectionCode code, JsonSection root, double? courseHeightM)
    {
        var (components, keys) = (new List<PlantComponent>(), new HashSet<string>());
        var below = (Courses: 0, TopM: (double?)0, WallMm: double.MaxValue);
        foreach (var section in root.Sections("components"))
        {
            var component = Read(code, section, root.Section("geometry"));
            if (!keys.Add(LocationNames.Key(component.Id)))
                throw section.Error("id", $"\"{component.Id}\" is already the id of a component.", "Give each its own.");
            if (component.Shape == ComponentShape.Course)
            {
                var stated = section.Quantity("bottom", Dimension.Length, Bounds.Between(0, 2e5)) / 1000;
                var bottom = stated ?? below.TopM ?? throw section.Error(
                    "bottom", "The course below has no height.", "Give each course its \"height\", or give geometry.courseHeight.");
                if (stated is null && component.WallMm > 1.25 * below.WallMm)
                    throw section.Error("wall", "It is much thicker than the course below.",
                        "List the courses from the floor up, or give \"bottom\".");

                var height = section.Quantity("height", Dimension.Length, Height) / 1000 ?? courseHeightM;
                below = (below.Courses + 1, bottom + height, component.WallMm!.Value);
                component = component with { Course = bottom == 0 ? 1 : Math.Max(2, below.Courses), BottomM = bottom, TopM = below.TopM };
            }

            components.Add(component);
        }

        return components;
    }

    private static PlantComponent Read(InspectionCode code, JsonSection section, JsonSection geometry)
    {
        var id = section.Text("id") ?? throw section.Missing("id", "\"P1\"");
        if (id.Contains(':')) throw section.Error("id", "A colon parts a component from its location.", "Use another sign.");
        var shape = Shapes[section.OneOf("shape", ShapesOf(code)) ?? throw section.Missing("shape", $"\"{ShapesOf(code)[0]}\"")];
        var wall = section.Required("wall", Dimension.Length, EquipmentReader.Wall, "10 mm");
        var component = new PlantComponent(id, shape)
        {
            IsDeclared = true,
            WallMm = wall,
            MinimumMm = section.Quantity("minimumThickness", Dimension.Length, EquipmentReader.Wall),
            InstalledOn = section.Date("installed"),
            RateMmPerYear = section.Quantity("corrosionRate", Dimension.GrowthRate, EquipmentReader.Rate),
        };
        if (shape == ComponentShape.Other && component.MinimumMm is null) throw section.Missing("minimumThickness", "\"3 mm\"");
        if (shape == ComponentShape.Floor)
            return component with { IsContained = section.Flag("contained"), IsCriticalZone = section.Flag("criticalZone") };
        if (shape is ComponentShape.Roof or ComponentShape.Other) return component;

        var takesGeometry = shape != ComponentShape.Pipe || code == InspectionCode.Api570;
        var diameter = section.Quantity("outerDiameter", Dimension.Length, Size)
            ?? section.Quantity("innerDiameter", Dimension.Length, Size) + 2 * wall
            ?? (takesGeometry ? geometry.Quantity("outerDiameter", Dimension.Length, Size) : null)
            ?? throw section.Missing("outerDiameter", "\"219.1 mm\"");
        if (2 * wall >= diameter)
            throw section.Error("wall", "The wall is half the outer diameter or more.", "Check both, and their units.");
        return WithForm(section, component with
        {
            OuterDiameterMm = diameter,
            JointEfficiency = section.Number("jointEfficiency", EquipmentReader.Efficiency),
            AllowableStressMPa = section.Quantity("allowableStress", Dimension.Pressure, EquipmentReader.Strength),
            YieldMPa = section.Quantity("yield", Dimension.Pressure, EquipmentReader.Strength),
            TensileMPa = section.Quantity("tensile", Dimension.Pressure, EquipmentReader.Strength),
            StaticHeadMPa = shape == ComponentShape.Course ? null
                : section.Quantity("staticHead", Dimension.Pressure, Bounds.Between(0, 100)),
        });
    }

    private static PlantComponent WithForm(JsonSection section, PlantComponent component)
    {
        var diameter = component.OuterDiameterMm!.Value;
        switch (component.Shape)
        {
            case ComponentShape.Pipe:
                return component with
                {
                    ThreadDepthMm = section.Quantity("threadDepth", Dimension.Length, Bounds.Between(0, component.WallMm!.Value)),
                    Service = section.Choice<PipeService>("service"),
                };
            case ComponentShape.EllipsoidalHead:
                return component with { AxisRatio = section.NumberOr("axisRatio", Bounds.Between(1, 3), 2) };
            case ComponentShape.Cone:
                var angle = section.Number("halfAngle",
                    new("from 0 to 30 degrees; give a steeper cone the shape \"other\"", value => value is >= 0 and <= 30));
                return component with { HalfAngleDeg = angle ?? throw section.Missing("halfAngle", "30") };
            case ComponentShape.TorisphericalHead:
                var crown = section.Quantity("crownRadius", Dimension.Length, Size)
                    ?? section.Default("crownRadius", diameter, "the outer diameter");
                var knuckle = section.Quantity("knuckleRadius", Dimension.Length, Size)
                    ?? section.Default("knuckleRadius", 0.06 * crown, "6 % of the crown radius");
                return crown / knuckle is >= 1 and <= 16.7
                    ? component with { CrownRadiusMm = crown, KnuckleRadiusMm = knuckle }
                    : throw section.Error("knuckleRadius", "The formula needs a knuckle of 6 to 100 % of the crown radius.", "Check both.");
            default:
                return component;
        }
    }
}
