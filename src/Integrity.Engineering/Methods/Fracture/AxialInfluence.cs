namespace Integrity.Engineering.Fracture;

/// <summary>G of an axial surface crack: <see cref="AxialSurfaceFit"/> at the nodes of API 579's table, and linear between them.</summary>
/// <remarks>
/// The table is read by linear interpolation, which lies up to 20 % above a smooth curve through the same nodes. Reading the fit in the
/// same way keeps its margin everywhere. Valid for: as the fit. Verified by: AxialCrackVerification.
/// </remarks>
internal static class AxialInfluence
{
    /// <summary>
    /// From a/c = 1 to 2 a straight line makes the surface point's K peak midway, so that a larger crack would look safer.
    /// This share comes off the middle, out of the fit's margin.
    /// </summary>
    private const double Sag = 0.04;

    private static readonly double[] Curvatures = [0, 0.01, 1.0 / 60, 0.05, 0.1, 0.2];
    private static readonly double[] Aspects = [AxialSurfaceFit.LeastAspect, 0.0625, 0.125, 0.25, 0.5, 1, 2];
    private static readonly double[] Depths = [0, 0.2, 0.4, 0.6, 0.8];
    private static readonly (double Deepest, double Surface)[] Inside = Nodes(inside: true);
    private static readonly (double Deepest, double Surface)[] Outside = Nodes(inside: false);

    public static (double Deepest, double Surface) At(bool inside, double wallOverRadius, double aspect, double depthShare)
    {
        var (curvature, shape, depth) = (Cell(Curvatures, wallOverRadius), Cell(Aspects, aspect), Cell(Depths, depthShare));
        var (nodes, deepest, surface) = (inside ? Inside : Outside, 0.0, 0.0);
        for (var corner = 0; corner < 8; corner++)
        {
            var (i, j, k) = (corner >> 2, (corner >> 1) & 1, corner & 1);
            var weight = Weight(i, curvature.Share) * Weight(j, shape.Share) * Weight(k, depth.Share);
            var node = nodes[((curvature.Low + i) * Aspects.Length + shape.Low + j) * Depths.Length + depth.Low + k];
            (deepest, surface) = (deepest + weight * node.Deepest, surface + weight * node.Surface);
        }

        return (deepest, surface * (1 - 4 * Sag * Math.Max(0, (aspect - 1) * (2 - aspect))));

        static double Weight(int end, double share) => end == 0 ? 1 - share : share;
    }

    // A sampled wall may pass t/Ri = 0.2 slightly, where the coefficients have all but stopped changing.
    private static (int Low, double Share) Cell(double[] axis, double value)
    {
        var low = 0;
        while (low < axis.Length - 2 && value > axis[low + 1]) low++;
        return (low, Math.Min(1, (value - axis[low]) / (axis[low + 1] - axis[low])));
    }

    private static (double, double)[] Nodes(bool inside) =>
    [
        .. from curvature in Curvatures
           from aspect in Aspects
           from depth in Depths
           select AxialSurfaceFit.Influence(inside, curvature, aspect, depth),
    ];
}
