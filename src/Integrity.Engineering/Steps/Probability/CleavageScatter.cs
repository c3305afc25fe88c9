namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The Master Curve as the Weibull distribution that it is. Screening takes one quantile of it, and a factor on that quantile
/// would have far too thin a tail.
/// </summary>
/// <param name="Floor">The least toughness.</param>
/// <param name="Scale">Of the Weibull distribution of shape 4 above it.</param>
/// <param name="Ceiling">What the material's other data allow.</param>
internal readonly record struct CleavageScatter(double Floor, double Scale, double Ceiling)
{
    public static Distribution Variable { get; } = Distribution.Exponential(1);

    public static CleavageScatter Of(Crack crack)
    {
        var (material, nominal) = (crack.Structure.Material, crack.Nominal);
        if (material.MasterCurve is not { } curve || crack.Site.Celsius is not { } celsius)
            return new CleavageScatter(nominal.ToughnessMPaSqrtM, 0, nominal.ToughnessMPaSqrtM);

        var front = Math.Max(crack.FrontMm, MasterCurve.SpecimenMm);
        var floor = (curve with { Probability = 0 }).Toughness(celsius, front);
        var scale = (curve with { Probability = 1 - 1 / Math.E }).Toughness(celsius, front) - floor;
        var others = LocalMaterial.Toughness(material with { MasterCurve = null }, nominal.YieldMPa, nominal.TensileMPa, celsius, front);
        return new CleavageScatter(floor, scale, others ?? double.PositiveInfinity);
    }

    public double Toughness(double exponential) => Math.Min(Ceiling, Floor + Scale * Math.Sqrt(Math.Sqrt(exponential)));
}
