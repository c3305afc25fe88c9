namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// What is not known exactly about a structure. The variables are independent, and each is drawn once for a defect's life.
/// </summary>
public sealed record Uncertainty
{
    /// <summary>A factor on the specified minimum yield strength.</summary>
    public Distribution Yield { get; init; } = Distribution.Lognormal(1.1, 0.04);

    /// <summary>A factor on the specified minimum tensile strength.</summary>
    public Distribution Tensile { get; init; } = Distribution.Lognormal(1.09, 0.033);

    /// <summary>A factor on the toughness.</summary>
    public Distribution Toughness { get; init; } = Distribution.Lognormal(1, 0.15);

    /// <summary>A factor on the nominal wall.</summary>
    public Distribution Wall { get; init; } = Distribution.Normal(1, 0.015);

    /// <summary>A factor on every primary load.</summary>
    public Distribution Load { get; init; } = Distribution.Gumbel(1, 0.03);

    /// <summary>
    /// A factor on the failure load: what tests give over what the chosen formula predicts. Unless it is set, each method takes its
    /// own from the catalogue, and this reads as that of a method without tests.
    /// </summary>
    public Distribution Model
    {
        get => OwnModel ?? UntestedModel;
        init => OwnModel = value;
    }

    /// <summary>Null unless the owner has set <see cref="Model"/>.</summary>
    internal Distribution? OwnModel { get; init; }

    internal static Distribution UntestedModel { get; } = Distribution.Lognormal(1.06, 0.118);

    /// <summary>Added to the reported depth, as a share of the nominal wall.</summary>
    public Distribution DepthError { get; init; } = Distribution.Normal(0, 0.078);

    /// <summary>Added to the reported full length.</summary>
    public Distribution LengthErrorMm { get; init; } = Distribution.Normal(0, 12);

    /// <summary>The deepening of metal loss whose own rate is unknown.</summary>
    public Distribution GrowthMmPerYear { get; init; } = Distribution.Lognormal(0.1, 0.05);

    /// <summary>A factor on the rate of fatigue crack growth.</summary>
    public Distribution FatigueRate { get; init; } = Distribution.Lognormal(1, 0.5);

    /// <summary>The annual probability of failure that one defect should stay below. Once set, it binds the verdict.</summary>
    public double TargetAnnualPf
    {
        get => OwnTarget ?? 1e-4;
        init => OwnTarget = value;
    }

    internal double? OwnTarget { get; init; }

    /// <summary>
    /// A defect is fit for purpose when its reserve factor reaches the required one with at least this probability. Once set, it binds
    /// the verdict.
    /// </summary>
    public double GuaranteedProbability
    {
        get => OwnGuarantee ?? 0.95;
        init => OwnGuarantee = value;
    }

    internal double? OwnGuarantee { get; init; }

    /// <summary>The mean growth of metal loss whose own rate is unknown.</summary>
    public double MeanGrowthMmPerYear
    {
        get => GrowthMmPerYear.Mean;
        init => GrowthMmPerYear = Distribution.Lognormal(value, value / 2);
    }

    /// <summary>The scatter of a reported depth, as a share of the nominal wall.</summary>
    public double DepthErrorSd
    {
        get => DepthError.Sd;
        init => DepthError = Distribution.Normal(0, value);
    }
}
