using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Json;

namespace Integrity.Import.Inspections;

/// <summary>What the user says of an inspection's cover, as it was typed. Each quantity has its unit.</summary>
internal sealed partial record CoverOptions
{
    /// <summary>Kinds of flaw or of tool: "metal-loss, geometry", "MFL + caliper".</summary>
    public string? Finds { get; init; }

    /// <summary>"0 m to 40 km".</summary>
    public string? Covers { get; init; }

    /// <summary>Stretches, parted by semicolons: "29 to 35 m; 1.2 to 1.3 km".</summary>
    public string? Missing { get; init; }

    public string? DepthTolerance { get; init; }

    public string? LengthTolerance { get; init; }

    public string? LocationTolerance { get; init; }

    public string? ClockTolerance { get; init; }

    public string? Threshold { get; init; }

    /// <summary>Null where nothing is said, so that the stored options stay as they were.</summary>
    public CoverOptions? OrNull() => this == new CoverOptions() ? null : this;

    public InspectionCover Read()
    {
        var tolerances = new ToolTolerances(
            ShareOfWall(DepthTolerance, "--depth-tolerance"),
            Millimetres(LengthTolerance, "--length-tolerance"),
            Millimetres(LocationTolerance, "--location-tolerance") / 1000,
            Degrees(ClockTolerance, "--clock-tolerance"));
        return new InspectionCover
        {
            Range = Covers is null ? null : new(Stretch(Covers, "--covers"), CoverSource.User),
            Flaws = Finds is null ? null : new(Flaws(Finds), CoverSource.User),
            Tolerances = tolerances == new ToolTolerances() ? null : new(tolerances, CoverSource.User),
            ReportingThreshold = ShareOfWall(Threshold, "--threshold") is { } share ? new(share, CoverSource.User) : null,
            Missing = Missing?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(text => Stretch(text, "--missing")).Select(gap => new MissingData(gap.FromM, gap.ToM)).ToList(),
        };
    }

    private static List<Sought> Flaws(string text)
    {
        var unknown = text.Split([',', '+', ';'], StringSplitOptions.TrimEntries).FirstOrDefault(part => ToolWords.Finds(part).Count == 0);
        return unknown is null ? ToolWords.Finds(text) : throw new BadInputException(
            "--finds", $"\"{unknown}\" is not a kind of flaw or of tool that is known.",
            "Write metal-loss, cracks or geometry, parted by commas.");
    }

    private static Extent Stretch(string text, string option)
    {
        if (FromTo().Match(text.Trim()) is not { Success: true } match)
            throw new BadInputException(option, $"\"{text}\" is not a stretch.", "Write it as \"0 m to 40 km\" or \"29 to 35 m\".");
        var (fromUnit, toUnit) = (match.Groups["fromUnit"].Value, match.Groups["toUnit"].Value);
        var to = Dimension.Length.Parse($"{match.Groups["to"].Value} {toUnit}", option) / 1000;
        var from = Dimension.Length.Parse($"{match.Groups["from"].Value} {(fromUnit.Length > 0 ? fromUnit : toUnit)}", option) / 1000;
        return from < to ? new Extent(from, to)
            : throw new BadInputException(option, $"\"{text}\" does not end after it starts.", "Give the lesser distance first.");
    }

    private static double? ShareOfWall(string? text, string option) =>
        Amount(text, option, "%", 100, "a percentage of the wall, such as \"10 %\"") / 100;

    private static double? Degrees(string? text, string option) => Amount(text, option, "deg", 180, "an angle, such as \"10 deg\"");

    private static double? Amount(string? text, string option, string unit, double below, string example)
    {
        if (text is null) return null;
        return ColumnUnits.SplitCell(RowTolerances.WithoutSign(text)) is var (digits, written) && written == unit
            && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number > 0 && number < below
                ? number
                : throw new BadInputException(option, $"\"{text}\" cannot be used.", $"Write {example}.");
    }

    private static double? Millimetres(string? text, string option)
    {
        if (text is null) return null;
        var length = Dimension.Length.Parse(RowTolerances.WithoutSign(text), option);
        return length >= 0 ? length : throw new BadInputException(option, $"\"{text}\" is negative.", "Write it without a sign.");
    }

    [GeneratedRegex(
        @"^(?<from>-?[0-9]+(?:\.[0-9]+)?) ?(?<fromUnit>(?!to\b)[a-z]*) *(?: to |\.\.|–|-) *"
        + @"(?<to>-?[0-9]+(?:\.[0-9]+)?) ?(?<toUnit>[a-z]*)$")]
    private static partial Regex FromTo();
}
