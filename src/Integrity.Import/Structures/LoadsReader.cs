using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;
using Integrity.Import.Records;

namespace Integrity.Import.Structures;

internal static class LoadsReader
{
    private static readonly Bounds Load = new("from 0 to 100 GPa", value => value is >= 0 and <= 1e5);
    private static readonly Bounds SomeLoad = new("above 0 and at most 100 GPa", value => value is > 0 and <= 1e5);
    private static readonly Bounds SignedLoad = new("within ±100 GPa", value => Math.Abs(value) <= 1e5);

    public static Loads Read(StructureKind kind, Shape shape, Material material, JsonSection section, Attachments attachments)
    {
        var operating = ReadCase(LoadCase.Operating.Name, kind, shape, material, section, null);
        if (shape == Shape.Plate && operating.MembraneStress is null) throw section.Missing("membraneStress", "\"150 MPa\"");
        if (shape == Shape.Plate && operating is { MembraneStress.Megapascals: 0, BendingStress: not { Megapascals: > 0 } })
            throw section.Error("membraneStress", "The plate carries no load.", "Give a membrane or a bending stress above 0.");
        if (kind.HoldsLiquid && operating.Liquid is null) throw section.Missing("liquidHeight", "\"12 m\"");
        if (shape != Shape.Plate && !kind.HoldsLiquid && operating.Pressure is not { Megapascals: > 0 })
        {
            throw operating.Pressure is null
                ? section.Missing("pressure", "\"8 MPa\"")
                : section.Error("pressure", "The pressure is 0.", "Give the highest operating pressure.");
        }

        if (operating.Celsius is null && (material.MasterCurve is not null || material.ByTemperature.Count > 0))
            throw section.Missing("temperature", "\"-10 °C\"");
        if (kind.HoldsLiquid && operating.Pressure is null) section.Default("pressure", 0, "0 MPa, an open tank");
        if (shape == Shape.Plate && operating.BendingStress is null) section.Default("bendingStress", 0, "0 MPa");

        var cases = new List<LoadCase>();
        foreach (var entry in section.Sections("cases"))
        {
            var name = entry.Text("name") ?? throw entry.Missing("name", "\"surge\"");
            if (cases.Append(operating).Any(other => other.Name == name))
                throw entry.Error("name", $"\"{name}\" is already the name of a load case.", "Give each case its own.");
            cases.Add(ReadCase(name, kind, shape, material, entry, operating.Liquid));
        }

        var (cycles, highestRecorded) = ReadCycles(section, attachments);
        return new(operating.Pressure, operating.MembraneStress, operating.BendingStress)
        {
            BendingMomentNmm = operating.BendingMomentNmm,
            Celsius = operating.Celsius,
            Liquid = operating.Liquid,
            Cases = cases,
            Cycles = cycles,
            HighestRecordedMPa = highestRecorded,
            PressureAtDiscovery = shape == Shape.Plate || kind.HoldsLiquid ? null : section.Stress("pressureAtDiscovery", SomeLoad),
        };
    }

    private static LoadCase ReadCase(string name, StructureKind kind, Shape shape, Material material, JsonSection section, Liquid? inOperation)
    {
        var load = new LoadCase(name, Celsius: section.Quantity("temperature", StructureUnits.Temperature, StructureUnits.Celsius));
        if (material.ByTemperature is [var coldest, .., var warmest]
            && (load.Celsius < coldest.Celsius - 1e-9 || load.Celsius > warmest.Celsius + 1e-9))
        {
            throw section.Error("temperature", $"It is outside material.byTemperature, {coldest.Celsius:G4} to {warmest.Celsius:G4} °C.",
                "Extend the table.");
        }

        if (shape == Shape.Plate)
            return load with
            {
                MembraneStress = section.Stress("membraneStress", Load),
                BendingStress = section.Stress("bendingStress", Load),
            };

        load = load with { Pressure = section.Stress("pressure", Load), BendingStress = section.Stress("wallBendingStress", Load) };
        return shape == Shape.Sphere ? load : load with
        {
            MembraneStress = section.Stress("axialStress", SignedLoad),
            BendingMomentNmm = section.Quantity("bendingMoment", StructureUnits.Moment, Bounds.Between(0, 1e18)),
            Liquid = kind.HoldsLiquid ? ReadLiquid(section, inOperation) : null,
        };
    }

    private static Liquid? ReadLiquid(JsonSection section, Liquid? inOperation)
    {
        var height = section.Quantity("liquidHeight", Dimension.Length, new("above 0 and at most 200 m", value => value is > 0 and <= 2e5))
            / 1000;
        var density =
            section.Quantity("liquidDensity", StructureUnits.Density, new("from 50 to 20,000 kg/m^3", value => value is >= 50 and <= 2e4));
        return (height ?? inOperation?.HeightM) is { } metres
            ? new(metres, density ?? inOperation?.DensityKgPerM3 ?? section.Default("liquidDensity", 1000.0, "1000 kg/m^3"))
            : null;
    }

    private static (CycleSpectrum? Cycles, double? HighestRecorded) ReadCycles(JsonSection section, Attachments attachments)
    {
        var cycles = section.Sections("cycles").Select(entry => (
            entry.Required("range", Dimension.Pressure, SomeLoad, "2 MPa"),
            entry.Number("perYear", new("above 0 and at most 1e12", count => count is > 0 and <= 1e12))
                ?? throw entry.Missing("perYear", "365")))
            .ToList();
        if (!section.Has("record")) return (cycles.Count > 0 ? new(cycles) : null, null);

        var (counted, highest) = ReadRecord(section.Section("record"), attachments);
        cycles.AddRange(counted);
        return (new(cycles), highest);
    }

    private static (List<(double Range, double PerYear)> Cycles, double Highest) ReadRecord(JsonSection section, Attachments attachments)
    {
        var name = section.Text("file") ?? throw section.Missing("file", "\"pressure.csv\"");
        var series = SeriesReader.Read(attachments.Open(name, section.Place("file")), section.Text("column"));
        var values = series.In(Dimension.Pressure, section.Text("unit"));
        var years = section.Quantity("duration", StructureUnits.Years, Bounds.Positive)
            ?? (series.Duration is { Ticks: > 0 } span
                ? section.Default("duration", span.TotalDays / 365.25, $"{span.TotalDays:G4} days, from the record's times")
                : throw section.Missing("duration", "\"30 days\""));
        if (series.Blanks > 0) section.Default("blanks", 0, $"{series.Blanks:N0} blank readings passed over");

        var cycles = Rainflow.CountRepeating(values).Where(cycle => cycle.Range > 0).Select(cycle => (cycle.Range, cycle.Count / years))
            .ToList();
        return cycles.Count > 0
            ? (cycles, values.Max())
            : throw section.Error("file", $"{name} holds no load cycle.", "Check the column, or remove the record.");
    }
}
