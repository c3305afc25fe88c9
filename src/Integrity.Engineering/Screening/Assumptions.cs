using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.MetalLoss;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>Says what was filled in for a row. The sentences are constants, so a million results share them.</summary>
internal static class Assumptions
{
    public const string DentOnTop = "No clock position is given, so the dent is taken as on top.";
    public const string WithStressRaiser = "Another reported flaw overlaps the dent, so it is taken as a dent with a stress raiser.";
    public const string InDent = "It lies in a dent, where the formulas for plain pipe do not hold; it takes the dent's response.";

    private static readonly string[] Classes =
    [
        .. ScreeningSettings.ClassFactors.Select((factor, index) => $"It is held to location class {index + 1}, which is above the "
            + $"line's, and needs a reserve factor of at least {1 / factor:0.###}."),
    ];

    public static string InClass(int locationClass) => Classes[locationClass - 1];

    /// <summary>Whether the defect was held to more than the structure's own safety factor and class.</summary>
    public static bool IsInHigherClass(DefectResult defect) => defect.Assumptions?.Any(Classes.Contains) == true;

    public static void Add(List<string> assumed, Defect defect, LimitState governing)
    {
        var structure = governing.Structure;
        if (structure.Loads.Liquid is not null && defect.DistanceM is null)
            assumed.Add("No height is given, so it is taken as at the floor.");
        if (governing is CorrodedShell shell) AddForMetalLoss(assumed, defect, shell);
        if (governing is Crack crack) AddForCrack(assumed, defect, crack);

        var needsTensile = (governing as CorrodedShell)?.Method
            is not (MetalLossMethod.B31g or MetalLossMethod.ModifiedB31g or MetalLossMethod.EffectiveArea);
        if (needsTensile && defect.TensileMPa is null && LocalMaterial.IsWeakerSteel(structure.Material, defect))
            assumed.Add("The row gives a lower yield strength but no tensile strength, so that is lowered in proportion.");
    }

    private static void AddForMetalLoss(List<string> assumed, Defect defect, CorrodedShell shell)
    {
        if (shell.Method != shell.Structure.Settings.MetalLoss)
            assumed.Add("There is no depth profile, so modified B31G stands in for effective area.");
        if (defect.AtWeld is not null) assumed.Add("It is at a weld; the formula holds only if the weld is sound and ductile.");
        if (defect.WidthMm is null && (shell.Site.Membrane != 0 || shell.Site.MomentNmm != 0))
            assumed.Add("No width is given, so for the axial load it is taken as running all round.");
        if (shell.CrossSectionMayGovern
            && shell.ReserveFactor(shell.Nominal) * shell.Site.Pressure * LimitState.Rounding < shell.FailurePressure(shell.Nominal))
            assumed.Add("The cross-section would part under axial stress before the wall bursts, and that sets the reserve factor.");
    }

    private static void AddForCrack(List<string> assumed, Defect defect, Crack crack)
    {
        var structure = crack.Structure;
        if (defect.Type == DefectType.Gouge) assumed.Add("A gouge is judged as a surface crack of its size.");
        if (defect.Orientation is null && LimitStates.OrientationMatters(structure))
        {
            assumed.Add(crack.Orientation == Orientation.Axial
                ? "No orientation is given, so the worse is taken: axial."
                : "No orientation is given, so the worse is taken: circumferential.");
        }

        if (defect.Surface is null && LimitStates.IsPartWallCrackInShell(structure, defect))
        {
            assumed.Add(crack.Surface == Surface.Internal
                ? "No surface is given, so the worse is taken: internal."
                : "No surface is given, so the worse is taken: external.");
        }

        if (defect is { Type: DefectType.EmbeddedCrack, LigamentMm: null })
            assumed.Add("No ligament is given, so the worst is taken: an eighth of the crack's height.");
        if (crack.Nominal.LengthMm != defect.LengthMm)
        {
            assumed.Add(defect.Type == DefectType.EdgeCrack
                ? "The edge crack's depth is taken as its reach from the edge."
                : "It is wider than it is long, so its width is taken as the crack's length.");
        }

        if (structure.Material.MasterCurve is { } curve && crack.Site.Celsius is { } celsius && !curve.Covers(celsius))
        {
            assumed.Add(celsius < curve.T0
                ? "It is colder than the Master Curve's range, so the curve's floor of 20 MPa√m is taken."
                : "It is warmer than the Master Curve's range, so the toughness at T0 + 50 °C is taken.");
        }
    }
}
