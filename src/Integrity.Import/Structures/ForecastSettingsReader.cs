using System.Text.Json;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Structures;

/// <summary>Reads what the owner knows beyond the inspection's rows: what it could miss, what was withstood, and whom to believe.</summary>
internal static class ForecastSettingsReader
{
    private const string Detection = "crackDetection";
    private const string EffectiveArea = "effective-area";

    private static readonly Bounds Pressure = new("above 0 and at most 100 GPa", value => value is > 0 and <= 1e5);
    private static readonly Bounds Size = new("above 0 and at most 10 m", value => value is > 0 and <= 1e4);

    public static Structure Read(Structure structure, JsonSection root)
    {
        var (assessment, loads) = (root.Section("assessment"), root.Section("loads"));
        var holdsPressure = structure.Geometry.Shape != Shape.Plate && !structure.Traits.HoldsLiquid;
        return structure with
        {
            MissedCrack = MissedCrack(structure, assessment),
            Held = holdsPressure ? [.. Held(loads, "pressureTest", isTest: true), .. Held(loads, "highestHeld", isTest: false)] : [],
            AdoptsVendorPressures = structure.Geometry.Shape == Shape.Cylinder && AdoptsVendorPressures(structure, assessment),
        };
    }

    private static CrackSize? MissedCrack(Structure structure, JsonSection assessment)
    {
        if (assessment.Peek(Detection)?.ValueKind == JsonValueKind.Object)
        {
            var size = assessment.Section(Detection);
            return new(size.Required("depth", Dimension.Length, Size, "2 mm"), size.Required("length", Dimension.Length, Size, "50 mm"));
        }

        if (assessment.OneOf(Detection, [.. CrackDetection.All.Select(method => method.Id)]) is { } id)
            return CrackDetection.All.First(method => method.Id == id).Missed;

        var (depth, length) = CrackDetection.InLine;
        if (structure.Loads.Cycles is not null)
            assessment.Default(Detection, 0, structure.Traits.IsLine ? $"{depth} mm deep, {length} mm long" : CrackDetection.All[0].Id);
        return null;
    }

    private static IEnumerable<HeldPressure> Held(JsonSection loads, string key, bool isTest)
    {
        if (!loads.Has(key)) yield break;
        var held = loads.Section(key);
        yield return new(
            held.Stress("pressure", Pressure) ?? throw held.Missing("pressure", "\"10 MPa\""),
            held.Date("on") ?? throw held.Missing("on", "\"2024-05-06\""), isTest);
    }

    private static bool AdoptsVendorPressures(Structure structure, JsonSection assessment)
    {
        var adopts = assessment.Flag("adoptVendorPressures") == true;
        return adopts && structure.Settings.MetalLossId != EffectiveArea
            ? throw assessment.Error(
                "adoptVendorPressures", "Only effective-area pressures can be adopted.", $"Give \"metalLoss\": \"{EffectiveArea}\" too.")
            : adopts;
    }
}
