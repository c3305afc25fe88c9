namespace Integrity.Engineering.Methods;

/// <summary>The failure assessment diagrams.</summary>
internal static class DiagramMethods
{
    public static Method TwoCriteria { get; } = new(
        "two-criteria", "2", "Two-criteria failure assessment diagram (Torop)",
        "Torop",
        "Sr ≤ 1")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static Method Option1 { get; } = new(
        "bs7910-option1", "1", "Diagram following BS 7910 Option 1",
        "BS 7910, Option 1",
        "Steel that yields smoothly; Lr up to (σy + σu)/(2·σy)")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static Method Plateau { get; } = new(
        "bs7910-option1-plateau", "1", "Diagram following BS 7910 Option 1, with a yield plateau",
        "BS 7910, Option 1",
        "σy < 1000 MPa; Lr up to (σy + σu)/(2·σy)")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static Method Api579 { get; } = new(
        "api579-level2", "1", "Diagram following API 579 Level 2",
        "API 579-1, Part 9",
        "Lr up to (σy + σu)/(2·σy)")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static Method StripYield { get; } = new(
        "strip-yield", "1", "Strip-yield diagram",
        "Dugdale's strip-yield model",
        "Sr ≤ 1")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static Method User { get; } = new(
        "user", "1", "The owner's own limit line",
        "The owner",
        "The points that the owner gives")
    {
        Settings = structure => AxisOf(structure),
        Error = ModelError.Assumed,
    };

    public static IReadOnlyList<Method> All { get; } = [TwoCriteria, Option1, Plateau, Api579, StripYield, User];

    public static Method Of(ScreeningSettings settings) => settings.UserLine is not null ? User : settings.Diagram switch
    {
        DiagramKind.TwoCriteria => TwoCriteria,
        DiagramKind.Bs7910Option1 => Option1,
        DiagramKind.Bs7910Option1Plateau => Plateau,
        DiagramKind.Api579Level2 => Api579,
        DiagramKind.StripYield => StripYield,
    };

    private static string AxisOf(Structure structure)
    {
        var diagram = new Diagram(structure, structure.Material.Yield.Megapascals, structure.Material.Tensile.Megapascals);
        return $"; the load axis is {diagram.Axis} = σref/{diagram.StrengthSymbol}";
    }
}
