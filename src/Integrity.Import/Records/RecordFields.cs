using Integrity.Import.Json;

namespace Integrity.Import.Records;

/// <summary>The units, ranges and checks that the readers of records share.</summary>
internal static class RecordFields
{
    public static Dimension Distance { get; } = new("distance", new("km", 1), new("m", 1e-3), new("mi", 1.609344));

    public static Dimension Time { get; } = new(
        "time", new("h", 1), new("min", 1.0 / 60), new("d", 24), new("day", 24), new("days", 24), new("hours", 1));

    /// <summary>Wide enough for any real figure, and narrow enough that no product of a few overflows.</summary>
    public static Bounds Signed { get; } = Bounds.Between(-1e12, 1e12);

    public static Bounds Amount { get; } = Bounds.Between(0, 1e12);

    public static Bounds Magnitude { get; } = new("above 0, from 1e-9 to 1e12", value => value is >= 1e-9 and <= 1e12);

    public static Bounds Probability { get; } = new("above 0 and below 1", value => value is > 0 and < 1);

    public static string RequiredText(this JsonSection section, string key, string example) =>
        section.Text(key) ?? throw section.Missing(key, $"\"{example}\"");

    public static double RequiredNumber(this JsonSection section, string key, Bounds bounds, string example) =>
        section.Number(key, bounds) ?? throw section.Missing(key, example);

    public static double RequiredQuantity(this JsonSection section, string key, Dimension dimension, string example) =>
        section.Quantity(key, dimension, Magnitude) ?? throw section.Missing(key, $"\"{example}\"");

    public static IReadOnlyList<JsonSection> RequiredSections(this JsonSection section, string key, int most, string example) =>
        section.Sections(key) switch
        {
            [] => throw section.Missing(key, $"[{example}]"),
            var many when many.Count > most => throw section.Error(key, $"There are more than {most:N0}.", "Split the asset."),
            var sections => sections,
        };

    /// <summary>Shares are scaled to sum to 1 exactly, so that 0.333 three times does not lose a thousandth.</summary>
    public static double[] SummingToOne(this JsonSection section, string key, string what, IReadOnlyList<double> shares)
    {
        var sum = shares.Sum();
        return Math.Abs(sum - 1) <= 1.001e-3
            ? [.. shares.Select(share => share / sum)]
            : throw section.Error(key, $"The {what} sum to {sum:G6}, not 1.", "Correct them so that they sum to 1.");
    }

    /// <summary>Names that head columns must differ by more than case and punctuation.</summary>
    public static void CheckDistinct(this JsonSection section, string key, IEnumerable<string> names, params string[] reserved)
    {
        var seen = new HashSet<string>();
        foreach (var name in names)
        {
            var plain = Tables.HeaderText.Key(name);
            if (plain.Length == 0 || reserved.Any(word => Tables.HeaderText.Key(word) == plain))
                throw section.Error(key, $"\"{name}\" cannot be used as a name here.", "Choose another.");
            if (!seen.Add(plain)) throw section.Error(key, $"\"{name}\" is named twice.", "Give each its own name.");
        }
    }
}
