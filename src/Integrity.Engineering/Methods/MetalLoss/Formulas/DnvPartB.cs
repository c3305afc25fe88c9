namespace Integrity.Engineering.MetalLoss;

/// <summary>A rectangular flaw that fails at the tensile strength.</summary>
internal sealed class DnvPartB : MetalLossFormula
{
    public const double ModelFactor = 0.9;

    public override Method Method { get; } = new(
        "dnv-rp-f101", "1", "Burst pressure following DNV-RP-F101 Part B", "DNV-RP-F101, Part B", UsualRange)
    {
        Error = ModelError.OfBurstTests(median: 1.110),
    };

    public override StrengthBasis Strength => StrengthBasis.Tensile;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (x, z) = loss.Ratios(working?.From("following DNV-RP-F101 Part B"));
        var bulging = Math.Sqrt(1 + 0.31 * z);
        var pressure = 2 * loss.Wall * strength / (loss.Diameter - loss.Wall) * Bulging.Remaining(x, bulging);
        working?.Step("Length correction", "Q = √(1 + 0.31·z)", bulging)
            .Step("Failure pressure", "Pf = 2·t·σu/(D − t)·(1 − x)/(1 − x/Q)", pressure, "MPa");
        return pressure;
    }

    public override bool WorksOnAreas => true;

    public override InteractionRule UsualInteraction => InteractionRule.Dnv;

    public override double SafePressure(CorrodedShell shell, double failurePressure, Working? working)
    {
        var factor = shell.Structure.Settings.DesignFactor;
        var safe = ModelFactor * factor * failurePressure;
        working?.Given("Design factor", "Fd", factor).Step("Safe pressure", "Ps = 0.9·Fd·Pf", safe, "MPa");
        return safe;
    }
}
