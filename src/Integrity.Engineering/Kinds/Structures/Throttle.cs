namespace Integrity.Engineering.Kinds;

/// <summary>
/// Turns down the load that an operator controls: a shell's pressure, a tank's level, or all that a plate carries.
/// Ground movement, bending and residual stress stay as they are.
/// </summary>
internal static class Throttle
{
    /// <summary>Stands for no load, where some formulas have nothing to divide by.</summary>
    public const double Least = 1e-4;

    /// <summary>The structure at a share of that load, in every load case.</summary>
    public static Structure At(Structure structure, double share)
    {
        var loads = structure.Loads;
        var ofStresses = structure.Geometry.Shape == Shape.Plate ? share : 1;
        static Stress? Times(Stress? stress, double factor) => stress is { } given ? new Stress(given.Megapascals * factor) : null;
        Liquid? Lowered(Liquid? liquid) => liquid is null ? null : liquid with { HeightM = liquid.HeightM * share };
        return structure with
        {
            Loads = loads with
            {
                Pressure = Times(loads.Pressure, share),
                Liquid = Lowered(loads.Liquid),
                MembraneStress = Times(loads.MembraneStress, ofStresses),
                BendingStress = Times(loads.BendingStress, ofStresses),
                Cases = [.. loads.Cases.Select(load => load with
                {
                    Pressure = Times(load.Pressure, share),
                    Liquid = Lowered(load.Liquid),
                    MembraneStress = Times(load.MembraneStress, ofStresses),
                    BendingStress = Times(load.BendingStress, ofStresses),
                })],
            },
        };
    }

    /// <summary>The highest share, up to <paramref name="most"/>, at which the test holds; 0 where it holds at none.</summary>
    public static double Highest(Structure structure, double most, Func<Structure, bool> holds)
    {
        bool HoldsAt(double share) => holds(At(structure, share));
        if (most < Least) return 0;
        if (HoldsAt(most)) return most;
        return HoldsAt(Least) ? Threshold.Find(Least, most, HoldsAt) : 0;
    }

    /// <summary>Says a share above 0 in the terms that the operator sets, such as "the pressure at or below 5 MPa".</summary>
    public static Statement Limit(Structure structure, double share)
    {
        var loads = structure.Loads;
        var pressure = Quantity.MPa(Rounding.Down(share * (loads.Pressure?.Megapascals ?? 0))).AtMost;
        if (loads.Liquid is { } liquid)
        {
            var above = pressure.Value > 0 ? Statement.Of("pressure", $" and the pressure above it at or below {pressure}") : null;
            return Statement.Of("level", $"the liquid at or below {Quantity.M(Rounding.Down(share * liquid.HeightM)).AtMost}{above}");
        }

        return loads.Pressure is null
            ? Statement.Of("load", $"the load at or below {Math.Floor(100 * share + 1e-9)} % of the assessed one")
            : Statement.Of("pressure", $"the pressure at or below {pressure}");
    }
}
