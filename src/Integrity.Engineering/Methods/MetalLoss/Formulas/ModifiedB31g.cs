namespace Integrity.Engineering.MetalLoss;

/// <summary>A flaw whose area is 0.85 of its bounding box.</summary>
internal sealed class ModifiedB31g : MetalLossFormula
{
    public override Method Method { get; } = new(
        "modified-b31g", "1", "Burst pressure following modified B31G", "Kiefner and Vieth (1989), in ASME B31G", UsualRange)
    {
        Settings = FlowStressOf,

        // With its second check.
        Error = ModelError.OfBurstTests(median: 1.196),
    };

    public override bool AssumesRoundedBottom => true;

    public override StrengthBasis Strength => StrengthBasis.Flow;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (x, z) = loss.Ratios(working?.From("following ASME B31G, modified (0.85dL)"));
        var pressure = 2 * loss.Wall / loss.Diameter * strength * Bulging.Remaining(0.85 * x, Bulging.Folias(z, working));
        working?.Step("Failure pressure", "Pf = 2·t/D·Sf·(1 − 0.85·x)/(1 − 0.85·x/M)", pressure, "MPa");
        return pressure;
    }
}
