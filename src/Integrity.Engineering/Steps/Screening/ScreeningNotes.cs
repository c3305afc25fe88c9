namespace Integrity.Engineering.Screening;

/// <summary>What a reader must know of a screening as a whole.</summary>
internal static class ScreeningNotes
{
    public static IEnumerable<Statement> On(Structure structure, IReadOnlyList<Defect> defects, DefectResult[] results) =>
        [.. OnUnits(structure), .. OnDefects(defects, results), .. OnMissingData(structure, results), .. OnDesignFactor(structure.Settings)];

    private static IEnumerable<Statement> OnUnits(Structure structure)
    {
        var (material, loads, geometry) = (structure.Material, structure.Loads, structure.Geometry);
        var pressure = (loads.Pressure?.Megapascals ?? 0) + (loads.Liquid?.HeadMPa(0) ?? 0);
        var hoop = pressure * geometry.OuterDiameter?.Millimetres / ((geometry.IsSphere ? 4 : 2) * geometry.Wall.Millimetres);
        var stress = Quantity.MPa(hoop ?? loads.MembraneStress?.Megapascals ?? 0);
        if (stress.Value > material.Yield.Megapascals)
        {
            yield return Statement.Of(
                "wall-yields", $"Even the sound wall is above its yield strength, at {stress:F0}. Check the load, the wall and their units.");
        }

        if (material.Yield.Megapascals > 2000)
        {
            yield return Statement.Of(
                "yield-beyond-steel", $"The yield strength is above {Quantity.MPa(2000):N0}, beyond any structural steel. Check its unit.");
        }

        if (material.Toughness?.MegapascalRootMetres > 600)
            yield return Statement.Of(
                "toughness-beyond-steel", $"The toughness is above {Quantity.Toughness(600)}, beyond any structural steel. Check its unit.");
        if (hoop is not null && loads.Liquid is null && hoop < 0.05 * material.Yield.Megapascals)
        {
            yield return Statement.Of(
                "wall-hardly-loaded", $"The sound wall carries only {stress:G2}. Check the pressure, the diameter, the wall and their units.");
        }
    }

    private static IEnumerable<Statement> OnDefects(IReadOnlyList<Defect> defects, DefectResult[] results)
    {
        var over = results.Count(result => result is { Status: DefectStatus.Assessed, Zone: Zone.Acceptable, Erf: > 1.005 });
        if (over > 0)
        {
            yield return Statement.Of(
                "acceptable-above-erf-1",
                $"{over:N0} acceptable {(over == 1 ? "defect has" : "defects have")} an ERF above 1: "
                + $"the safety factor, which sets the zone, asks for less than the safe pressure does.");
        }

        foreach (var (assumption, count) in results.SelectMany(result => result.Assumed).CountBy(assumption => assumption))
            yield return Statement.Of(assumption.Code, $"{count:N0} {(count == 1 ? "defect" : "defects")}: {assumption}");

        var unplaced = defects.Count(defect => defect.DistanceM is null);
        if (unplaced > 0 && defects.Count > 1)
            yield return Statement.Of("unplaced", $"{unplaced:N0} of the defects give no distance, so their interaction was not checked.");
    }

    private static IEnumerable<Statement> OnMissingData(Structure structure, DefectResult[] results)
    {
        if (structure.Loads.Cycles is null && results.Any(result => result.KDeepestMPaSqrtM is not null))
            yield return new("no-cycles", "No load cycles are given, so cracks are taken not to grow by fatigue.");
        if (!structure.Material.HasToughness && results.Any(result => result.Limits?.Breach == Breach.Leak))
        {
            yield return new(
                "taken-as-ductile",
                "No toughness is given, so leak or rupture is judged for a fully ductile steel; a brittle one ruptures sooner.");
        }

        if (MetalLossFormulas.Of(structure.Settings).Caveat(structure.Material) is { } caveat) yield return caveat;
    }

    private static IEnumerable<Statement> OnDesignFactor(ScreeningSettings settings)
    {
        if (settings.LocationClass is not { } given) yield break;
        var usual = ScreeningSettings.ClassFactors[given - 1];
        if (settings.DesignFactor <= usual) yield break;
        yield return Statement.Of(
            "design-factor-above-class",
            $"The design factor, {settings.DesignFactor}, is above the {usual} that is usual in location class {given}.");
    }
}
