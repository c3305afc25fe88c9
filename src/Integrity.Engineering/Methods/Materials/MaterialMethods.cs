namespace Integrity.Engineering.Methods;

/// <summary>The ways to a toughness.</summary>
internal static class MaterialMethods
{
    public static Method Charpy { get; } = new(
        "charpy-toughness", "2", "Toughness from Charpy energy, no lower than the Master Curve's floor",
        "Rolfe and Barsom; Roberts and Newton; Sailors and Corten",
        "Ferritic steel, at the temperature of the test")
    {
        Settings = structure => structure.Material.Charpy is { } charpy ? $", correlation: {charpy.Correlation.Word()}" : "",
    };

    public static Method Seam { get; } = new(
        "seam-toughness", "1", "A flaw in a seam takes the seam's Charpy energy, or a default following 49 CFR 192.712(e)",
        "49 CFR 192.712(e)(2)",
        "The long seam of line pipe");

    public static Method Ctod { get; } = new(
        "ctod-toughness", "1", "Toughness from CTOD, following BS 7910",
        "BS 7910",
        "0.3 < σy/σu < 0.98; outside it the least constraint is taken");

    public static Method MasterCurve { get; } = new(
        "master-curve", "1", "Cleavage toughness",
        "Wallin's Master Curve, following ASTM E1921",
        "T0 ± 50 °C")
    {
        Settings = structure => $" at the {100 * structure.Material.MasterCurve?.Probability:G3} % level",
    };

    public static IReadOnlyList<Method> All { get; } = [Charpy, Seam, Ctod, MasterCurve];
}
