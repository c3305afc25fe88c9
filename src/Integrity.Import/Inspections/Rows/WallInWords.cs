using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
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
    private readonly bool hasRemarks = layout.Any(Field.Description, Field.Comment);

    /// <summary>The wall that starts at a weld, a change of wall or a pup.</summary>
    public double? On(RowValues values, string? text, Feature feature)
    {
        if (!isNeeded) return null;
        if (feature.Kind == FeatureKind.Unknown)
            return !values.Has(Field.Depth) && Stated().Match(text ?? "") is var own && own.Length == text?.Length ? Mm(own) : null;
        if (OfPipe(values, text, feature) is not { } words) return null;

        var wall = Mm(Stated().Match(words)) ?? (feature.Kind == FeatureKind.WallChange ? Mm(FromAndTo().Match(words)) : null);
        var thinner = (wall ?? Mm(Trailing().Match(words))) is { } mm && mm < structure!.Geometry.Wall.Millimetres ? mm : (double?)null;
        return feature.Kind == FeatureKind.Other ? thinner : wall ?? thinner;
    }

    /// <summary>The yield strength that starts there, where it is less than the structure's.</summary>
    public double? WeakerSteelOn(RowValues values, string? text, Feature feature)
    {
        if (structure is null || (OfPipe(values, text, feature) ?? OnJoint(values, feature)) is not { } words) return null;
        var named = Steel().Matches(words).Min(steel => steel.Groups["number"].Success
            ? double.Parse(steel.Groups["number"].Value.Replace(",", ""), CultureInfo.InvariantCulture)
                * ColumnUnit.Of(HeaderText.KnownUnit(steel.Groups["unit"].Value) ?? "", Measure.Stress)?.Factor
            : SteelGrades.YieldMPa(steel.Value));
        return named / structure.Material.Yield.Megapascals is > Least and < 1 / StatedService.Noticeably ? named : null;
    }

    /// <summary>The wall that a remark on a defect or a weld gives to its joint: "this joint is 6.4 mm".</summary>
    public double? OfItsJoint(RowValues values, Feature feature) =>
        structure is not null && OnJoint(values, feature) is { } remark ? Mm(JointIs().Match(remark)) : null;

    private string? OnJoint(RowValues values, Feature feature) =>
        hasRemarks && feature is { IsDefect: true, Kind: not FeatureKind.Unknown } or { Kind: FeatureKind.Weld }
        && values.Joined(Field.Comment, "; ") is { } remark && NamesJoint().IsMatch(remark) ? remark : null;

    // The wall or steel of a casing or a branch is not the line's.
    private string? OfPipe(RowValues values, string? text, Feature feature)
    {
        if (feature.Kind is not (FeatureKind.Weld or FeatureKind.WallChange or FeatureKind.Other)) return null;
        var words = hasRemarks && (values.Has(Field.Description) || values.Has(Field.Comment))
            ? $"{text} {values.Joined(Field.Description, " ")} {values.Joined(Field.Comment, " ")}"
            : text?.AsSpan().ContainsAnyInRange('0', '9') == true ? text : null;
        return feature.Kind != FeatureKind.Other || (words is not null && Pup().IsMatch(words)) ? words : null;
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
        + "(?: (?:change[sd]?|reduce[sd]|reduction|decreases?|drops?|steps? down|is|now|of|here))*[ :=-]*(?:from |to )?"
        + $"(?:{Before})?{After}",
        RegexOptions.IgnoreCase)]
    private static partial Regex Stated();

    [GeneratedRegex(@"(?<![0-9.,])" + After + @" (?:N?WT|wall|thick)\b(?! (?:loss|remaining))", RegexOptions.IgnoreCase)]
    private static partial Regex Trailing();

    [GeneratedRegex(
        @"\b(?:(?:SMYS|yield(?: strength)?)[ :=]+(?<number>[0-9][0-9,]*) ?(?<unit>MPa|ksi|psi)|X-?[4-7][0-9]|L[2-4][0-9]{2}|Gr(?:ade"
        + @"|\.)? ?(?:B|[2-4][0-9]{2}))\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Steel();

    [GeneratedRegex(@"\b(?:pup|spool|transition|replacement|tie-?in)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Pup();

    [GeneratedRegex(@"\b(?:joint|pipe|pup|spool|nominal)(?: wall| WT)? (?:is|of|=) ", RegexOptions.IgnoreCase)]
    private static partial Regex NamesJoint();

    [GeneratedRegex(
        @"\b(?:joint|pipe|pup|spool|nominal)(?: wall| WT)? (?:is|of|=) (?:only |actually )?(?=[0-9.,]+ ?(?:mm|in|""))" + After
        + "(?! (?:long|from|deep))", RegexOptions.IgnoreCase)]
    private static partial Regex JointIs();

    [GeneratedRegex(Before + After, RegexOptions.IgnoreCase)]
    private static partial Regex FromAndTo();
}
