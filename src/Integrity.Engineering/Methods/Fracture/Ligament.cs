namespace Integrity.Engineering.Fracture;

/// <summary>The load at which the metal under a part-wall crack collapses: that of blunt metal loss of the crack's size.</summary>
/// <remarks>
/// However tough the steel, a crack's ligament is no thicker than that under a groove, so it cannot carry more. Reference stresses
/// measure the yielding of the whole section, and miss this under a deep, long crack. Verified by: BurstTestVerification.
/// </remarks>
internal sealed class Ligament
{
    public static readonly Statement Governs = new(
        "ligament-governs",
        "The metal under the crack collapses no later than under metal loss of its size, and that lowers the reserve factor.");

    private readonly LimitState loss;
    private readonly bool runsRound;

    public Ligament(Structure structure, Defect crack, Site site, Orientation orientation)
    {
        var blunt = crack with { Type = DefectType.MetalLoss, DepthProfileMm = null, WidthMm = 0 };
        loss =
            structure.Geometry.Shape == Shape.Plate ? new ThinnedPlate(structure, blunt, site) : new CorrodedShell(structure, blunt, site);
        runsRound = structure.Geometry.Shape == Shape.Cylinder && orientation == Orientation.Circumferential;
    }

    /// <summary>True where the axial load is so high that the cross-section may part first.</summary>
    public bool MayPart => loss is CorrodedShell { CrossSectionMayGovern: true };

    public void Record(MethodLog log)
    {
        log.Ran(FractureMethods.Ligament);
        log.Ran(runsRound ? MetalLossMethods.CrossSection : loss.Predictor);
        if (loss is not CorrodedShell { Structure.Geometry.IsSphere: false } shell) return;

        shell.Formula.Record(log);
        if (shell.HasSecondCheck) log.Ran(MetalLossMethods.FlatBottom);
    }

    /// <summary>The hoop stress in the ligament under an axial crack, which tears when this reaches the tensile strength.</summary>
    public double HoopStress(in FlawState crack, Working? working = null)
    {
        var (diameter, wall) = (loss.Site.DiameterMm, crack.WallMm);
        var lost = Math.Clamp(crack.DepthMm / wall, 0, LimitState.DeepestShare);
        var bulging = Math.Sqrt(1 + 0.31 * crack.LengthMm * crack.LengthMm / (diameter * wall));
        var stress = loss.Site.Pressure * (diameter / 2 - wall) / wall / Bulging.Remaining(lost, bulging);
        working?.From("a flat bottom, following DNV-RP-F101 Part B").Step("Lost share of the wall", "xL = min(d/t, 0.8)", lost)
            .Step("Hoop stress in the ligament", "σL = p·Ri/t·(1 − xL/√(1 + 0.31·L²/(D·t)))/(1 − xL)", stress, "MPa");
        return stress;
    }

    /// <summary>The multiple of the nominal load. Past the formulas' range the depth is held, and the through crack takes over.</summary>
    public double Reserve(in FlawState crack, Working? working = null)
    {
        var state = crack with
        {
            DepthMm = Math.Min(crack.DepthMm, LimitState.DeepestShare * crack.WallMm),
            LengthMm = runsRound ? 0 : crack.LengthMm,
            LoadFactor = 1,
        };
        working?.Section("Collapse of the ligament, as metal loss of the same size")
            .Given("Depth, at most 80 % of the wall", "d", state.DepthMm, "mm").Given("Length", "L", state.LengthMm, "mm");

        var reserve = loss.ReserveFactor(state, working);
        if (runsRound)
        {
            var width = Math.Clamp(crack.LengthMm, 0, Math.PI * (loss.Site.DiameterMm - crack.WallMm));
            reserve = Math.Min(reserve, ((CorrodedShell)loss).CrossSectionReserve(state, width, working));
        }

        working?.From(null).Step("Reserve factor of the ligament", runsRound ? "nL = min(n, nc)" : "nL = n", reserve);
        return reserve;
    }
}
