namespace Integrity.Engineering.Screening;

/// <summary>Judges one crack at each temperature that the material's data cover.</summary>
internal static class Unfolding
{
    private const int Steps = 100;

    public static TemperatureUnfolding? Of(Structure structure, Defect defect)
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
        double? Leaves(FractureMode mode)
        {
            var last = points.FindLastIndex(point => point.Mode <= mode);
            if (last is < 0 or Steps) return null;
            var from = points[last].Celsius;
            return from + Roots.Rising(rise => At(from + rise).Mode <= mode ? -1 : 1, 0, points[last + 1].Celsius - from);
        }

        return applied > 0
            ? new(defect.Id, isPlate ? "stress" : "pressure", applied, celsius, Leaves(FractureMode.Brittle),
                Leaves(FractureMode.QuasiBrittle), points)
            : null;
    }
}
