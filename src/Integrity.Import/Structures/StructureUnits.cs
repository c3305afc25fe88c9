using Integrity.Engineering.Units;
using Integrity.Import.Json;

namespace Integrity.Import.Structures;

/// <summary>The kinds of quantity that only a structure's file has.</summary>
internal static class StructureUnits
{
    private const double JoulesPerFootPound = 1.3558179483314004;

    public static Dimension Temperature { get; } = new("temperature", new("°C", 1), new("°F", 5.0 / 9, -160.0 / 9), new("K", 1, -273.15),
        new("degC", 1), new("degF", 5.0 / 9, -160.0 / 9));

    public static Bounds Celsius { get; } = new("from −273 °C to 1000 °C", value => value is >= -273 and <= 1000);

    public static Dimension Energy { get; } =
        new("energy", new("J", 1), new("ft*lbf", JoulesPerFootPound), new("ft-lb", JoulesPerFootPound), new("ft-lbf", JoulesPerFootPound),
            new("ft*lb", JoulesPerFootPound));

    public static Dimension Moment { get; } = new("bending moment", new("N*mm", 1), new("N*m", 1e3), new("kN*m", 1e6),
        new("ft*lbf", 1e3 * JoulesPerFootPound), new("kip*ft", 1e6 * JoulesPerFootPound), new("kip*in", 1e6 * JoulesPerFootPound / 12));

    public static Dimension Density { get; } = new("density", new("kg/m^3", 1), new("g/cm^3", 1e3), new("lb/ft^3", 16.018463373960138));

    public static Dimension Years { get; } = new("duration", new("years", 1), new("year", 1), new("months", 1.0 / 12),
        new("month", 1.0 / 12), new("weeks", 7 / 365.25), new("week", 7 / 365.25), new("days", 1 / 365.25), new("day", 1 / 365.25),
        new("hours", 1 / 8766.0), new("h", 1 / 8766.0));

    public static double Required(this JsonSection section, string key, Dimension dimension, Bounds bounds, string example) =>
        section.Quantity(key, dimension, bounds) ?? throw section.Missing(key, $"\"{example}\"");

    public static Stress? Stress(this JsonSection section, string key, Bounds bounds) =>
        section.Quantity(key, Dimension.Pressure, bounds) is { } value ? new Stress(value) : null;

    /// <summary>One of some words, each standing for a value. The first is the default.</summary>
    public static T WordOr<T>(this JsonSection section, string key, bool applies, params (string Word, T Value)[] choices)
    {
        var word = section.OneOf(key, [.. choices.Select(choice => choice.Word)]);
        if (word is null && applies) section.Default(key, 0, choices[0].Word);
        return word is null ? choices[0].Value : choices.First(choice => choice.Word == word).Value;
    }

    public static bool FlagOr(this JsonSection section, string key, bool fallback) =>
        section.Flag(key) ?? section.Default(key, fallback, fallback ? "true" : "false");
}
