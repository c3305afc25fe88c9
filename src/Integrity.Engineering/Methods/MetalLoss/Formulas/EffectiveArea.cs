namespace Integrity.Engineering.MetalLoss;

/// <summary>One interval of a depth profile, given its mean depth.</summary>
internal sealed class EffectiveArea : MetalLossFormula
{
    public override Method Method { get; } = new(
        "effective-area", "1", "Burst pressure by effective area", "Kiefner and Vieth (1989), in ASME B31G",
        $"{UsualRange}; a depth profile")
    {
        Settings = FlowStressOf,

        // None of the burst tests has a measured profile.
        Error = ModelError.Assumed,
    };

    public override StrengthBasis Strength => StrengthBasis.Flow;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null)
    {
        var (x, z) = loss.Ratios(working?.From("following ASME B31G, effective area"));
        var pressure = 2 * loss.Wall / loss.Diameter * strength * Bulging.Remaining(x, Bulging.Folias(z, working));
        working?.Step("Failure pressure", "Pf = 2·t/D·Sf·(1 − x)/(1 − x/M)", pressure, "MPa");
        return pressure;
    }

    public override bool UsesProfile => true;

    public override bool WorksOnAreas => true;

    public override MetalLossFormula For(Defect defect) => defect.DepthProfileMm is { Count: > 1 } ? this : MetalLossFormulas.ModifiedB31g;
}
