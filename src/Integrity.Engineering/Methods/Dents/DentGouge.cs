namespace Integrity.Engineering.Dents;

/// <summary>The strength of a dent with a gouge, which the dent bends open as pressure pushes it out.</summary>
/// <remarks>
/// Source: the EPRG model, as in CSA Z662 Annex O. Valid for: a/t ≤ 0.6 (unconfirmed). Its scatter is wide, so it may hasten a repair
/// but never waives one. Verified by: DentVerification.
/// </remarks>
internal static class DentGouge
{
    public const double DeepestShare = 0.6;

    /// <summary>The model's own toughness in MPa√m, from the Charpy energy of a two-thirds-size specimen.</summary>
    public static double Toughness(double joules, double modulus, Working? working = null)
    {
        var toughness = Math.Sqrt(110.3 * modulus / 53.6) * Math.Pow(joules / 110.3, 0.95);
        working?.From("EPRG").Given("Charpy energy, two thirds of the full-size one", "Cv", joules, "J")
            .Given("Young's modulus", "E", modulus, "MPa")
            .Step("Its toughness", "Kv = √(110.3·E/53.6)·(Cv/110.3)^0.95", toughness, "MPa√m")
            .InUs("√(12·81.3531·E/0.0830802)·(Cv/81.3531)^0.95");
        return toughness;
    }

    /// <summary>The hoop stress at failure, in MPa. The dent has its depth at zero pressure.</summary>
    public static double HoopStress(DentShape dent, double depth, double length, double flow, double toughness, Working? working = null)
    {
        var x = depth / dent.Wall;
        var tension = 1.12 + x * (-0.23 + x * (10.6 + x * (-21.7 + 30.4 * x)));
        var bending = 1.12 + x * (-1.39 + x * (7.32 + x * (-13.1 + 14 * x)));
        var membrane = 1 - 1.8 * dent.Depth / dent.Diameter;
        var bulging = Math.Sqrt(1 + 0.52 * length * length / (dent.Diameter * dent.Wall));
        var opening = membrane * tension + 5.1 * bending * dent.Depth / dent.Wall;
        var collapse = membrane * (1 - x / bulging) / (flow * (1 - x));
        var stress = 2 / (Math.PI * collapse) * Math.Acos(Math.Exp(-125 * Math.PI * Math.Pow(collapse * toughness / opening, 2) / depth));
        working?.From("EPRG").Given("Depth of the gouge", "a", depth, "mm").Given("Its length", "Lg", length, "mm")
            .Step("Relative depth", "x = a/t", x)
            .Step("Factor for tension", "Ym = 1.12 − 0.23·x + 10.6·x² − 21.7·x^3 + 30.4·x^4", tension)
            .Step("Factor for bending", "Yb = 1.12 − 1.39·x + 7.32·x² − 13.1·x^3 + 14·x^4", bending)
            .Step("Share of the hoop stress in the dent", "g = 1 − 1.8·H0/D", membrane)
            .Step("Bulging factor", "M = √(1 + 0.52·Lg²/(D·t))", bulging).Step("Opening", "b1 = g·Ym + 5.1·Yb·H0/t", opening)
            .Step("Collapse", "b2 = g·(1 − x/M)/(σf·(1 − x))", collapse, "1/MPa")
            .Step("Hoop stress at failure", "σh = 2/(π·b2)·acos(exp(−125·π·(b2·Kmat/b1)²/a))", stress, "MPa")
            .InUs("2/(π·b2)·acos(exp(−π/8·(b2·Kmat/b1)²/a))");
        return stress;
    }
}
