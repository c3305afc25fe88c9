namespace Integrity.Engineering.MetalLoss;

/// <summary>An exponential fit to finite-element results. Some programs round the decay constant to 0.16.</summary>
internal sealed class Pcorrc(double decay = 0.157) : MetalLossFormula
{
    public override Method Method { get; } = new(
        "pcorrc", "1", "Burst pressure by PCORRC", "Stephens and Leis (2000)", $"{UsualRange}; a Charpy energy of 61 J or more")
    {
        Error = ModelError.OfBurstTests(median: 1.155),
    };

    public override StrengthBasis Strength => StrengthBasis.Tensile;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (diameter, wall, depth, length) = loss;
        var kept = depth < wall ? Math.Exp(-decay * length / Math.Sqrt(diameter / 2 * (wall - depth))) : 0;
        var pressure = 2 * wall * strength / diameter * (1 - depth / wall * (1 - kept));
        working?.From("PCORRC (Stephens and Leis)")
            .Step("Failure pressure", $"Pf = 2·t·σu/D·(1 − d/t·(1 − exp(−{decay}·L/√(D/2·(t − d)))))", pressure, "MPa");
        return pressure;
    }

    public override Statement? Refusal(Material material) => material.Charpy?.Joules < 61
        ? new("pcorrc-brittle", "PCORRC needs a Charpy energy of 61 J or more. Choose another method.")
        : null;

    public override Statement? Caveat(Material material) => material.Charpy is null
        ? new("pcorrc-no-charpy", "PCORRC holds for a Charpy energy of 61 J or more, and none is given.")
        : null;
}
