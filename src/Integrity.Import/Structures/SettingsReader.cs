using System.Text.Json;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.MetalLoss;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;
using Integrity.Import.Rules;

namespace Integrity.Import.Structures;

/// <summary>Reads the "assessment" section. A setting that cannot affect the structure is not listed among the defaults.</summary>
internal static class SettingsReader
{
    public static ScreeningSettings Read(Structure structure, JsonSection root, Attachments attachments)
    {
        var section = root.Section("assessment");
        var (shape, cracks) = (structure.Geometry.Shape, structure.Material.HasToughness);
        var settings = FactorsReader.Read(structure, section, root.Section("risk")) with
        {
            HorizonYears = (int)section.NumberOr("horizonYears", Bounds.Whole(1, 100), 10),
            Rules = RuleSetReader.Open(section.TextOr("rules", "reserve-factor"), attachments, section.Place("rules")),
            IsRerated = section.Flag("rerated") == true,
            AddsTolerance = section.Flag("addTolerance"),
            CracksInteract = section.WordOr("crackInteraction", cracks, ("bs-7910", true), ("none", false)),
            CrackGrowth = ReadCrackGrowth(section, structure),
            KnownFlaws = ReadKnownFlaws(section),
        };
        settings = WithMetalLoss(WithDiagram(settings, structure, section, root.Section("material")), shape, section);
        if (shape == Shape.Plate) settings = settings with { PlateEnds = section.ChoiceOr("plateEnds", PlateEnds.Pinned) };
        if (shape == Shape.Cylinder)
        {
            settings = settings with
            {
                AxialCollapse =
                    section.WordOr("referenceStress", cracks, ("api-579", AxialCollapse.Api579), ("bs-7910", AxialCollapse.Bs7910)),
            };
        }

        return FactorsReader.WithLocation(settings, structure, section);
    }

    private static List<Sought> ReadKnownFlaws(JsonSection section)
    {
        var flaws = section.Section("knownFlaws");
        return [.. Enum.GetValues<Sought>().Where(kind => flaws.Flag(JsonNamingPolicy.CamelCase.ConvertName(kind.ToString())) == true)];
    }

    private static ScreeningSettings WithDiagram(ScreeningSettings settings, Structure structure, JsonSection section, JsonSection material)
    {
        if (section.Peek("diagram")?.ValueKind == JsonValueKind.Object)
            return settings with { UserLine = ReadLine(section.Section("diagram")) };

        var diagram = section.ChoiceOr("diagram", DiagramKind.TwoCriteria);
        if (diagram == DiagramKind.Bs7910Option1Plateau && structure.Material.Yield.Megapascals >= 1000)
            throw section.Error(
                "diagram", "The plateau's length is known only for a yield strength below 1000 MPa.", "Choose another diagram.");
        if (diagram is DiagramKind.Bs7910Option1 or DiagramKind.Bs7910Option1Plateau && !material.Has("modulus"))
            material.Default("modulus", 0, "207 GPa");

        return diagram == DiagramKind.TwoCriteria
            ? settings with { Diagram = diagram, DuctileKr = section.NumberOr("lambda", Bounds.Between(0.6, 0.7), settings.DuctileKr) }
            : settings with { Diagram = diagram };
    }

    private static UserLine ReadLine(JsonSection section)
    {
        var axis = section.OneOf("axis", "Sr", "Lr") ?? throw section.Missing("axis", "\"Lr\"");
        var (ratios, heights) = (section.Numbers("loadRatio", Bounds.Between(0, 5)), section.Numbers("kr", Bounds.Between(0, 2)));
        if (ratios.Count < 2) throw section.Missing("loadRatio", "[0, 0.8, 1.1, 1.1]");
        if (heights.Count != ratios.Count)
            throw section.Error("kr", "There is not one Kr for each load ratio.", "Make the two lists equally long.");

        var points = ratios.Zip(heights, (ratio, kr) => new DiagramPoint(ratio, kr)).ToList();
        if (points[0] is not { LoadRatio: 0, Kr: > 0 } || points[^1] is not { LoadRatio: > 0, Kr: 0 } || points[1].LoadRatio == 0)
            throw section.Error("kr", "The line does not run from the Kr axis to the load axis.",
                "Put one point at a load ratio of 0, and end at a Kr of 0.");
        if (points.Zip(points.Skip(1)).Any(pair => pair.Second.LoadRatio < pair.First.LoadRatio || pair.Second.Kr > pair.First.Kr))
            throw section.Error(
                "kr", "The line rises or turns back, so more load could be safer.", "List the points by rising load ratio and falling Kr.");
        if (axis == "Sr" && points[^1].LoadRatio > 1)
            throw section.Error(
                "loadRatio", "Sr above 1 is above the tensile strength.", "End the line at 1 or less, or make the axis \"Lr\".");
        return new(axis == "Lr", [.. points.Take(points.FindIndex(point => point.Kr == 0) + 1)]);
    }

    private static ScreeningSettings WithMetalLoss(ScreeningSettings settings, Shape shape, JsonSection section)
    {
        // A plate or a sphere has one method, but the key is taken so that one "assessment" section can serve every structure.
        var named = section.OneOf("metalLoss", [.. MetalLossFormulas.All.Select(each => each.Method.Id)]);
        if (shape == Shape.Cylinder)
            settings = settings with { MetalLossId = named ?? section.Default("metalLoss", settings.MetalLossId, settings.MetalLossId) };

        var formula = MetalLossFormulas.Of(settings);
        (string, InteractionRule)[] rules =
            [("3t", InteractionRule.ThreeWalls), ("6t", InteractionRule.SixWalls), ("none", InteractionRule.None)];
        var dnv = ("dnv", InteractionRule.Dnv);
        var byDnv = formula.UsualInteraction == InteractionRule.Dnv;
        var usesFlow = shape != Shape.Plate && formula.Strength == StrengthBasis.Flow;
        return settings with
        {
            Interaction = section.WordOr("interaction", true, shape == Shape.Plate ? rules : byDnv ? [dnv, .. rules] : [.. rules, dnv]),
            FlowStress = section.WordOr(
                "flowStress", usesFlow, ("smys+10ksi", FlowStress.YieldPlus10Ksi), ("1.1*smys", FlowStress.YieldTimes1Point1)),
            DnvPartA = formula is DnvPartA ? ReadDnv(section.Section("dnv")) : settings.DnvPartA,
        };
    }

    private static DnvPartASettings ReadDnv(JsonSection section) => new(
        section.ChoiceOr("safetyClass", SafetyClass.Medium),
        section.NumberOr("depthSd", Bounds.Between(0, DnvPartA.GreatestDepthSd), 0.078),
        section.WordOr("depths", true, ("relative", false), ("absolute", true)),
        section.QuantityOr("derating", Dimension.Pressure, Bounds.NotNegative, "0 MPa"));

    private static ParisLaw ReadCrackGrowth(JsonSection section, Structure structure)
    {
        if (section.Peek("crackGrowth")?.ValueKind == JsonValueKind.Object) return ReadParisLaw(section.Section("crackGrowth"));

        var law = section.WordOr(
            "crackGrowth", structure.Loads.Cycles is not null, [.. ParisLaw.Presets.Select(preset => (preset.Name, preset))]);
        if (!law.Name.StartsWith("air", StringComparison.Ordinal) && structure.Material.Yield.Megapascals > 600)
            throw section.Error(
                "crackGrowth", "The marine laws hold only for a yield strength up to 600 MPa.", "Give the steel's own law.");
        return law;
    }

    private static ParisLaw ReadParisLaw(JsonSection section)
    {
        var coefficient = section.Number("coefficient", new("above 0 and below 1", value => value is > 0 and < 1))
            ?? throw section.Missing("coefficient", "5.21e-13");
        var exponent = section.Number("exponent", Bounds.Between(1, 10)) ?? throw section.Missing("exponent", "3");
        var line = section.OneOf("units", "mm, N/mm^1.5", "mm, MPa*m^0.5", "m, MPa*m^0.5", "in, ksi*in^0.5") switch
        {
            null => throw section.Missing("units", "\"mm, N/mm^1.5\""),
            "mm, N/mm^1.5" => ParisLine.FromNewtons(coefficient, exponent),
            "mm, MPa*m^0.5" => new(coefficient, exponent),
            "m, MPa*m^0.5" => new(1000 * coefficient, exponent),
            _ => new(25.4 * coefficient / Math.Pow(Dimension.Toughness.Parse("1 ksi*in^0.5", section.Place()), exponent), exponent),
        };
        return new("the owner's own", line, line, section.QuantityOr("threshold", Dimension.Toughness, Bounds.NotNegative, "0 MPa*m^0.5"));
    }
}
