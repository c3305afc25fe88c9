using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Json;

namespace Integrity.Import.Thickness;

/// <summary>The distances between a grid's columns and between its rows.</summary>
internal readonly partial record struct GridSpacing(double AcrossMm, double DownMm)
{
    /// <summary>Reads "25 mm", or "25 x 50 mm" for across and then down.</summary>
    public static GridSpacing Parse(string text, string place)
    {
        var parts = text.Replace("\"", "in").Split('x', 'X', '×');
        var down = Dimension.Length.Parse(parts[^1], place);
        var across = parts[0].Any(char.IsLetter) ? parts[0] : parts[0] + Unit().Match(parts[^1]).Value;
        var spacing = new GridSpacing(Dimension.Length.Parse(across, place), down);
        return parts.Length <= 2 && spacing is { AcrossMm: >= 0.05 and <= 5000, DownMm: >= 0.05 and <= 5000 }
            ? spacing
            : throw new BadInputException(place, $"\"{text}\" is not a grid's spacing.",
                "Write it as 25mm, or as 25x50mm for across and down.");
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Unit();
}
