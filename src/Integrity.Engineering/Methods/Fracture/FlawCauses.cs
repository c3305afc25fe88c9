namespace Integrity.Engineering.Fracture;

/// <summary>What follows from a flaw's cause: the formulas that judge it, and the least rate at which it grows.</summary>
internal static class FlawCauses
{
    /// <summary>
    /// Selective seam corrosion becomes a crack only here, because tools find it, and runs match it, as metal loss.
    /// Asking twice changes nothing.
    /// </summary>
    public static Defect AsJudged(Structure structure, Defect defect)
    {
        if (defect.IsMetalLoss && structure.Geometry.Shape == Shape.Cylinder && Seams.IsSelectivelyCorroded(structure, defect))
        {
            defect = defect with
            {
                Type = DefectType.SurfaceCrack,
                Cause = FlawCause.SelectiveSeamCorrosion,
                AtWeld = WeldContact.Seam,
                Orientation = Orientation.Axial,
                DepthMm = FlawSizes.PeakDepth(defect),
                DepthProfileMm = null,
            };
        }

        return defect is not { IsCrackLike: true, Cause: { } cause } ? defect : cause switch
        {
            FlawCause.StressCorrosion => defect with { Growth = GrowthRate.Faster(defect.Growth, StressCorrosion(structure)) },

            // A rate of exactly 0 is a recoat's.
            FlawCause.SelectiveSeamCorrosion when defect.Growth is { MeanMmPerYear: 0, Lengthening: null } => defect,
            FlawCause.SelectiveSeamCorrosion => defect with { Growth = GrowthRate.Faster(defect.Growth, Grooving(structure)) },
        };
    }

    /// <summary>The whole front advances, so each tip moves as fast as the deepest point. The scatter is half the mean.</summary>
    public static GrowthRate StressCorrosion(Structure structure)
    {
        var rate = structure.Cracks.StressCorrosionMmPerYear;
        return new(rate, rate / 2) { Lengthening = new(2 * rate, rate) };
    }

    private static GrowthRate Grooving(Structure structure)
    {
        var (usual, factor) = (structure.Uncertainty.GrowthMmPerYear, structure.Cracks.GroovingFactor);
        return new(factor * usual.Mean, factor * usual.Sd);
    }
}
