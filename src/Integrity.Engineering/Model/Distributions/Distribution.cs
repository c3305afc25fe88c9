namespace Integrity.Engineering.Reliability;

/// <summary>The distribution of one variable, given by the moments of the variable itself, never of its logarithm.</summary>
/// <remarks>Verified by: DistributionVerification.</remarks>
public abstract partial record Distribution
{
    private protected Distribution(double mean, double sd) => (Mean, Sd) = (mean, sd);

    public double Mean { get; }

    public double Sd { get; }

    internal abstract DistributionFamily Family { get; }

    internal bool IsFixed => Sd == 0;

    public static Distribution Normal(double mean, double sd) => Of(DistributionFamily.Normal, mean, sd);

    public static Distribution Lognormal(double mean, double sd) => Of(DistributionFamily.Lognormal, mean, sd);

    /// <summary>Of largest values.</summary>
    public static Distribution Gumbel(double mean, double sd) => Of(DistributionFamily.Gumbel, mean, sd);

    public static Distribution Weibull(double mean, double sd) => Of(DistributionFamily.Weibull, mean, sd);

    public static Distribution Gamma(double mean, double sd) => Of(DistributionFamily.Gamma, mean, sd);

    public static Distribution Exponential(double mean) => Of(DistributionFamily.Exponential, mean, 0);

    public static Distribution Uniform(double min, double max) => Of(DistributionFamily.Uniform, min, max);

    public static Distribution Fixed(double value) => Of(DistributionFamily.Fixed, value, 0);

    /// <summary>P(X ≤ x).</summary>
    public abstract double Cdf(double x);

    /// <summary>P(X &gt; x), accurate where it is small.</summary>
    public abstract double Survival(double x);

    /// <summary>The value whose probability of not being exceeded is Φ(u).</summary>
    internal abstract double FromNormal(double u);

    /// <summary>The same for a distribution that is used only once, where building a table would not pay.</summary>
    internal virtual double FromNormalOnce(double u) => FromNormal(u);

    /// <summary>The inverse of <see cref="FromNormal(double)"/>.</summary>
    internal double ToNormal(double x) => IsFixed ? 0 : x > Mean ? -StandardNormal.Quantile(Survival(x)) : StandardNormal.Quantile(Cdf(x));

    /// <summary>Many values from their normal scores, in place.</summary>
    internal virtual void FromNormal(Span<double> values)
    {
        foreach (ref var value in values) value = FromNormal(value);
    }

    /// <summary>The two parameters are mean and sd, or min and max; a family that has one ignores the second.</summary>
    internal static Distribution Of(DistributionFamily family, double first, double second)
    {
        if (Objection(family, first, second) is { } objection) throw new ArgumentOutOfRangeException(nameof(first), objection);
        return family switch
        {
            DistributionFamily.Exponential => new WeibullDistribution(first, first, family),
            DistributionFamily.Uniform => first == second ? new FixedDistribution(first) : new UniformDistribution(first, second),
            _ when family == DistributionFamily.Fixed || second == 0 => new FixedDistribution(first),
            DistributionFamily.Normal => new NormalDistribution(first, second),
            DistributionFamily.Lognormal => new LognormalDistribution(first, second),
            DistributionFamily.Gumbel => new GumbelDistribution(first, second),
            DistributionFamily.Weibull => new WeibullDistribution(first, second, family),
            _ => new GammaDistribution(first, second),
        };
    }

    /// <summary>Why no such distribution exists, or null.</summary>
    internal static string? Objection(DistributionFamily family, double first, double second) => family switch
    {
        _ when !double.IsFinite(first) || !double.IsFinite(second) => "A parameter is not a finite number.",
        DistributionFamily.Fixed => null,
        DistributionFamily.Uniform => first <= second ? null : "The min is above the max.",
        DistributionFamily.Exponential => first > 0 ? null : "An exponential variable needs a mean above 0.",
        _ when second < 0 => "The sd is negative.",
        DistributionFamily.Normal or DistributionFamily.Gumbel => null,
        _ when first < 0 || (first == 0 && second > 0) => $"A {family.Word()} variable needs a mean above 0.",
        DistributionFamily.Weibull or DistributionFamily.Gamma when second > 0 && second / first is < 1e-4 or > 10 =>
            $"A {family.Word()} variable needs an sd from 0.0001 to 10 times its mean.",
        _ => null,
    };

    /// <summary>As a result lists it: "normal, mean 0 mm, sd 12 mm".</summary>
    internal string Describe(string unit = "") => this switch
    {
        FixedDistribution => $"fixed at {Mean:G6}{unit}",
        UniformDistribution uniform => $"uniform from {uniform.Min:G6}{unit} to {uniform.Max:G6}{unit}",
        { Family: DistributionFamily.Exponential } => $"exponential, mean {Mean:G6}{unit}",
        _ => $"{Family.Word()}, mean {Mean:G6}{unit}, sd {Sd:G6}{unit}",
    };
}

internal enum DistributionFamily
{
    Normal,
    Lognormal,
    Gumbel,
    Weibull,
    Gamma,
    Exponential,
    Uniform,
    Fixed,
}
