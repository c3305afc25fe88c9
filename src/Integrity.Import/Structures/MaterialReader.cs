using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using Integrity.Import.Json;

namespace Integrity.Import.Structures;

internal static class MaterialReader
{
    private static readonly Bounds Strength = new("from 1 MPa to 20 GPa; check the unit", value => value is >= 1 and <= 20_000);

    public static Material Read(JsonSection section)
    {
        var grade = section.Text("grade") is { } name
            ? SteelGrades.Find(name) ?? throw section.Error("grade", $"\"{name}\" is not an API 5L grade that we know.",
                $"Choose one of {string.Join(", ", SteelGrades.Names)}, or give yield and tensile instead.")
            : null;
        double StrengthOf(string key, double? ofGrade, string example) => section.Quantity(key, Dimension.Pressure, Strength)
            ?? (ofGrade is { } value
                ? section.Default(key, value, $"{value} MPa, from grade {grade!.Name}")
                : throw section.Missing(key, example));

        var (yield, tensile) =
            (StrengthOf("yield", grade?.YieldMPa, "\"450 MPa\""), StrengthOf("tensile", grade?.TensileMPa, "\"535 MPa\""));
        RequireOrder(section, yield, tensile);
        var material = new Material(new(yield), new(tensile), Intensity(section, "toughness"))
        {
            Threshold = Intensity(section, "threshold"),
            EnduranceLimit =
                section.Stress("enduranceLimit", new("above 0 and at most the tensile strength", value => value > 0 && value <= tensile)),
            Charpy = section.Quantity("charpy", StructureUnits.Energy, Bounds.Between(1, 1000)) is { } joules
                ? new(joules, section.ChoiceOr("charpyCorrelation", CharpyCorrelation.Lowest))
                : null,
            CtodMm = section.Quantity("ctod", Dimension.Length, new("above 0 and at most 10 mm", value => value is > 0 and <= 10)),
            MasterCurve = section.Has("masterCurve") ? ReadMasterCurve(section.Section("masterCurve")) : null,
            ByTemperature = ReadTable(section, yield, tensile),
            LowestCelsius = section.Quantity("lowestTemperature", StructureUnits.Temperature, StructureUnits.Celsius),
            HighestCelsius = section.Quantity("highestTemperature", StructureUnits.Temperature, StructureUnits.Celsius),
        };
        if (material.Threshold is null != material.EnduranceLimit is null)
            throw material.Threshold is null
                ? section.Missing("threshold", "\"5 MPa*m^0.5\"")
                : section.Missing("enduranceLimit", "\"160 MPa\"");

        var modulus = section.Stress("modulus", new("from 10 GPa to 1000 GPa", value => value is >= 1e4 and <= 1e6));
        if (modulus is null && material.CtodMm is not null) section.Default("modulus", 0, "207 GPa");
        return material with { Modulus = modulus ?? material.Modulus };
    }

    private static StressIntensity? Intensity(JsonSection section, string key) =>
        section.Quantity(key, Dimension.Toughness, Bounds.Positive) is { } value ? new StressIntensity(value) : null;

    private static void RequireOrder(JsonSection section, double yield, double tensile)
    {
        if (tensile < yield)
            throw section.Error("tensile", "The tensile strength is below the yield strength.", "Check both, and their units.");
    }

    // BS 7910 adds 25 °C to a T0 estimated from Charpy tests, for the scatter of the correlation. Unconfirmed.
    private static MasterCurve ReadMasterCurve(JsonSection section)
    {
        double? Temperature(string key) => section.Quantity(key, StructureUnits.Temperature, StructureUnits.Celsius);
        return new[] { Temperature("t0"), Temperature("t27J") - 18 + 25, Temperature("t40J") - 24 + 25 }.OfType<double>().ToList() switch
        {
            [] => throw section.Missing("t0", "\"-60 °C\""),
            [var t0] => new(t0, section.NumberOr("probability", Bounds.Between(0.001, 0.5), 0.05)),
            _ => throw section.Error("t0", "More than one of t0, t27J and t40J is given.", "Keep one."),
        };
    }

    private static List<MaterialRow> ReadTable(JsonSection section, double yield, double tensile)
    {
        var rows = section.Sections("byTemperature").Select(entry =>
        {
            var row = new MaterialRow(
                entry.Required("temperature", StructureUnits.Temperature, StructureUnits.Celsius, "-20 °C"),
                entry.Quantity("yield", Dimension.Pressure, Strength) ?? entry.Default("yield", yield, "as material.yield"),
                entry.Quantity("tensile", Dimension.Pressure, Strength) ?? entry.Default("tensile", tensile, "as material.tensile"),
                Intensity(entry, "toughness")?.MegapascalRootMetres);
            RequireOrder(entry, row.YieldMPa, row.TensileMPa);
            return row;
        }).OrderBy(row => row.Celsius).ToList();

        if (rows.Count == 1 || rows.DistinctBy(row => row.Celsius).Count() < rows.Count)
            throw section.Error("byTemperature", "The table needs two or more different temperatures.", "Give one row for each.");
        if (rows.DistinctBy(row => row.ToughnessMPaSqrtM is null).Count() > 1)
            throw section.Error("byTemperature", "Only some rows have a toughness.", "Give it in all of them or in none.");
        return rows;
    }
}
