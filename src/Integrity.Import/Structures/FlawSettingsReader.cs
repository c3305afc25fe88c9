using Integrity.Engineering.Fracture;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Structures;

/// <summary>Reads the sections "seam", "cracks" and "dents".</summary>
internal static class FlawSettingsReader
{
    private static readonly Bounds Percent = Bounds.Between(0.5, 10);

    public static Structure Read(Structure structure, JsonSection root)
    {
        structure = structure with { Cracks = ReadCracks(structure, root.Section("cracks")) };
        return structure.Geometry.Shape != Shape.Cylinder ? structure : structure with
        {
            Seam = root.Has("seam") || structure.Traits.IsLine ? ReadSeam(root.Section("seam")) : null,
            Dents = ReadDents(root.Section("dents"), structure.Loads.Cycles is not null),
        };
    }

    private static Seam ReadSeam(JsonSection section)
    {
        var joules = section.Quantity("charpy", StructureUnits.Energy, Bounds.Between(1, 1000));
        var toughness = section.Quantity("toughness", Dimension.Toughness, Bounds.Positive);
        var seam = new Seam(section.Choice<SeamType>("type"), StatedToughness.Of(joules, toughness));
        return seam with
        {
            HadCrackIncident = section.Flag("crackIncident"),
            JointFactor = section.Number("jointFactor", Bounds.Between(0.3, 1)),
        };
    }

    private static CrackSettings ReadCracks(Structure structure, JsonSection section)
    {
        var (usual, applies) = (new CrackSettings(), structure.Material.HasToughness);
        var rate = section.Quantity(
            "stressCorrosionRate", Dimension.GrowthRate, new("above 0 and at most 100 mm/year", value => value is > 0 and <= 100));
        if (rate is null && applies) section.Default("stressCorrosionRate", 0, $"{usual.StressCorrosionMmPerYear} mm/year (unconfirmed)");
        var settings = new CrackSettings
        {
            StressCorrosionMmPerYear = rate ?? usual.StressCorrosionMmPerYear,
            RecheckYears = Number(section, "recheckYears", Bounds.Between(1, 100), usual.RecheckYears, applies),
        };
        if (structure.Geometry.Shape != Shape.Cylinder) return settings;

        var grooving = Number(section, "groovingFactor", Bounds.Between(1, 20), usual.GroovingFactor, applies && structure.Traits.IsLine);
        settings = settings with { GroovingFactor = grooving };
        if (!structure.Traits.IsLine) return settings;

        var model = section.WordOr(
            "model", applies, ("diagram", CrackModel.Diagram), ("corlas", CrackModel.Corlas), ("ln-secant", CrackModel.LnSecant));
        return PipeCrackModel.Of(model)?.Refusal(structure.Material) is { } refusal
            ? throw section.Error("model", refusal.ToString(), "Give material.charpy, or choose diagram or corlas.")
            : settings with { Model = model };
    }

    private static DentSettings ReadDents(JsonSection section, bool hasCycles)
    {
        var usual = new DentSettings();
        return new()
        {
            Fatigue = section.WordOr(
                "fatigue", hasCycles, ("eprg", DentFatigueModel.Eprg), ("eprg-1995", DentFatigueModel.Eprg1995),
                ("eprg-2000", DentFatigueModel.Eprg2000), ("prci-level-0", DentFatigueModel.PrciLevel0)),
            LifeFactor = Number(section, "lifeFactor", Bounds.Between(5, 1000), usual.LifeFactor, hasCycles),
            StrainLimitPercent = section.Number("strainLimitPercent", Percent) ?? usual.StrainLimitPercent,
            WeldStrainLimitPercent = section.Number("weldStrainLimitPercent", Percent) ?? usual.WeldStrainLimitPercent,
            MeasuredUnderPressure = section.WordOr("measured", hasCycles, ("under-pressure", true), ("at-zero-pressure", false)),
        };
    }

    /// <summary>A default that can hardly affect the structure is not listed.</summary>
    private static double Number(JsonSection section, string key, Bounds bounds, double usual, bool applies) =>
        applies ? section.NumberOr(key, bounds, usual) : section.Number(key, bounds) ?? usual;
}
