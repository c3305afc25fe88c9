namespace Integrity.Engineering.Inspections;

/// <summary>
/// The temperatures between which a steel's given strengths say what it can carry. No method judges creep or cold sound steel.
/// </summary>
internal static class ServiceTemperatures
{
    /// <summary>250 °F, above which 49 CFR 192.115 lowers the strength of line pipe.</summary>
    private const double WarmLineCelsius = 121.2;

    /// <summary>Our own choice, the same as for thickness readings.</summary>
    private const double WarmPlantCelsius = 200;

    /// <summary>700 °F, from about where carbon steel creeps (unconfirmed).</summary>
    private const double CreepCelsius = 371.2;

    /// <summary>−20 °F, the usual lowest design temperature of carbon steel without impact tests (unconfirmed).</summary>
    private const double ColdCelsius = -29;

    /// <summary>Whether flaws cannot be judged there, because only the strengths of cold steel are given.</summary>
    public static bool Weakens(Structure structure, bool isLine, double? celsius) =>
        celsius > (isLine ? WarmLineCelsius : WarmPlantCelsius) && structure.Material.ByTemperature.Count == 0;

    public static bool Creeps(Structure structure, double? celsius) => celsius > (structure.Material.HighestCelsius ?? CreepCelsius);

    /// <summary>
    /// A plate's cracks are judged with its toughness in service, and a steel whose toughness is given by temperature is too.
    /// </summary>
    public static bool Embrittles(Structure structure, double? celsius)
    {
        var steel = structure.Material;
        var isKnownCold = structure.Geometry.Shape == Shape.Plate || steel.MasterCurve is not null
            || steel.ByTemperature is [{ ToughnessMPaSqrtM: not null }, ..];
        return steel.LowestCelsius is { } lowest ? celsius < lowest : !isKnownCold && celsius < ColdCelsius;
    }

    public static IEnumerable<double?> Of(Structure structure) =>
        structure.Loads.Cases.Select(load => load.Celsius).Append(structure.Loads.Celsius);

    public static IEnumerable<Statement> Findings(Structure structure, bool isLine, bool hasFlaws)
    {
        var (coldest, hottest) = (Of(structure).Min(), Of(structure).Max());
        if ((isLine || hasFlaws) && Weakens(structure, isLine, hottest))
        {
            yield return Statement.Of(
                "strength-when-hot",
                $"It runs at {Quantity.Celsius(hottest!.Value):0}, where steel is weaker than its grade. "
                + $"Give its strength there in material.byTemperature.");
        }

        if (Creeps(structure, hottest))
        {
            yield return Statement.Of(
                "creep-not-judged",
                $"It runs at {Quantity.Celsius(hottest!.Value):0}, where the steel may creep, and creep is not judged. If the given "
                + $"strengths and allowable stress hold there for the rest of its life, give material.highestTemperature.");
        }

        if (Embrittles(structure, coldest))
        {
            yield return Statement.Of(
                "too-cold",
                $"It runs at {Quantity.Celsius(coldest!.Value):0}, where the steel may be brittle. If it is rated for that, "
                + $"give its minimum design metal temperature as material.lowestTemperature.");
        }
    }
}
