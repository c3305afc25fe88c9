namespace Integrity.Engineering.MetalLoss;

/// <summary>
/// Blunt metal loss in a plate: it fails when the reference stress of a surface flaw of its size reaches the flow stress.
/// The larger of its length and width is taken as lying across the load.
/// </summary>
internal sealed class ThinnedPlate(Structure structure, Defect defect, Site site) : LimitState(
    structure, site, site.State(structure, defect, FlawSizes.PeakDepth(defect) ?? 0, Math.Max(defect.LengthMm ?? 0, defect.WidthMm ?? 0)))
{
    public override double LeakDepthShare => 1;

    public override Method Predictor => MetalLossMethods.Plate;

    public override void Record(MethodLog log) => log.Ran(MetalLossMethods.Plate);

    public double ReferenceStress(in FlawState state, Working? working = null)
    {
        var width = Structure.Geometry.Width!.Value.Millimetres;
        var (depth, half) = (Math.Max(state.DepthMm, 0), Math.Clamp(state.LengthMm, 0, width) / 2);
        working?.Step("Depth", "a = d", depth, "mm").Step("Half-length", "c = min(L, W)/2", half, "mm");
        var lost = PlateCollapse.LostShare(depth, half, state.WallMm, width, working);
        return PlateCollapse.Surface(Site.Membrane, Site.Bending, lost, Structure.Settings.PlateEnds, working);
    }

    protected override double NominalLoadReserve(in FlawState state, Working? working)
    {
        if (state.DepthMm >= state.WallMm) return 0;
        var reserve = Math.Min(MaxReserve, (state.YieldMPa + state.TensileMPa) / 2 / ReferenceStress(state, working));
        working?.From(null).Step("Reserve factor against the flow stress", $"n = min((σy + σu)/2/σref, {MaxReserve})", reserve);
        return reserve;
    }
}
