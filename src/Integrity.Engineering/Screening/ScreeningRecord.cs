using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>What an assessment says of its own screening: the methods that ran, and what a reader must know.</summary>
internal static class ScreeningRecord
{
    private const string Version = "1";

    public static IEnumerable<MethodUsed> Methods(Structure structure, IReadOnlyList<Defect> defects, DefectResult[] results)
    {
        var (settings, shape) = (structure.Settings, structure.Geometry.Shape);
        var diagram = new Diagram(structure, structure.Material.Yield.Megapascals, structure.Material.Tensile.Megapascals);
        yield return new(
            diagram.Name, Version, $"{DiagramTitle(settings)}; the load axis is {diagram.Axis} = σref/{diagram.StrengthSymbol}");

        if (defects.Any(defect => defect.Type == DefectType.MetalLoss))
        {
            yield return shape switch
            {
                Shape.Plate => new("thinned-plate", Version, "Metal loss by the plate's reference stress against the flow stress"),
                Shape.Sphere => new("thinned-sphere", Version, "Flat-bottomed metal loss with a sphere's bulging factor (unconfirmed)"),
                _ => new(settings.MetalLoss.Word(), Version, MetalLossTitle(settings)),
            };
        }

        if (results.Any(result => result.KDeepestMPaSqrtM is not null))
        {
            foreach (var method in CrackMethods(structure)) yield return method;
        }

        if (results.Any(result => result.Interaction?.Type == DefectType.MetalLoss))
        {
            var gap = settings.Interaction switch
            {
                InteractionRule.Dnv => "DNV's spacing",
                InteractionRule.SixWalls => "six walls",
                _ => "three walls",
            };
            yield return new("metal-loss-interaction", Version, $"Metal loss within {gap} of its neighbour acts as one flaw");
        }

        if (results.Any(result => result.Interaction is { Type: not DefectType.MetalLoss }))
        {
            yield return new("crack-interaction", Version,
                "Close coplanar cracks act as their bounding flaw, following BS 7910; metal loss at a crack adds to its size");
        }

        yield return new($"rules/{settings.Rules.Id}", settings.Rules.Version, settings.Rules.Title);
    }

    public static IEnumerable<string> Notes(Structure structure, IReadOnlyList<Defect> defects, DefectResult[] results)
    {
        var (material, loads, geometry) = (structure.Material, structure.Loads, structure.Geometry);
        var pressure = (loads.Pressure?.Megapascals ?? 0) + (loads.Liquid?.HeadMPa(0) ?? 0);
        var stress = pressure * geometry.OuterDiameter?.Millimetres / ((geometry.IsSphere ? 4 : 2) * geometry.Wall.Millimetres)
            ?? loads.MembraneStress?.Megapascals;
        if (stress > material.Yield.Megapascals)
            yield return $"Even the sound wall is above its yield strength, at {stress:F0} MPa. Check the load, the wall and their units.";
        if (material.Yield.Megapascals > 2000)
            yield return "The yield strength is above 2,000 MPa, beyond any structural steel. Check its unit.";
        if (material.Toughness?.MegapascalRootMetres > 600)
            yield return "The toughness is above 600 MPa√m, beyond any structural steel. Check its unit.";
        if (geometry.OuterDiameter is not null && loads.Liquid is null && stress < 0.05 * material.Yield.Megapascals)
            yield return $"The sound wall carries only {stress:G2} MPa. Check the pressure, the diameter, the wall and their units.";
        if (results.Count(result => result is { Status: DefectStatus.Assessed, Zone: Zone.Acceptable, Erf: > 1.005 }) is > 0 and var over)
        {
            yield return $"{over:N0} acceptable {(over == 1 ? "defect has" : "defects have")} an ERF above 1: "
                + "the safety factor, which sets the zone, asks for less than the safe pressure does.";
        }

        foreach (var (assumption, count) in results.Where(result => result.Assumptions is not null)
            .SelectMany(result => result.Assumptions!).CountBy(text => text))
            yield return $"{count:N0} {(count == 1 ? "defect" : "defects")}: {assumption}";

        var unplaced = defects.Count(defect => defect.DistanceM is null);
        if (unplaced > 0 && defects.Count > 1)
            yield return $"{unplaced:N0} of the defects give no distance, so their interaction was not checked.";
        if (loads.Cycles is null && results.Any(result => result.KDeepestMPaSqrtM is not null))
            yield return "No load cycles are given, so cracks are taken not to grow by fatigue.";
        if (!material.HasToughness && results.Any(result => result.Limits?.Breach == Breach.Leak))
            yield return "No toughness is given, so leak or rupture is judged for a fully ductile steel; a brittle one ruptures sooner.";
        if (structure.Settings.MetalLoss == MetalLossMethod.Pcorrc && material.Charpy is null)
            yield return "PCORRC holds for a Charpy energy of 61 J or more, and none is given.";
    }

    private static IEnumerable<MethodUsed> CrackMethods(Structure structure)
    {
        var (settings, material) = (structure.Settings, structure.Material);
        yield return structure.Geometry.Shape switch
        {
            Shape.Plate =>
                new("plate-cracks", Version, $"K by Newman–Raju and Tada; reference stress with {settings.PlateEnds.Word()} ends"),
            Shape.Sphere =>
                new("sphere-cracks", Version, "The plate's K and reference stress times a sphere's bulging factor (unconfirmed for K)"),
            _ => new("cylinder-cracks", Version, "K by our fit to API 579, Zahoor and Newman–Raju; axial reference stress following "
                + (settings.AxialCollapse == AxialCollapse.Api579 ? "API 579" : "BS 7910")),
        };
        if (material.Charpy is { } charpy)
            yield return new("charpy-toughness", Version, $"Toughness from Charpy energy, correlation: {charpy.Correlation.Word()}");
        if (material.CtodMm is not null) yield return new("ctod-toughness", Version, "Toughness from CTOD, following BS 7910");
        if (material.MasterCurve is { } curve)
            yield return new("master-curve", Version, $"Cleavage toughness at the {100 * curve.Probability:G3} % level");
        if (structure.Weld is { ResidualStress.Megapascals: > 0 } or { ResidualShareOfYield: > 0 })
            yield return new("residual-stress", Version, "Uniform residual stress with the ρ correction, following BS 7910");
        if (structure.Loads.Cycles is not null)
            yield return new("paris-growth", Version, $"Fatigue growth of depth and length, law: {settings.CrackGrowth.Name}");
    }

    private static string DiagramTitle(ScreeningSettings settings) =>
        settings.UserLine is not null ? "The owner's own limit line" : settings.Diagram switch
        {
            DiagramKind.TwoCriteria => "Two-criteria failure assessment diagram (Torop)",
            DiagramKind.Bs7910Option1 => "Diagram following BS 7910 Option 1",
            DiagramKind.Bs7910Option1Plateau => "Diagram following BS 7910 Option 1, with a yield plateau",
            DiagramKind.Api579Level2 => "Diagram following API 579 Level 2",
            _ => "Strip-yield diagram",
        };

    private static string MetalLossTitle(ScreeningSettings settings)
    {
        var flow = settings.FlowStress == FlowStress.YieldPlus10Ksi ? "SMYS + 10 ksi" : "1.1 × SMYS";
        return settings.MetalLoss switch
        {
            MetalLossMethod.B31g => "Burst pressure following the original ASME B31G",
            MetalLossMethod.ModifiedB31g => $"Burst pressure following modified B31G, flow stress {flow}",
            MetalLossMethod.EffectiveArea => $"Burst pressure by effective area, flow stress {flow}",
            MetalLossMethod.DnvRpF101 => "Burst pressure following DNV-RP-F101 Part B",
            MetalLossMethod.DnvRpF101PartA =>
                $"Safe pressure following DNV-RP-F101 Part A, safety class {settings.DnvPartA.Class.Word()}; burst pressure by Part B",
            MetalLossMethod.Pcorrc => "Burst pressure by PCORRC",
            _ => "Burst pressure by Shell-92",
        };
    }
}
