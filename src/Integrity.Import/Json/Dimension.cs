using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Units;

namespace Integrity.Import.Json;

/// <summary>A kind of quantity and the units it may be written in. Values come out in the first unit.</summary>
internal sealed partial record Dimension(string Name, params Unit[] Units)
{
    private const double Ksi = 1000 * Stress.MegapascalsPerPsi;

    public static Dimension Length { get; } = new(
        "length", new("mm", 1), new("cm", 10), new("m", 1e3), new("km", 1e6), new("in", 25.4), new("ft", 304.8), new("mi", 1609344),
        new("mil", 0.0254), new("inch", 25.4), new("inches", 25.4));

    public static Dimension Pressure { get; } = new(
        "stress or pressure", new("MPa", 1), new("GPa", 1e3), new("kPa", 1e-3), new("Pa", 1e-6), new("bar", 0.1), new("barg", 0.1),
        new("psi", Ksi / 1000), new("psig", Ksi / 1000), new("ksi", Ksi), new("N/mm^2", 1), new("kgf/cm^2", 0.0980665));

    public static Dimension Toughness { get; } = new(
        "toughness", new("MPa*m^0.5", 1), new("ksi*in^0.5", Ksi * Math.Sqrt(0.0254)), new("N/mm^1.5", Math.Sqrt(1e-3)),
        new("MPa*mm^0.5", Math.Sqrt(1e-3)));

    public static Dimension GrowthRate { get; } = new(
        "growth rate", new("mm/year", 1), new("mm/yr", 1), new("in/year", 25.4), new("in/yr", 25.4), new("mil/year", 0.0254), new("mpy", 0.0254));

    /// <summary>Reads text such as "24 in".</summary>
    public double Parse(string text, string place)
    {
        var match = NumberThenUnit().Match(text.Trim());
        if (!match.Success || !double.TryParse(match.Groups[1].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            throw new BadInputException(place, $"\"{text}\" is not a {Name}.", $"Write a number with a decimal point and no separators, then a unit: {Choices}.");

        var written = match.Groups[2].Value;
        if (written.Length == 0) throw new BadInputException(place, $"\"{text}\" has no unit.", $"Add one, as in \"{text} {Units[0].Symbol}\": {Choices}.");

        var unit = Find(written)
            ?? throw new BadInputException(place, $"\"{written}\" is not a unit of {Name}.", $"Write the number with a decimal point, then one of {Choices}.");
        var value = number * unit.Factor + unit.Offset;
        return double.IsFinite(value) ? value : throw new BadInputException(place, $"\"{text}\" is too large.", "Correct the number.");
    }

    public Unit? Find(string written) => Units.FirstOrDefault(unit => Plain(unit.Symbol) == Plain(written));

    private string Choices => string.Join(", ", Units.Select(unit => unit.Symbol));

    private static string Plain(string unit) =>
        Ornament().Replace(Root().Replace(unit.ToLowerInvariant(), "$1$2^0.5").Replace('²', '2'), "");

    [GeneratedRegex(@"^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)$")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex(@"√\(?([a-z]+)\)?|sqrt\(([a-z]+)\)")]
    private static partial Regex Root();

    [GeneratedRegex(@"[\s*·^°]")]
    private static partial Regex Ornament();
}

internal sealed record Unit(string Symbol, double Factor, double Offset = 0);
