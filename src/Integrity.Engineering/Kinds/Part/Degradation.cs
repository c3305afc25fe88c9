namespace Integrity.Engineering.Parts;

/// <summary>A part from its measurement onward: λᵢ = λ0ᵢ(1 + kᵢ|δᵢ|) and Pf = 1 − exp(−Σ∫λᵢ dt), as its values drift.</summary>
/// <remarks>
/// Source: Beherskiy, 2026, which holds δ constant. Without drift the two are the same.
/// Valid for: parameters that fail independently, and drift at a steady rate.
/// Verified by: PartVerification.
/// </remarks>
internal sealed class Degradation(PartType type, double[] values, double[] driftPerYear, double pfNow)
{
    private const int StepsPerYear = 12;
    private double? crossing;

    public double[] ValuesAt(double years) => [.. values.Select((value, index) => value + driftPerYear[index] * years)];

    /// <summary>Certain once the values have drifted through the limit state.</summary>
    public double Pf(double years) =>
        years >= (crossing ??= FirstTime(time => type.LimitState.At(ValuesAt(time)) >= 0) ?? double.PositiveInfinity) ? 1 : RandomPf(years);

    /// <summary>Until a limit or the admissible probability is reached, and which it is; null beyond the horizon.</summary>
    public (double Years, string Limit)? Life() =>
        FirstTime(time => Broken(time) is null) is { } years ? (years, Broken(years + 1e-9) ?? "a limit is reached") : null;

    private double RandomPf(double years) => Chance.OfEither(pfNow, Chance.OfAny(Hazard(years)));

    private string? Broken(double years)
    {
        var then = ValuesAt(years);
        if (type.Parameters.Where((parameter, index) => !parameter.Admits(then[index], type.GuardBand(parameter)))
            .FirstOrDefault() is { } first)
            return $"{first.Name} reaches its limit";
        if (type.LimitState.At(then) is not >= 0) return "the limit state is reached";
        return RandomPf(years) <= type.AdmissiblePf ? null : "the probability of failure reaches the admissible";
    }

    // The rate is straight in time on each side of the moment at which a value passes its nominal, so trapezoids are exact.
    private double Hazard(double years) => type.HoursPerYear * type.Parameters.Select((parameter, index) =>
    {
        var (value, drift) = (values[index], driftPerYear[index]);
        var kink = drift == 0 ? 0 : Math.Clamp((parameter.Nominal - value) / drift, 0, years);
        double Rate(double time) => parameter.FailureRate(value + drift * time);
        return (Rate(0) + Rate(kink)) / 2 * kink + (Rate(kink) + Rate(years)) / 2 * (years - kink);
    }).Sum();

    // In steps, because a user's limit state may fail and then hold again.
    private double? FirstTime(Func<double, bool> holds)
    {
        if (!holds(0)) return 0;
        for (var step = 1.0; step <= type.HorizonYears * StepsPerYear; step++)
        {
            if (!holds(step / StepsPerYear)) return Threshold.Find((step - 1) / StepsPerYear, step / StepsPerYear, holds);
        }

        return null;
    }
}
