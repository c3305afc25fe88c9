namespace Integrity.Engineering.Rules;

/// <summary>Lays out the facts as numbers, indexed by <see cref="Fact"/>. NaN is a fact that is unknown or does not apply.</summary>
internal static class FactSheet
{
    public static void OfStructure(Span<double> facts, Structure structure, double pressure, double wall, double yield)
    {
        facts.Fill(double.NaN);
        var diameter = structure.Geometry.OuterDiameter?.Millimetres;
        Set(facts, Fact.LocationClass, structure.Settings.LocationClass);
        Set(facts, Fact.HighConsequenceArea, structure.Settings.HighConsequenceArea ? 1 : 0);
        Set(facts, Fact.DiameterMm, diameter);
        Set(facts, Fact.HoopPercentOfYield, 100 * pressure * diameter / ((structure.Geometry.IsSphere ? 4 : 2) * wall * yield));
        Set(facts, Fact.HasAxialLoad, diameter is not null && HasAxialLoad(structure.Loads) ? 1 : 0);
        Set(facts, Fact.HoldsPressure, diameter is null ? 0 : 1);
    }

    public static void OfDefect(Span<double> facts, Structure structure, Defect defect, DefectResult result, bool withStressRaiser)
    {
        var (pressure, wall) = (Site.Of(structure, defect, LoadCase.Operating).Pressure, FlawSizes.Wall(structure, defect));
        var yield = defect.YieldMPa ?? structure.Material.Yield.Megapascals;
        OfStructure(facts, structure, pressure, wall, yield);

        // A missing width is taken as the length, and a missing clock position as the top, which the rules treat as the worse.
        var (diameter, isDent) = (structure.Geometry.OuterDiameter?.Millimetres, defect.IsDent);
        var width = defect.WidthMm is > 0 ? defect.WidthMm : defect.LengthMm;
        var depth = defect.Traits.IsThroughWall ? wall : result.DepthMm;
        Set(facts, Fact.Type, (double)(defect.IsDentWithFlaw == true ? DefectType.Dent : defect.Type));
        Set(facts, Fact.Zone, (double?)result.Zone);
        Set(facts, Fact.Weld, defect.AtWeld switch { WeldContact.Girth => 1, WeldContact.Seam => 2, null => 0 });
        Set(facts, Fact.Position, defect.AngleDeg is > 120 + 1e-6 and < 240 - 1e-6 ? 1 : 0);
        if (defect is { IsMetalLoss: true, LengthMm: > 0 and var length })
            Set(facts, Fact.PofClass, (double)PofClasses.Of(length, width ?? length, wall));
        Set(facts, Fact.WithStressRaiser, withStressRaiser ? 1 : 0);
        Set(facts, Fact.IsGroove, defect.IsGroove == true || result.PofClass is PofClass.AxialGrooving or PofClass.AxialSlotting ? 1 : 0);
        Set(facts, Fact.IsBeyondSizing, DefectCheck.IsBeyondSizing(defect) ? 1 : 0);
        Set(facts, Fact.ClearedByStrain, result.Dent is { ClearedByStrain: true } ? 1 : 0);
        Set(facts, Fact.DepthMm, depth);
        Set(facts, Fact.DepthPercent, isDent ? null : 100 * depth / wall);
        Set(facts, Fact.DentPercent, isDent ? 100 * depth / diameter : null);
        Set(facts, Fact.LengthMm, result.LengthMm);
        Set(facts, Fact.WidthPercent, 100 * width / (Math.PI * diameter));
        Set(facts, Fact.ReserveFactor, result.ReserveFactor);
        Set(facts, Fact.FailurePressureRatio, pressure > 0 ? result.LeastFailurePressureMPa / pressure : null);
        var failureStress = result.LeastFailurePressureMPa * diameter / ((structure.Geometry.IsSphere ? 4 : 2) * wall);
        Set(facts, Fact.FailurePercentOfFlow, 100 * failureStress / (yield + Bulging.TenKsi));
        Set(facts, Fact.Erf, result.Erf);
        Set(facts, Fact.YearsToAction, result.Limits?.YearsToAction);
    }

    private static bool HasAxialLoad(Loads loads) => loads is { MembraneStress.Megapascals: not 0 } or { BendingMomentNmm: > 0 }
        || (loads.Cases.Count > 0 && loads.Cases.Any(load => load is { MembraneStress.Megapascals: not 0 } or { BendingMomentNmm: > 0 }));

    // Rounding lets a depth of exactly 50 % meet a limit of 50, whichever units it came in.
    private static void Set(Span<double> facts, Fact fact, double? value) =>
        facts[(int)fact] = value is { } known ? Math.Round(known * 1e9) / 1e9 : double.NaN;
}
