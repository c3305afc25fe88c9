namespace Integrity.Engineering.Structures;

/// <summary>Refuses a structure built in code that no file reader would have let through.</summary>
internal static class StructureCheck
{
    public static void Require(Structure structure)
    {
        var (geometry, material, loads, settings) = (structure.Geometry, structure.Material, structure.Loads, structure.Settings);
        void Above(double least, double? value, string name) =>
            Holds(value > least && double.IsFinite(value.Value), name, $"above {least}");
        void AtLeast(double least, double value, string name) => Holds(value >= least && double.IsFinite(value), name, $"at least {least}");
        void Holds(bool holds, string name, string range)
        {
            if (!holds)
                throw new BadInputException($"{structure.Id}, {name}", "The value is missing or out of range.", $"It must be {range}.");
        }

        Above(0, geometry.Wall.Millimetres, "wall");
        Above(0, material.Yield.Megapascals, "yield");
        AtLeast(material.Yield.Megapascals, material.Tensile.Megapascals, "tensile");
        Above(0, material.Modulus.Megapascals, "modulus");
        Above(0, material.Toughness?.MegapascalRootMetres ?? 1, "toughness");
        AtLeast(0, loads.BendingStress?.Megapascals ?? 0, "bendingStress");
        AtLeast(1, structure.Weld.StressConcentration, "stressConcentration");
        AtLeast(0, structure.Weld.ResidualStress.Megapascals, "residualStress");
        Holds(settings.DesignFactor is > 0 and <= 1, "designFactor", "above 0 and at most 1");
        AtLeast(1, settings.SafetyFactor, "safetyFactor");
        if (settings.Diagram == DiagramKind.Bs7910Option1Plateau)
            Holds(material.Yield.Megapascals < 1000, "yield", "below 1000 MPa for a plateau");

        if (geometry.Shape == Shape.Plate)
        {
            Above(0, geometry.Width?.Millimetres, "width");
            AtLeast(0, loads.MembraneStress?.Megapascals ?? double.NaN, "membraneStress");
            return;
        }

        Above(2 * geometry.Wall.Millimetres, geometry.OuterDiameter?.Millimetres, "outerDiameter");
        AtLeast(0, loads.Pressure?.Megapascals ?? (loads.Liquid is null ? double.NaN : 0), "pressure");
        Holds(double.IsFinite(loads.MembraneStress?.Megapascals ?? 0), "membraneStress", "a finite number");
    }
}
