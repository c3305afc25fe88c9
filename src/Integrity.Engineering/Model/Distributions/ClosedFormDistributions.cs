using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Integrity.Engineering.Reliability;

internal sealed partial record FixedDistribution(double Value) : Distribution(Value, 0)
{
    internal override DistributionFamily Family => DistributionFamily.Fixed;

    public override double Cdf(double x) => x >= Value ? 1 : 0;

    public override double Survival(double x) => x >= Value ? 0 : 1;

    internal override double FromNormal(double u) => Value;
}

internal sealed partial record NormalDistribution : Distribution
{
    public NormalDistribution(double mean, double sd) : base(mean, sd)
    {
    }

    internal override DistributionFamily Family => DistributionFamily.Normal;

    public override double Cdf(double x) => StandardNormal.Cdf((x - Mean) / Sd);

    public override double Survival(double x) => StandardNormal.Tail((x - Mean) / Sd);

    internal override double FromNormal(double u) => Mean + Sd * u;
}

internal sealed partial record LognormalDistribution : Distribution
{
    public LognormalDistribution(double mean, double sd) : base(mean, sd)
    {
        LogSd = Math.Sqrt(SpecialFunctions.Log1p(sd * sd / (mean * mean)));
        LogMean = Math.Log(mean) - 0.5 * LogSd * LogSd;
    }

    public double LogMean { get; }

    public double LogSd { get; }

    internal override DistributionFamily Family => DistributionFamily.Lognormal;

    public override double Cdf(double x) => x <= 0 ? 0 : StandardNormal.Cdf((Math.Log(x) - LogMean) / LogSd);

    public override double Survival(double x) => x <= 0 ? 1 : StandardNormal.Tail((Math.Log(x) - LogMean) / LogSd);

    internal override double FromNormal(double u) => Math.Exp(LogMean + LogSd * u);
}

internal sealed partial record GumbelDistribution : Distribution
{
    private readonly double scale;
    private readonly double mode;

    public GumbelDistribution(double mean, double sd) : base(mean, sd)
    {
        scale = sd * Math.Sqrt(6) / Math.PI;
        mode = mean - Constants.EulerMascheroni * scale;
    }

    internal override DistributionFamily Family => DistributionFamily.Gumbel;

    public override double Cdf(double x) => Math.Exp(-Math.Exp((mode - x) / scale));

    public override double Survival(double x) => -SpecialFunctions.Expm1(-Math.Exp((mode - x) / scale));

    internal override double FromNormal(double u) => mode - scale * Math.Log(StandardNormal.MinusLogCdf(u));
}

/// <summary>Two parameters, from 0. The exponential distribution is the one of shape 1.</summary>
internal sealed partial record WeibullDistribution : Distribution
{
    private readonly double shape;
    private readonly double scale;

    public WeibullDistribution(double mean, double sd, DistributionFamily family) : base(mean, sd)
    {
        var spread = SpecialFunctions.Log1p(sd * sd / (mean * mean));
        shape = sd == mean ? 1 : 1 / Brent.FindRoot(Excess, 1e-5, 6, 1e-13, 200);
        scale = mean / SpecialFunctions.Gamma(1 + 1 / shape);
        Family = family;

        double Excess(double inverseShape) =>
            SpecialFunctions.GammaLn(1 + 2 * inverseShape) - 2 * SpecialFunctions.GammaLn(1 + inverseShape) - spread;
    }

    internal override DistributionFamily Family { get; }

    public override double Cdf(double x) => x <= 0 ? 0 : -SpecialFunctions.Expm1(-Math.Pow(x / scale, shape));

    public override double Survival(double x) => x <= 0 ? 1 : Math.Exp(-Math.Pow(x / scale, shape));

    internal override double FromNormal(double u) =>
        scale * (shape == 1 ? StandardNormal.MinusLogCdf(-u) : Math.Pow(StandardNormal.MinusLogCdf(-u), 1 / shape));
}

internal sealed partial record UniformDistribution(double Min, double Max) : Distribution((Min + Max) / 2, (Max - Min) / Math.Sqrt(12))
{
    internal override DistributionFamily Family => DistributionFamily.Uniform;

    public override double Cdf(double x) => Math.Clamp((x - Min) / (Max - Min), 0, 1);

    public override double Survival(double x) => Math.Clamp((Max - x) / (Max - Min), 0, 1);

    internal override double FromNormal(double u) =>
        u < 0 ? Min + (Max - Min) * StandardNormal.Cdf(u) : Max - (Max - Min) * StandardNormal.Tail(u);
}
