using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>One crack's failure load against temperature, over the range that the material's data cover.</summary>
/// <param name="DefectId">The crack.</param>
/// <param name="Load">"pressure" or "stress".</param>
/// <param name="AppliedMPa">The load of the governing case.</param>
/// <param name="Celsius">The temperature of that case.</param>
/// <param name="BrittlenessCelsius">Below this the fracture is brittle: the load ray passes point B. Null if outside the range.</param>
/// <param name="DuctilityCelsius">Above this it is ductile: the ray passes point C. Null if outside the range.</param>
/// <param name="Points">Coldest first.</param>
public sealed record TemperatureUnfolding(
    string DefectId, string Load, double AppliedMPa, double Celsius, double? BrittlenessCelsius, double? DuctilityCelsius,
    IReadOnlyList<UnfoldingPoint> Points)
{
    private const int Steps = 100;

    internal static TemperatureUnfolding? Of(Structure structure, Defect defect)
    {
        var material = structure.Material;
        if (!LocalMaterial.ToughnessVaries(material)
            || LimitStates.Governing(structure, defect) is not Crack { Site.Celsius: { } celsius } crack) return null;

        var isPlate = structure.Geometry.Shape == Shape.Plate;
        var applied = isPlate ? crack.Site.Membrane + crack.Site.Bending : crack.Site.Pressure;
        var (coldest, warmest) = material.ByTemperature is [var first, .., var last]
            ? (first.Celsius, last.Celsius)
            : (Math.Min(celsius, material.MasterCurve!.T0 - MasterCurve.RangeCelsius),
                Math.Max(celsius, material.MasterCurve.T0 + MasterCurve.RangeCelsius));

        UnfoldingPoint At(double temperature)
        {
            var there = Crack.Of(structure, defect, crack.Site with { Celsius = temperature }, crack.Surface, crack.Orientation);
            var point = there.Point(there.Nominal);
            return new(temperature, point.Reserve * applied, there.Nominal.ToughnessMPaSqrtM, point.Mode);
        }

        var points = Enumerable.Range(0, Steps + 1).Select(step => At(double.Lerp(coldest, warmest, (double)step / Steps))).ToList();

        // The warmest change counts, since everything colder is then suspect.
        double? Leaves(FractureMode mode) => points.FindLastIndex(point => point.Mode <= mode) is >= 0 and < Steps and var index
            ? points[index].Celsius + Roots.Rising(
                rise => At(points[index].Celsius + rise).Mode <= mode ? -1 : 1, 0, points[index + 1].Celsius - points[index].Celsius)
            : null;

        return applied > 0
            ? new(defect.Id, isPlate ? "stress" : "pressure", applied, celsius, Leaves(FractureMode.Brittle),
                Leaves(FractureMode.QuasiBrittle), points)
            : null;
    }
}

public readonly record struct UnfoldingPoint(double Celsius, double FailureLoadMPa, double ToughnessMPaSqrtM, FractureMode Mode);
