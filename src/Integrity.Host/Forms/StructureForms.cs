using Integrity.Engineering.Fracture;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Materials;
using Integrity.Engineering.MetalLoss;
using Integrity.Engineering.Reliability;
using Integrity.Import.Json;
using Integrity.Import.Structures;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>The fields of the kinds that are judged by their flaws.</summary>
internal static class StructureForms
{
    public static IEnumerable<FormSection> Of(string kind, IReadOnlyList<string> ruleSets)
    {
        var isPlate = kind is "plate" or "girder";
        var isWhole = !ThicknessForms.Apply(kind);
        return
        [
            new("Geometry", isWhole ? null : "It may stay empty where components are given.",
            [
                (isPlate ? Size("geometry.width", "Width") : Size("geometry.outerDiameter", "Outer diameter")) with { IsRequired = isWhole },
                Size("geometry.wall", isPlate ? "Thickness" : "Wall") with { IsRequired = isWhole },
                .. When(kind == "vessel", Choice("geometry.shape", "Shape", Default, "cylinder", "sphere")),
                .. When(
                    kind == AssetKinds.Pipeline.Name,
                    Quantity("geometry.length", "Length of the line", "All of it must be inspected.", "km", "m", "mi", "ft"),
                    Quantity("geometry.start", "Distance at its start", "If it is not zero.", "km", "m", "mi", "ft")),
            ], IsEssential: true),
            new("Material", "Give a grade, or both strengths. Cracks need a toughness.",
            [
                Choice("material.grade", "API 5L grade", null, SteelGrades.Names),
                Stress("material.yield", "Yield strength", "Specified minimum."),
                Stress("material.tensile", "Tensile strength", "Specified minimum."),
                Toughness("material.toughness", "Fracture toughness"),
            ], IsEssential: true),
            new("Loads", kind == AssetKinds.Pipeline.Name ? "MAOP is the maximum allowable operating pressure." : "The highest in operation.",
                Loads(kind, isPlate, "loads.", isOperating: true), IsEssential: true),
            Assessment(kind, isPlate, ruleSets),
            MoreMaterial,
            MoreLoads(kind, isPlate),
            new("Weld", "For cracks.",
            [
                Number("weld.stressConcentration", "Stress concentration", Default),
                Either(
                    "weld.residualStress", "Residual stress", $"A stress with its unit, or a state. {Default}",
                    "none", "as-welded", "heat-treated-along", "heat-treated-across"),
                Choice("weld.appliesTo", "Applies to", Default, "all-cracks", "cracks-at-welds"),
            ]),
            .. FlawForms.Sections(kind, isPlate),
            Methods(isPlate),
            Uncertainty,
        ];
    }

    private static FormSection MoreMaterial => new("More on the material", "Given several sources of toughness, the lowest counts.",
    [
        Quantity("material.charpy", "Charpy energy", "Of a full-size specimen.", "J", "ft*lbf"),
        Choice<CharpyCorrelation>("material.charpyCorrelation", "Charpy correlation", Default),
        Size("material.ctod", "CTOD"),
        Stress("material.modulus", "Young's modulus", Default),
        Toughness("material.threshold", "Threshold", "With the endurance limit, it says which cracks are negligible."),
        Stress("material.enduranceLimit", "Endurance limit"),
        Group(
            "material.masterCurve", "Master Curve", "Give one of the three temperatures.",
            Temperature("t0", "T0"), Temperature("t27J", "T27J"), Temperature("t40J", "T40J"),
            Number("probability", "Probability", Default)),
        Rows(
            "material.byTemperature", "Properties by temperature", "temperature",
            Temperature("temperature", "Temperature").Required(), Stress("yield", "Yield strength"), Stress("tensile", "Tensile strength"),
            Toughness("toughness", "Toughness")),
    ]);

    private static FormSection Uncertainty => new(
        "Uncertainty",
        "Give a mean with sd or cov; for uniform, min and max; for fixed, a value. Each result lists the defaults that it used.",
        [
            Number("assessment.targetAnnualPf", "Target probability of failure a year", $"One that you give binds the verdict. {Default}"),
            Number("assessment.guaranteedProbability", "Guaranteed probability", "Of the required reserve."),
            Variable("depthError", "Error of depth, as a share of the wall", Number),
            Variable("lengthError", "Error of length", Size),
            Variable("growth", "Corrosion rate", (key, label, hint) => Quantity(key, label, hint, "mm/year", "mil/year", "in/year")),
            .. ((string[])["yield", "tensile", "toughness", "wall", "load", "model"]).Select(key => Variable(key, $"Factor on the {key}", Number)),
            Variable("fatigueRate", "Factor on the rate of fatigue", Number),
        ]);

    private static FormField Variable(string key, string label, Func<string, string, string?, FormField> parameter) => Group(
        $"uncertainty.{key}", label, null,
        Choice<DistributionFamily>("distribution", "Distribution"), parameter("mean", "Mean", null), parameter("sd", "Sd", null),
        Number("cov", "Cov"), parameter("min", "Min", null), parameter("max", "Max", null), parameter("value", "Value", null));

    private static FormField[] Loads(string kind, bool isPlate, string prefix, bool isOperating)
    {
        var isTank = kind == AssetKinds.Tank.Name;
        var pressure = isOperating && kind == AssetKinds.Pipeline.Name ? "MAOP" : "Pressure";
        return
        [
            .. When(
                isPlate,
                Stress($"{prefix}membraneStress", "Membrane stress") with { IsRequired = isOperating },
                Stress($"{prefix}bendingStress", "Bending stress")),
            .. When(
                isTank,
                Distance($"{prefix}liquidHeight", "Height of the liquid") with { IsRequired = isOperating },
                Quantity($"{prefix}liquidDensity", "Density of the liquid", isOperating ? Default : null, "kg/m^3", "lb/ft^3")),
            .. When(
                !isPlate,
                Stress($"{prefix}pressure", isTank ? "Pressure above the liquid" : pressure) with { IsRequired = isOperating && !isTank },
                Stress($"{prefix}axialStress", "Further axial stress"),
                Quantity($"{prefix}bendingMoment", "Bending moment", null, "kN*m", "kip*ft", "N*m", "ft*lbf"),
                Stress($"{prefix}wallBendingStress", "Bending through the wall")),
            Temperature($"{prefix}temperature", "Temperature"),
        ];
    }

    private static FormSection MoreLoads(string kind, bool isPlate) => new("Load cases and cycles", "What a case leaves out is as in operation.",
    [
        .. When(
            !isPlate && kind != AssetKinds.Tank.Name,
            Stress("loads.pressureAtDiscovery", "Pressure at discovery", "If it was lower. A temporary limit is at most 80 % of it."),
            Group("loads.pressureTest", "Pressure test", "The least that every part held.", Stress("pressure", "Pressure"), Day("on", "Day")),
            Group("loads.highestHeld", "Highest pressure in service", null, Stress("pressure", "Pressure"), Day("on", "Day"))),
        Rows("loads.cases", "Further load cases", "load case", [Text("name", "Name").Required(), .. Loads(kind, isPlate, "", isOperating: false)]),
        Rows(
            "loads.cycles", "Cycles", "range of cycles",
            Stress("range", isPlate ? "Range of stress" : "Range of pressure").Required(), Number("perYear", "Cycles a year").Required()),
        Group(
            "loads.record", "Load record", "It is counted by rainflow and added to the cycles.",
            Upload("file", "File"), Text("column", "Column"), Text("unit", "Unit", "If its header has none."),
            Quantity("duration", "Duration", "If it has no times.", "days", "days", "hours", "months", "years")),
    ]);

    private static FormSection Assessment(string kind, bool isPlate, IReadOnlyList<string> ruleSets) => new("Criteria", null,
    [
        Choice("assessment.rules", "Rule set", Default, ruleSets),
        .. When(
            kind == AssetKinds.Pipeline.Name,
            Number("assessment.locationClass", "Location class", "1 to 4."),
            Flag("assessment.highConsequenceArea", "High-consequence area", Default)),
        .. When(!isPlate, Number("assessment.designFactor", "Design factor", "Safe pressure over failure pressure.")),
        Either(
            "assessment.safetyFactor", "Safety factor", "A number, nuclear, or class-1 to class-4. Default: 1 / design factor.",
            "nuclear", "class-1", "class-2", "class-3", "class-4"),
        Flag("assessment.addTolerance", "Add the tool's tolerance to depths", "The US rule sets do, where the inspection states one."),
        Flag("assessment.knownFlaws.metalLoss", "Known to corrode", "A certificate then needs an inspection for metal loss."),
        Flag("assessment.knownFlaws.cracks", "Known to crack", "A certificate then needs an inspection for cracks."),
        .. When(!isPlate, Flag("assessment.knownFlaws.geometry", "Known to be dented", "A certificate then needs an inspection for dents.")),
        Number("assessment.horizonYears", "Horizon [years]", Default),
    ], IsEssential: true);

    private static FormSection Methods(bool isPlate) => new("Methods", "Each has a default.",
    [
        Choice(
            "assessment.diagram", "Diagram", Default,
            "two-criteria", "bs7910-option1", "bs7910-option1-plateau", "api579-level2", "strip-yield"),
        Number("assessment.lambda", "Kr of point C", "0.6 to 0.7."),
        .. When(
            !isPlate,
            Choice("assessment.metalLoss", "Metal loss", Default, [.. MetalLossFormulas.All.Select(formula => formula.Method.Id)]),
            Choice("assessment.flowStress", "Flow stress", null, "smys+10ksi", "1.1*smys"),
            Choice("assessment.referenceStress", "Reference stress of axial cracks", null, "api-579", "bs-7910")),
        .. When(isPlate, Choice("assessment.plateEnds", "Ends of the plate", Default, "pinned", "restrained")),
        Choice("assessment.interaction", "Interaction of metal loss", null, isPlate ? ["3t", "6t", "none"] : ["3t", "6t", "dnv", "none"]),
        Choice("assessment.crackInteraction", "Interaction of cracks", null, "bs-7910", "none"),
        Choice(
            "assessment.crackDetection", "Method of finding cracks", "It gives the largest crack that could be missed.",
            Engineering.Fracture.CrackDetection.All.Select(method => method.Id)),
        Group(
            "assessment.crackDetection", "Largest crack that could be missed", "In place of the method.",
            Size("depth", "Depth"), Size("length", "Length")),
        .. When(
            !isPlate, Flag("assessment.adoptVendorPressures", "Adopt the vendor's effective-area pressures", "Choose that method above.")),
        Choice("assessment.crackGrowth", "Law of crack growth", Default, ParisLaw.Presets.Select(law => law.Name)),
        .. When(!isPlate, Group(
            "assessment.dnv", "DNV Part A", "Only with that method.",
            Choice("safetyClass", "Safety class", null, "low", "medium", "high", "very-high"), Number("depthSd", "Sd of depth over wall"),
            Choice("depths", "Depths are", null, "relative", "absolute"), Stress("derating", "Derating"))),
        Group(
            "assessment.safetyFactor", "Safety factor by SNiP 2.05.06-85", "In place of the safety factor.",
            Number("k1", "k1"), Number("kH", "kH"), Number("m", "m")),
        Group(
            "assessment.diagram", "Your own diagram", "In place of the diagram. It runs from the Kr axis to the load axis.",
            Choice("axis", "Load axis", null, "Sr", "Lr"), Numbers("loadRatio", "Load ratios"), Numbers("kr", "Kr at each")),
        Group(
            "assessment.crackGrowth", "Your own law of crack growth", "In place of the law above.",
            Number("coefficient", "Coefficient"), Number("exponent", "Exponent"),
            Choice("units", "Units", null, "mm, N/mm^1.5", "mm, MPa*m^0.5", "m, MPa*m^0.5", "in, ksi*in^0.5"),
            Quantity("threshold", "Threshold", null, Dimension.Toughness)),
    ]);
}
