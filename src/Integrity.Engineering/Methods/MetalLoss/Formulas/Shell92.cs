namespace Integrity.Engineering.MetalLoss;

/// <summary>A rectangular flaw that fails at 0.9 of the tensile strength.</summary>
internal sealed class Shell92 : MetalLossFormula
{
    public override Method Method { get; } = new(
        "shell92", "1", "Burst pressure by Shell-92", "Ritchie and Last (1995)", UsualRange)
    {
        Error = ModelError.OfBurstTests(median: 1.390),
    };

    public override StrengthBasis Strength => StrengthBasis.Tensile;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (x, z) = loss.Ratios(working?.From("Shell-92"));
        var bulging = Math.Sqrt(1 + 0.805 * z);
        var pressure = 1.8 * loss.Wall * strength / loss.Diameter * Bulging.Remaining(x, bulging);
        working?.Step("Bulging factor", "M = √(1 + 0.805·z)", bulging)
            .Step("Failure pressure", "Pf = 1.8·t·σu/D·(1 − x)/(1 − x/M)", pressure, "MPa");
        return pressure;
    }
}
