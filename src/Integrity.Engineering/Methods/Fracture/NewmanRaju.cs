namespace Integrity.Engineering.Fracture;

/// <summary>The stress intensity per MPa, in √m, at the two ends of a crack's axes, and how much of it bending gives.</summary>
internal readonly record struct UnitK(double Deepest, double Surface, double DeepestBending = 1, double SurfaceBending = 1);

/// <summary>Elliptical cracks in a plate: depth (or half-height) a, half-length c, wall t and full width W, in mm.</summary>
/// <remarks>
/// Source: Newman and Raju's equations. Valid for: 0 &lt; a/c ≤ 2, a/t ≤ 0.8, 2c/W &lt; 0.5; <see cref="CrackSolution"/> enforces these.
/// Verified by: NewmanRajuVerification.
/// </remarks>
internal static class NewmanRaju
{
    public static UnitK Surface(double a, double c, double wall, double width, Working? working = null)
    {
        var (x, shallow) = (a / wall, a <= c);
        var r = shallow ? a / c : c / a;
        working?.From("Newman and Raju").Step("Relative depth", "x = a/t", x);
        var root = Root(a, c, working);
        var (x2, r4, r075) = (x * x, r * r * r * r, Math.Sqrt(r * Math.Sqrt(r)));

        var m1 = shallow ? 1.13 - 0.09 * r : Math.Sqrt(r) * (1 + 0.04 * r);
        var m2 = shallow ? -0.54 + 0.89 / (0.2 + r) : 0.2 * r4;
        var m3 = shallow ? 0.5 - 1 / (0.65 + r) + 14 * Math.Pow(1 - r, 24) : -0.11 * r4;
        working?.Step("Boundary term", shallow ? "M1 = 1.13 − 0.09·r" : "M1 = √(r)·(1 + 0.04·r)", m1)
            .Step("Boundary term", shallow ? "M2 = −0.54 + 0.89/(0.2 + r)" : "M2 = 0.2·r^4", m2)
            .Step("Boundary term", shallow ? "M3 = 0.5 − 1/(0.65 + r) + 14·(1 − r)^24" : "M3 = −0.11·r^4", m3);
        var common = (m1 + m2 * x2 + m3 * x2 * x2) * FiniteWidth(c, width, x, working) * root;

        var deepest = shallow ? common : common * Math.Sqrt(r);
        var surface = shallow ? common * (1.1 + 0.35 * x2) * Math.Sqrt(r) : common * (1.1 + 0.35 * r * x2);
        working?.Step("Common factor", "Y = (M1 + M2·x² + M3·x^4)·fw·√(π·a/1000/Q)", common, "√m")
            .Step("K per unit stress at the deepest point", shallow ? "Yd = Y" : "Yd = Y·√(r)", deepest, "√m")
            .Step("K per unit stress at the surface", shallow ? "Ys = Y·(1.1 + 0.35·x²)·√(r)" : "Ys = Y·(1.1 + 0.35·r·x²)", surface, "√m");

        var h1 = shallow ? 1 - 0.34 * x - 0.11 * r * x : 1 - (0.04 + 0.41 * r) * x + (0.55 - 1.93 * r075 + 1.38 * r075 * r075) * x2;
        var h2 = shallow
            ? 1 - (1.22 + 0.12 * r) * x + (0.55 - 1.05 * r075 + 0.47 * r075 * r075) * x2
            : 1 - (2.11 - 0.77 * r) * x + (0.55 - 0.72 * r075 + 0.14 * r075 * r075) * x2;
        working?.Step("Bending share at the surface", shallow
                ? "Hs = 1 − 0.34·x − 0.11·r·x"
                : "Hs = 1 − (0.04 + 0.41·r)·x + (0.55 − 1.93·r^0.75 + 1.38·r^1.5)·x²", h1)
            .Step("Bending share at the deepest point", shallow
                ? "Hd = 1 − (1.22 + 0.12·r)·x + (0.55 − 1.05·r^0.75 + 0.47·r^1.5)·x²"
                : "Hd = 1 − (2.11 − 0.77·r)·x + (0.55 − 0.72·r^0.75 + 0.14·r^1.5)·x²", h2);
        return new(deepest, surface, h2, h1);
    }

    /// <summary>
    /// The crack's centre lies h from the nearer surface, a/h ≤ 0.8. "Deepest" is the end of axis a, "surface" the end of c.
    /// </summary>
    public static UnitK Embedded(double a, double c, double h, double width, Working? working = null)
    {
        var (x, s, shallow) = (a / h, a / c, a <= c);
        working?.From("Newman and Raju").Step("Nearness to the surface", "x = a/h", x);
        var root = Root(a, c, working);
        var (x4, s15) = (x * x * x * x, s * Math.Sqrt(s));
        var boundary = (shallow ? 1 : Math.Sqrt(c / a)) + 0.05 / (0.11 + s15) * x * x + 0.29 / (0.23 + s15) * x4;
        working?.Step(
            "Boundary factor", $"F = {(shallow ? "1" : "√(r)")} + 0.05/(0.11 + (a/c)^1.5)·x² + 0.29/(0.23 + (a/c)^1.5)·x^4", boundary);
        var common = boundary * FiniteWidth(c, width, x, working) * root;

        // The 1981 form of g: the later root term is unconfirmed, and only lowers K in this range.
        var minor = shallow ? common : common * Math.Sqrt(c / a);
        var major = common * (1 - x4 / (1 + 4 * s)) * (shallow ? Math.Sqrt(s) : 1);
        working?.Step("Common factor", "Y = F·fw·√(π·a/1000/Q)", common, "√m")
            .Step("K per unit stress nearest the surface", shallow ? "Yd = Y" : "Yd = Y·√(r)", minor, "√m")
            .Step("K per unit stress at the ends", shallow ? "Ys = Y·(1 − x^4/(1 + 4·a/c))·√(r)" : "Ys = Y·(1 − x^4/(1 + 4·a/c))", major, "√m");
        return new(minor, major);
    }

    /// <summary>√(πa/Q), in √m.</summary>
    public static double Root(double a, double c, Working? working = null)
    {
        var r = Math.Min(a / c, c / a);
        var shape = 1 + 1.464 * Math.Pow(r, 1.65);
        working?.Step("Aspect ratio", a <= c ? "r = a/c" : "r = c/a", r).Step("Shape factor", "Q = 1 + 1.464·r^1.65", shape);
        return Math.Sqrt(Math.PI * a / 1000 / shape);
    }

    private static double FiniteWidth(double c, double width, double x, Working? working)
    {
        var factor = double.IsFinite(width) ? 1 / Math.Sqrt(Math.Cos(Math.PI * c / width * Math.Sqrt(x))) : 1;
        working?.Step("Finite-width factor", double.IsFinite(width) ? "fw = 1/√(cos(π·c/W·√(x)))" : "fw = 1", factor);
        return factor;
    }
}
