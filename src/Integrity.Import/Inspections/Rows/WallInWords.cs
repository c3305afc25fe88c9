using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads a wall that has no column: "NWT 7.9/6.4 mm" on a row, or "Joint 70, WT: 0.375 in" above some.</summary>
internal sealed partial class WallInWords(Layout layout, Structure? structure)
{
    // As shares of the structure's wall. Millimetres and inches cannot both fall between them.
    private const double Least = 0.3;
    private const double Most = 3;

    private readonly bool isNeeded = !layout.Any(Field.Wall) && structure is not null;

    /// <summary>The wall that starts at a weld or a change of wall.</summary>
    public double? On(RowValues values, string? text, Feature feature)
    {
        if (!isNeeded || feature.Kind is not (FeatureKind.Weld or FeatureKind.WallChange or FeatureKind.Unknown)) return null;
        if (feature.Kind == FeatureKind.Unknown)
            return !values.Has(Field.Depth) && Stated().Match(text ?? "") is var own && own.Length == text?.Length ? Mm(own) : null;

        var words = $"{text} {values.Joined(Field.Description, " ")} {values.Joined(Field.Comment, " ")}";
        return Mm(Stated().Match(words)) ?? (feature.Kind == FeatureKind.WallChange ? Mm(FromAndTo().Match(words)) : null);
    }

    /// <summary>The wall of the rows below a heading.</summary>
    public double? InHeading(Line line)
    {
        if (!isNeeded || string.Join(' ', line.Texts) is not { Length: < 200 } words || Stated().Match(words) is not { Success: true } said)
            return null;

        // A remark that only mentions a heavier wall must not thicken the pipe.
        var isOfPipe = said.Index == 0 || Lexicon.Columns.Read(words[..said.Index]).HasAny("joint", "weld");
        return Mm(said) is { } wall && (isOfPipe || wall < structure!.Geometry.Wall.Millimetres) ? wall : null;
    }

    private double? Mm(Match said)
    {
        if (!said.Success) return null;
        var number = double.Parse(said.Groups["wall"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        string[] units = HeaderText.KnownUnit(said.Groups["unit"].Value) is { } written ? [written] : ["mm", "in"];
        return units.Select(unit => number * ColumnUnit.Of(unit, Measure.Length)?.Factor)
            .FirstOrDefault(wall => wall / structure!.Geometry.Wall.Millimetres is > Least and < Most);
    }

    private const string Before = @"[0-9]*[.,]?[0-9]+ ?(?:mm|мм|in|"")? ?(?:/|to|-?>|→|на) ?";
    private const string After = @"(?<wall>[0-9]*[.,]?[0-9]+) ?(?<unit>mm|мм|inch|in|""|%)?";

    [GeneratedRegex(
        @"(?<!(?:rem\w*|min\w*|%)\.? ?)\b(?:N?WT|W\.T\.|wall(?: thickness)?|толщина(?: стенки)?|espesor|espessura)"
        + "(?: change)?[ :=-]*(?:from |to )?"
        + $"(?:{Before})?{After}",
        RegexOptions.IgnoreCase)]
    private static partial Regex Stated();

    [GeneratedRegex(Before + After, RegexOptions.IgnoreCase)]
    private static partial Regex FromAndTo();
}
