namespace Integrity.Engineering.Fracture;

/// <summary>G in K = σ0·G·√(πa/Q) for an axial surface crack in a pressurised cylinder.</summary>
/// <remarks>
/// Source: our least-squares fit of ln G to the G0 and G1 coefficients of API 579, which the <c>fit-axial</c> benchmark repeats.
/// Valid for: t/Ri ≤ 0.2, 1/32 ≤ a/c ≤ 2, a/t ≤ 0.8. Verified by: AxialCrackVerification.
/// </remarks>
internal static class AxialSurfaceFit
{
    public const double LeastAspect = 1.0 / 32;
    public const int Terms = 51;

    /// <summary>Lifts the fit's largest shortfall, 6 %, to the safe side of every tabulated point.</summary>
    private const double Margin = 1.07;

    public static ReadOnlySpan<double> InsideDeepest =>
    [
        0.0943, -0.0626, -0.0536, 0.0269, 0.0508, -2.1029,
        -0.2007, 0.1608, 0.4808, -0.2200, -0.2668, 0.0066, -0.4454, -0.3788, 0.7076, 0.4165, -0.1231, 0.3858, 0.2169, -0.5537, -0.2632,
        1.7028, -2.4429, -1.0582, 1.4009, 0.6436, -0.3928, 2.2010, 1.4816, -3.5178, -2.0364, -0.0678, -1.8396, -0.4692, 2.9211, 1.4117,
        -1.0620, 1.4224, 0.9275, -1.0891, -0.4001, 0.3153, -1.9100, -0.6531, 3.0193, 1.2578, 0.2459, 1.5329, -0.4188, -2.3524, -0.8187,
    ];

    public static ReadOnlySpan<double> InsideSurface =>
    [
        -0.4869, 1.1548, -0.2756, -0.0714, 0.2180, -2.2292,
        -0.2182, -0.1375, 1.0366, -0.1069, -0.5176, -0.2123, 0.0504, 0.4992, -0.1710, -0.1971, 0.1017, 0.0365, -0.7372, 0.0741, 0.6105,
        1.4294, 0.1969, -3.7948, 0.5076, 1.7650, 0.2769, 0.1300, 0.1053, -0.7207, -0.9116, -0.2046, -0.7953, 0.9921, 1.1142, -0.3221,
        -0.5092, -0.6426, 2.3316, -0.2517, -0.9829, -0.1267, -0.3017, -0.4065, 1.0715, 0.9229, 0.0793, 0.9687, -0.6907, -1.2808, -0.0198,
    ];

    public static ReadOnlySpan<double> OutsideDeepest =>
    [
        0.0951, -0.0682, -0.0642, 0.0434, 0.0717, -2.1696,
        -0.1984, 0.1427, 0.4395, -0.1666, -0.1863, 0.0150, -0.1406, 0.1617, -0.0981, -0.4767, 0.1238, -0.0383, -0.1014, 0.2510, 0.3719,
        1.6847, -2.3559, -0.9188, 1.1863, 0.3724, 0.0932, 0.7371, -0.5790, -0.3800, 1.0208, -0.1148, -0.0819, 0.1012, -0.0607, -0.4884,
        -1.0507, 1.3345, 0.8776, -0.9250, -0.2286, 0.1736, -1.4743, 1.0906, 1.1235, -1.2870, 0.0918, 0.8490, -1.2853, -0.5244, 1.0292,
    ];

    public static ReadOnlySpan<double> OutsideSurface =>
    [
        -0.4866, 1.1513, -0.2820, -0.0611, 0.2306, -2.2712,
        -0.2093, -0.1516, 1.0070, -0.0562, -0.4817, -0.2274, 0.2415, 1.3018, -0.6124, -1.0115, 0.2733, -0.1469, -1.5477, 0.5936, 1.2651,
        1.3901, 0.2752, -3.6645, 0.2918, 1.6351, 0.6229, -0.3980, -3.1013, 0.9332, 2.2711, -0.7278, 0.5207, 3.8089, -1.2168, -2.8256,
        -0.4740, -0.7512, 2.2796, -0.0281, -0.9618, -0.1261, 0.2659, 0.5455, 0.0749, -0.6381, 0.2078, 0.1194, -1.7096, -0.0704, 1.3926,
    ];

    public static (double Deepest, double Surface) Influence(bool inside, double wallOverRadius, double aspect, double depthShare)
    {
        Span<double> terms = stackalloc double[Terms];
        Fill(terms, wallOverRadius, aspect, depthShare);
        return (Margin * Math.Exp(Sum(terms, inside ? InsideDeepest : OutsideDeepest)),
            Margin * Math.Exp(Sum(terms, inside ? InsideSurface : OutsideSurface)));
    }

    /// <summary>A shallow crack feels only its shape, with a corner at a/c = 1 where Q changes form; curvature enters with depth.</summary>
    public static void Fill(Span<double> terms, double wallOverRadius, double aspect, double depthShare)
    {
        var (curvature, shape, depth) = (Math.Sqrt(wallOverRadius / 0.2), (Math.Log2(aspect) + 2) / 3, depthShare / 0.8);
        terms[0] = 1;
        for (var power = 1; power < 5; power++) terms[power] = terms[power - 1] * shape;
        terms[5] = Math.Max(0, shape - 2.0 / 3);
        for (var index = 6; index < 11; index++) terms[index] = terms[index - 6] * depth;
        for (var index = 11; index < 21; index++) terms[index] = terms[index - 5] * curvature;
        for (var index = 21; index < Terms; index++) terms[index] = terms[index - 15] * depth;
    }

    private static double Sum(ReadOnlySpan<double> terms, ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        for (var index = 0; index < Terms; index++) sum += terms[index] * coefficients[index];
        return sum;
    }
}
