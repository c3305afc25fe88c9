namespace Integrity.Engineering.MetalLoss;

/// <summary>A parabolic flaw, or a rectangular one when it is long.</summary>
internal sealed class OriginalB31g : MetalLossFormula
{
    public override Method Method { get; } = new(
        "b31g", "1", "Burst pressure following the original ASME B31G", "ASME B31G (1991)", UsualRange)
    {
        // With its second check.
        Error = ModelError.OfBurstTests(median: 1.347),
    };

    public override bool AssumesRoundedBottom => true;

    public override StrengthBasis Strength => StrengthBasis.Yield;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (x, z) = loss.Ratios(working?.From("following ASME B31G"));
        var intact = 2 * loss.Wall / loss.Diameter * 1.1 * strength;
        if (z > JumpsAt)
        {
            working?.Step("Failure pressure, for z > 20", "Pf = 2·t/D·1.1·σy·(1 − x)", intact * (1 - x), "MPa");
            return intact * (1 - x);
        }

        var bulging = Math.Sqrt(1 + 0.8 * z);
        var pressure = intact * Bulging.Remaining(2 * x / 3, bulging);
        working?.Step("Bulging factor", "M = √(1 + 0.8·z)", bulging)
            .Step("Failure pressure, for z ≤ 20", "Pf = 2·t/D·1.1·σy·(1 − 2/3·x)/(1 − 2/3·x/M)", pressure, "MPa");
        return pressure;
    }

    public override double? JumpsAt => 20;

    public override void ShowChecks(CorrodedShell shell, Working working)
    {
        var (diameter, flaw) = (shell.Site.DiameterMm, shell.Nominal);
        var allowable = B31gTables.AllowableLength(diameter, flaw.WallMm, flaw.DepthMm);
        var safe = B31gTables.SafePressure(
            diameter, flaw.WallMm, flaw.DepthMm, flaw.LengthMm, flaw.YieldMPa, shell.Structure.Settings.DesignFactor);
        working.Given("Allowable length in the tables of B31G-1991", "La", allowable, "mm")
            .Given("Safe pressure of B31G-1991, which is capped at the design pressure", "Pc", safe, "MPa");
    }
}
