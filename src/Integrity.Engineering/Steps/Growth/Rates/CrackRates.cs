namespace Integrity.Engineering.Growth;

/// <summary>Cracks form no population to lean on, so the fastest growth since any earlier sighting is believed.</summary>
internal sealed class CrackRates(Structure structure, Lineage lineage)
{
    private const double FinestSizing = 0.005;
    private const double ReportingThreshold = 0.1;

    /// <summary>Standard deviations of the change that sizing error alone could give.</summary>
    private const double BeyondSizing = 2;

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
        var lengthening = isThrough ? null : Lengthening(track);
        var wasMeasuredBefore = track.Confidence >= RunDifference.SureConfidence && track.Before is { } last && SizeOf(last) is not null;
        if (rate <= 0 && lengthening is null && !wasMeasuredBefore) return new GrowthEstimate(GrowthBasis.Assumed, null);

        var doubt = isThrough || rate == 0 ? rate / 2 : Math.Min(rate, SizingSd(defect) * Math.Sqrt(2) / years);
        var growth = new GrowthRate(rate, doubt) { Lengthening = lengthening };

        // A crack that has clearly lengthened is active, and the sizing of its depth is too coarse to show that it does not deepen.
        if (lengthening?.MeanMmPerYear > BeyondSizing * lengthening?.SdMmPerYear)
            growth = GrowthRate.Faster(growth, FlawCauses.StressCorrosion(structure))!;
        return new GrowthEstimate(track.Before is null ? GrowthBasis.New : GrowthBasis.Measured, growth);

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

    /// <summary>Of a part-wall crack, which may lengthen, or join its neighbours, without getting deeper.</summary>
    private GrowthRate? Lengthening(Track track)
    {
        GrowthRate? fastest = null;
        foreach (var earlier in track.Back().Skip(1))
        {
            var years = lineage.YearOf(track.Run) - lineage.YearOf(earlier.Run);
            if ((LengthOf(track) - LengthOf(earlier)) / years is not (> 0 and var rate)) continue;
            var doubt = Math.Min(rate, structure.Uncertainty.LengthErrorMm.Sd * Math.Sqrt(2) / years);
            fastest = GrowthRate.Faster(fastest, new GrowthRate(Math.Round(rate, 6), Math.Round(doubt, 6)));
        }

        return fastest;

        double? LengthOf(Track seen) =>
            FlawSizes.CrackLength(structure, seen.Defect, track.Defect.Orientation) is > 0 and var length ? length : null;
    }

    private double WallOf(Defect defect) => defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    private double SizingSd(Defect defect) => Math.Max(structure.Uncertainty.DepthErrorSd, FinestSizing) * WallOf(defect);
}
