namespace Integrity.Engineering.Screening;

/// <summary>Says what was filled in for a row. The findings are constants, so a million results share their sentences.</summary>
internal static class Assumptions
{
    public const string HigherClass = "higher-location-class";

    public static readonly Statement DentOnTop = new("dent-on-top", "No clock position is given, so the dent is taken as on top.");

    public static readonly Statement WithStressRaiser =
        new("dent-with-stress-raiser", "Another reported flaw overlaps the dent, so it is taken as a dent with a stress raiser.");

    public static readonly Statement InDent =
        new("in-dent", "It lies in a dent, where the formulas for plain pipe do not hold; it takes the dent's response.");

    public static readonly Statement CauseUnknown = new(
        "crack-cause-unknown",
        "Nothing given makes this crack grow, and no earlier inspection shows it to be still. The next inspection is brought forward.");

    private static readonly Statement[] Classes =
    [
        .. ScreeningSettings.ClassFactors.Select((factor, index) => new Statement(
            HigherClass,
            $"It is held to location class {index + 1}, which is above the line's, and needs a reserve factor of at least {1 / factor:0.###}.")),
    ];

    public static Statement InClass(int locationClass) => Classes[locationClass - 1];

    /// <summary>Whether the defect was held to more than the structure's own safety factor and class.</summary>
    public static bool IsInHigherClass(DefectResult defect) => defect.Assumes(HigherClass);

    public static void Add(List<Statement> assumed, Defect defect, LimitState governing)
    {
        var structure = governing.Structure;
        if (structure.Loads.Liquid is not null && defect.DistanceM is null)
            assumed.Add(new("at-the-floor", "No height is given, so it is taken as at the floor."));
        if (governing is CorrodedShell shell) AddForMetalLoss(assumed, defect, shell);
        if (governing is Crack crack) AddForCrack(assumed, defect, crack);

        var needsTensile =
            governing is not CorrodedShell { Formula.Strength: not StrengthBasis.Tensile } || assumed.Contains(FlatBottom.Governs);
        if (needsTensile && defect.TensileMPa is null && LocalMaterial.IsWeakerSteel(structure.Material, defect))
        {
            assumed.Add(new(
                "tensile-in-proportion", "The row gives a lower yield strength but no tensile strength, so that is lowered in proportion."));
        }
    }

    public static Statement SeamDefault(Seam seam) => new(
        "seam-default-toughness",
        $"It is in a seam whose toughness is not given, so it takes at most the {Seams.DefaultFootPounds(seam)} ft·lbf of "
        + "49 CFR 192.712(e). Give seam.charpy if you have tests.");

    private static Statement OfCause(FlawCause cause) => cause switch
    {
        FlawCause.StressCorrosion => new(
            "stress-corrosion", "It is stress corrosion, so it grows in depth and length at no less than cracks.stressCorrosionRate."),
        FlawCause.SelectiveSeamCorrosion => new(
            "selective-seam-corrosion", "It is taken as selective seam corrosion, whose sharp groove is judged as a crack in the seam."),
    };

    private static void AddForMetalLoss(List<Statement> assumed, Defect defect, CorrodedShell shell)
    {
        if (shell.Formula != MetalLossFormulas.Of(shell.Structure.Settings))
            assumed.Add(new("no-depth-profile", "There is no depth profile, so modified B31G stands in for effective area."));
        if (defect.AtWeld is not null)
            assumed.Add(new("loss-at-weld", "It is at a weld; the formula holds only if the weld is sound and ductile."));
        if (defect.WidthMm is null && (shell.Site.Membrane != 0 || shell.Site.MomentNmm != 0))
            assumed.Add(new("all-round", "No width is given, so for the axial load it is taken as running all round."));

        var burst = shell.BurstPressure(shell.Nominal);
        if (shell.HasSecondCheck && burst < shell.FailurePressure(shell.Nominal)) assumed.Add(FlatBottom.Governs);

        if (!shell.CrossSectionMayGovern) return;
        var partsAt = shell.ReserveFactor(shell.Nominal) * shell.Site.Pressure;
        if (partsAt * LimitState.Rounding < burst)
        {
            assumed.Add(new(
                "cross-section-governs",
                "The cross-section would part under axial stress before the wall bursts, and that sets the reserve factor."));
        }
    }

    private static void AddForCrack(List<Statement> assumed, Defect defect, Crack crack)
    {
        var structure = crack.Structure;
        if (defect.Type == DefectType.Gouge) assumed.Add(new("gouge-as-crack", "A gouge is judged as a surface crack of its size."));
        if (crack.ModelRefusal is { } refusal) assumed.Add(refusal);
        if (Seams.At(structure, defect) is { Toughness: null } seam) assumed.Add(SeamDefault(seam));
        if (defect.Cause is { } cause) assumed.Add(OfCause(cause));
        if (crack.Growth?.Lengthening is not null && defect.Cause is null)
            assumed.Add(new("crack-lengthens", "It is taken to go on lengthening, no slower than between the inspections."));
        if (defect.Orientation is null && FlawSizes.OrientationMatters(structure))
        {
            assumed.Add(new("worse-orientation", crack.Orientation switch
            {
                Orientation.Axial => "No orientation is given, so the worse is taken: axial.",
                Orientation.Circumferential => "No orientation is given, so the worse is taken: circumferential.",
            }));
        }

        if (defect.Surface is null && LimitStates.IsPartWallCrackInShell(structure, defect))
        {
            assumed.Add(new("worse-surface", crack.Surface switch
            {
                Surface.Internal => "No surface is given, so the worse is taken: internal.",
                Surface.External => "No surface is given, so the worse is taken: external.",
            }));
        }

        if (crack.Form == CrackForm.Embedded && defect.LigamentMm is null)
            assumed.Add(new("worst-ligament", "No ligament is given, so the worst is taken: an eighth of the crack's height."));
        if (crack.Nominal.LengthMm != defect.LengthMm)
        {
            assumed.Add(crack.Form == CrackForm.Edge
                ? new("depth-as-reach", "The edge crack's depth is taken as its reach from the edge.")
                : new("width-as-length", "It is wider than it is long, so its width is taken as the crack's length."));
        }

        if (structure.Material.MasterCurve is { } curve && crack.Site.Celsius is { } celsius && !curve.Covers(celsius))
        {
            assumed.Add(celsius < curve.T0
                ? new("below-master-curve", "It is colder than the Master Curve's range, so the curve's floor is taken.")
                : new("above-master-curve", "It is warmer than the Master Curve's range, so the toughness at its warm end is taken."));
        }
    }
}
