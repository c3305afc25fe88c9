namespace Integrity.Engineering.Fracture;

/// <summary>Straight-fronted cracks in a strip. Lengths are in mm, and results are K per unit stress in √m.</summary>
/// <remarks>Source: Tada, Paris and Irwin. Valid for: any crack short of the full width. Verified by: CrackExampleVerification.</remarks>
internal static class Tada
{
    private const string Source = "Tada, Paris and Irwin";

    public static double Centre(double c, double width, Working? working = null)
    {
        var alpha = 2 * c / width;
        var unit = Math.Sqrt(Math.PI * c / 1000 / Math.Cos(Math.PI * alpha / 2)) * (1 - alpha * alpha * (0.025 - 0.06 * alpha * alpha));
        working?.From(Source).Step("Cracked share of the width", "α = 2·c/W", alpha)
            .Step("K per unit stress", "Yd = (1 − 0.025·α² + 0.06·α^4)·√(π·c/1000/cos(π·α/2))", unit, "√m");
        return unit;
    }

    /// <summary>A crack that reaches a into a strip of the given extent, under tension and under bending in the strip's plane.</summary>
    public static (double Tension, double Bending) Edge(double a, double extent, Working? working = null)
    {
        var theta = Math.PI * a / extent / 2;
        var (sin, cos) = Math.SinCos(theta);
        var common = Math.Sqrt(Math.PI * a / 1000 * sin / cos / theta) / cos;
        var cubed = (1 - sin) * (1 - sin) * (1 - sin);
        var (tension, bending) = (common * (0.752 + 2.02 * a / extent + 0.37 * cubed), common * (0.923 + 0.199 * cubed * (1 - sin)));
        working?.From(Source).Given("Extent of the section in the crack's direction", "b", extent, "mm")
            .Step("Angle", "θ = π·a/b/2", theta, "rad")
            .Step("Common factor", "Y = √(π·a/1000·tan(θ)/θ)/cos(θ)", common, "√m")
            .Step("K per unit stress of tension", "Ym = Y·(0.752 + 2.02·a/b + 0.37·(1 − sin(θ))^3)", tension, "√m")
            .Step("K per unit stress of bending", "Yb = Y·(0.923 + 0.199·(1 − sin(θ))^4)", bending, "√m");
        return (tension, bending);
    }
}
