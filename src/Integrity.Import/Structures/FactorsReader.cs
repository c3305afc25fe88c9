using System.Text.Json;
using Integrity.Engineering.Rules;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Structures;

/// <summary>Reads the design factor, the safety factor and the location class, each of which can stand in for another.</summary>
internal static class FactorsReader
{
    private const double NuclearSafetyFactor = 2.5;

    private static IReadOnlyList<double> ClassFactors => ScreeningSettings.ClassFactors;

    public static ScreeningSettings Read(Structure structure, JsonSection section, JsonSection risk)
    {
        var isPipeline = structure.Traits.IsLine;
        var (required, presetClass) = ReadSafetyFactor(section);
        var location = (isPipeline ? (int?)section.Number("locationClass", Bounds.Whole(1, 4)) : null) ?? presetClass;
        if (presetClass is not null && presetClass != location)
            throw section.Error("safetyFactor", $"It names class {presetClass}, but locationClass is {location}.", "Keep one of them.");

        // A line that is said to run through a town must not be screened as if in open country.
        if (isPipeline && location is null && risk.Number("locationClass", Bounds.Whole(1, 4)) is { } populated)
            location = section.Default("locationClass", (int)populated, $"{populated}, from risk.locationClass");

        var usual = location is { } known ? ClassFactors[known - 1] : isPipeline
            ? ClassFactors[0]
            : 1 / ScreeningSettings.GeneralSafetyFactor;

        // A plate has no safe pressure, so the owner's safety factor speaks for its sound metal too.
        if (structure.Geometry.Shape == Shape.Plate && required is { } owners) usual = Math.Max(usual, 1 / owners);
        var design = section.Number("designFactor", Bounds.Between(0.05, 1))
            ?? (structure.Geometry.Shape == Shape.Plate ? usual : section.Default("designFactor", usual, $"{usual:G3}"));
        return new()
        {
            DesignFactor = design,
            SafetyFactor = required ?? section.Default("safetyFactor", 1 / design, $"{1 / design:G4}"),
            LocationClass = location,
        };
    }

    /// <summary>
    /// Fills in what the rule set asks about the surroundings. A missing class is the one that the design factor implies.
    /// </summary>
    public static ScreeningSettings WithLocation(ScreeningSettings settings, Structure structure, JsonSection section)
    {
        var tests = settings.Rules.Rules.SelectMany(rule => rule.When).Concat(settings.Rules.Intervals.SelectMany(rule => rule.When))
            .Concat(settings.Rules.Interim.SelectMany(rule => rule.When));
        var asked = tests.Select(test => test.Fact).ToHashSet();
        var isForShells = asked.Contains(Fact.FailurePressureRatio)
            && (asked.Contains(Fact.DiameterMm) || !asked.Contains(Fact.ReserveFactor));
        if (structure.Geometry.Shape == Shape.Plate && isForShells)
            throw section.Error("rules", "The rule set judges by failure pressure, and a plate has none.", "Choose \"reserve-factor\".");

        var implied = settings.ScreenedClass;
        return settings with
        {
            LocationClass = settings.LocationClass
                ?? (asked.Contains(Fact.LocationClass)
                    ? section.Default("locationClass", implied, $"{implied}, from the design factor")
                    : null),
            HighConsequenceArea = asked.Contains(Fact.HighConsequenceArea)
                ? section.FlagOr("highConsequenceArea", true)
                : section.Flag("highConsequenceArea") ?? true,
        };
    }

    private static (double? Factor, int? LocationClass) ReadSafetyFactor(JsonSection section)
    {
        const string Key = "safetyFactor";
        switch (section.Peek(Key))
        {
            case { ValueKind: JsonValueKind.Object }:
                return (ReadSnip(section.Section(Key)), null);
            case { ValueKind: JsonValueKind.String } written when !double.TryParse(written.GetString(), out _):
                var preset = section.OneOf(Key, "nuclear", "class-1", "class-2", "class-3", "class-4")!;
                return preset == "nuclear" ? (NuclearSafetyFactor, null) : (1 / ClassFactors[preset[^1] - '1'], preset[^1] - '0');
            default:
                return (section.Number(Key, Bounds.Between(1, 20)), null);
        }
    }

    /// <summary>k = 0.9·k1·kH/m, from SNiP 2.05.06-85 as Torop gives it.</summary>
    private static double ReadSnip(JsonSection section) =>
        0.9 * (section.Number("k1", Bounds.Between(1.2, 2)) ?? throw section.Missing("k1", "1.47"))
            * (section.Number("kH", Bounds.Between(1, 1.5)) ?? throw section.Missing("kH", "1.0"))
            / (section.Number("m", Bounds.Between(0.5, 1)) ?? throw section.Missing("m", "0.9"));
}
