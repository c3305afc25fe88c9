namespace Integrity.Engineering.Parts;

internal enum RiskShape
{
    Linear,
    Quadratic,
    Logistic,
}

/// <summary>f(δ) in the integral risk Σ wᵢ·f(δᵢ)·C: |δ|, δ², or 1/(1 + exp(−a(|δ| − b))).</summary>
/// <remarks>
/// Source: Beherskiy, 2026. The logistic form takes |δ| too, so that both limits of a parameter count alike.
/// Verified by: PartVerification.
/// </remarks>
internal sealed record RiskFunction(RiskShape Shape, double Steepness = 0, double Midpoint = 0)
{
    public double Of(double deviation) => Shape switch
    {
        RiskShape.Linear => Math.Abs(deviation),
        RiskShape.Quadratic => deviation * deviation,
        _ => 1 / (1 + Math.Exp(-Steepness * (Math.Abs(deviation) - Midpoint))),
    };
}
