using System.Diagnostics.CodeAnalysis;
using Integrity.Engineering.Risk;

namespace Integrity.Reports.Content;

/// <summary>How figures are written for people. Null gives null, which is an empty cell or a fact left out.</summary>
internal static class Format
{
    [return: NotNullIfNotNull(nameof(value))]
    public static string? Number(double? value, int decimals) => value?.ToString($"N{decimals}");

    /// <summary>Rounds down, so that a reserve factor of 0.996 never reads as 1.00, nor a pressure limit as more than it is.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? AtMost(double? value, int decimals) => Number(Round(value, decimals, Math.Floor), decimals);

    /// <summary>Rounds up, so that an ERF of 1.004 never reads as 1.00.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? AtLeast(double? value, int decimals) => Number(Round(value, decimals, Math.Ceiling), decimals);

    /// <summary>Three significant digits, or the whole number where that is longer.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? Significant(double? value) => value switch
    {
        null => null,
        0 => "0",
        { } number when Math.Abs(number) is < 1e-6 or >= 1e12 => TimesTen(number),
        { } number => Number(number, Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Math.Abs(number))))),
    };

    [return: NotNullIfNotNull(nameof(value))]
    public static string? Probability(double? value) => value is { } known ? Phrases.Odds(known) : null;

    /// <summary>Failures a year, as the years between them: "1 in 250 years".</summary>
    public static string Rate(double perYear) => perYear < 0.01 ? $"{Phrases.Odds(perYear)} years" : $"{Significant(perYear)} a year";

    [return: NotNullIfNotNull(nameof(value))]
    public static string? Money(double? value, string? currency = null) =>
        value is null ? null : $"{Number(value, Math.Abs(value.Value) is > 0 and < 10 ? 2 : 0)} {currency}".TrimEnd();

    [return: NotNullIfNotNull(nameof(date))]
    public static string? Date(DateOnly? date) => date?.ToString("O");

    [return: NotNullIfNotNull(nameof(angleDeg))]
    public static string? Clock(double? angleDeg)
    {
        if (angleDeg is null) return null;
        var minutes = (int)Math.Round(angleDeg.Value * 2) % 720;
        return $"{(minutes < 60 ? 12 : minutes / 60)}:{minutes % 60:00}";
    }

    /// <summary>"1 defect", "1,200 defects".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>A file's word as prose: "metal-loss" is "metal loss".</summary>
    public static string Spaced(string word) => word.Replace('-', ' ');

    /// <summary>A depth in whole per cent of the wall, as vendors give it. Just over the limit of 80, it keeps a decimal.</summary>
    public static string? OfWall(double? depthMm, double? wallMm) =>
        100 * depthMm / wallMm is var share && share is > 80.001 and < 80.5 ? AtLeast(share, 1) : Number(share, 0);

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Sentence(string text) => Capital(text.TrimEnd('.')) + ".";

    /// <summary>The first few, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> items, int most, string more = "more") =>
        items.Count <= most ? string.Join(", ", items) : $"{string.Join(", ", items.Take(most))} and {items.Count - most:N0} {more}";

    /// <summary>"3.06 × 10⁻⁷", or "10⁻⁷".</summary>
    public static string TimesTen(double number)
    {
        var parts = number.ToString("0.##e0").Split('e');
        var power = string.Concat(parts[^1].Select(sign => char.IsAsciiDigit(sign) ? "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign - '0'] : '⁻'));
        return parts[0] == "1" ? $"10{power}" : $"{parts[0]} × 10{power}";
    }

    // The inner rounding removes binary noise, by which 1.39 × 100 would floor to 138.
    private static double? Round(double? value, int decimals, Func<double, double> direction) =>
        value is null ? null : direction(Math.Round(value.Value * Math.Pow(10, decimals), 9)) / Math.Pow(10, decimals);
}
