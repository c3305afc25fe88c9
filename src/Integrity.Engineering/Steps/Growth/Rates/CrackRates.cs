namespace Integrity.Engineering.Growth;

/// <summary>Cracks form no population to lean on, so the fastest growth since any earlier sighting is believed.</summary>
internal sealed class CrackRates(Structure structure, Lineage lineage)
{
    private const double FinestSizing = 0.005;
    private const double ReportingThreshold = 0.1;

    // Null where the earlier run reports no crack, and so may not have looked for any.
    private readonly double? shallowestBefore =
        lineage.Runs[^2].Defects.Where(Spot.IsCrack).Min(crack => (double?)(crack.DepthMm is > 0 and var depth ? depth : double.MaxValue));

    public GrowthEstimate Of(Track track, bool wasLookedFor)
    {
        var (defect, isThrough) = (track.Defect, track.Defect.Traits.IsThroughWall);
        var (rate, years) = (0.0, 0.0);
        foreach (var earlier in track.Back().Skip(1)) Consider(SizeOf(earlier), lineage.YearOf(track.Run) - lineage.YearOf(earlier.Run));
        if (track.Before is null && shallowestBefore is { } shallowest && wasLookedFor)
            Consider(isThrough ? 0 : Math.Min(ReportingThreshold * WallOf(defect), shallowest), lineage.Matches[^1].Years);
        if (rate <= 0) return new GrowthEstimate(GrowthBasis.Assumed, null);

        var doubt = isThrough ? rate / 2 : Math.Min(rate, SizingSd(defect) * Math.Sqrt(2) / years);
        return new GrowthEstimate(track.Before is null ? GrowthBasis.New : GrowthBasis.Measured, new GrowthRate(rate, doubt));

        // A crack through the wall grows at its tips: one at an edge, otherwise two.
        double? SizeOf(Track seen) => !isThrough
            ? seen.DepthMm
            : FlawSizes.CrackLength(structure, seen.Defect, seen.Defect.Orientation) is > 0 and var length
                ? length / defect.Traits.Form!.Value.Tips()
                : null;

        void Consider(double? before, double since)
        {
            if ((SizeOf(track) - before) / since is { } apparent && apparent > rate) (rate, years) = (apparent, since);
        }
    }

    private double WallOf(Defect defect) => defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    private double SizingSd(Defect defect) => Math.Max(structure.Uncertainty.DepthErrorSd, FinestSizing) * WallOf(defect);
}
