namespace Integrity.Engineering.Fracture;

/// <summary>Reference stresses of flawed plates, from the membrane stress σm and the bending stress σb.</summary>
/// <remarks>Source: Willoughby and Davey, as BS 7910 uses them. Valid for: a/t ≤ 0.8. Verified by: CrackExampleVerification.</remarks>
internal static class PlateCollapse
{
    private const string Source = "following BS 7910, reference stress of a plate";

    /// <summary>α, the share of the section that a part-wall flaw of this height takes.</summary>
    public static double LostShare(double height, double c, double wall, double width, Working? working = null, string symbol = "a")
    {
        var wide = width >= 2 * (c + wall);
        var lost = height / wall * (wide ? c / (c + wall) : 2 * c / width);
        working?.From(Source).Step("Lost share of the section", wide ? $"α = {symbol}/t·c/(c + t)" : $"α = {symbol}/t·2·c/W", lost);
        return lost;
    }

    public static double Surface(double membrane, double bending, double lost, PlateEnds ends, Working? working = null)
    {
        var pinned = ends == PlateEnds.Pinned;
        var (total, kept) = (pinned ? bending + 3 * lost * membrane : bending, (1 - lost) * (1 - lost));
        var stress = (total + Math.Sqrt(total * total + 9 * membrane * membrane * kept)) / (3 * kept);
        working?.From(Source)
            .Step(pinned ? "Bending, with the ends free to turn" : "Bending", pinned ? "Pb = σb + 3·α·σm" : "Pb = σb", total, "MPa")
            .Step("Reference stress", "σref = (Pb + √(Pb² + 9·σm²·(1 − α)²))/(3·(1 − α)²)", stress, "MPa");
        return stress;
    }

    public static double Embedded(double membrane, double bending, double lost, double ligament, double wall, Working? working = null)
    {
        var (total, kept) = (bending + 3 * lost * membrane, (1 - lost) * (1 - lost) + 4 * lost * ligament / wall);
        var stress = (total + Math.Sqrt(total * total + 9 * membrane * membrane * kept)) / (3 * kept);
        working?.From(Source).Step("Bending", "Pb = σb + 3·α·σm", total, "MPa")
            .Step("Ligament factor", "kq = (1 − α)² + 4·α·(h − a)/t", kept)
            .Step("Reference stress", "σref = (Pb + √(Pb² + 9·σm²·kq))/(3·kq)", stress, "MPa");
        return stress;
    }

    /// <summary>For a through or edge crack, which magnifies the stresses by the factor M.</summary>
    public static double Through(double membrane, double bending, double magnification, Working? working = null)
    {
        var stress = magnification * (bending + Math.Sqrt(bending * bending + 9 * membrane * membrane)) / 3;
        working?.Step("Reference stress", "σref = M·(σb + √(σb² + 9·σm²))/3", stress, "MPa");
        return stress;
    }
}
