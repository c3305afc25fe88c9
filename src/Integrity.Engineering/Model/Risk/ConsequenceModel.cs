namespace Integrity.Engineering.Risk;

/// <summary>The three kinds of loss from one failure in the owner's currency, or a factor for each.</summary>
public sealed record Losses(double People, double Environment, double Money)
{
    internal double Sum => People + Environment + Money;

    internal Losses Times(Losses factors) => new(People * factors.People, Environment * factors.Environment, Money * factors.Money);
}

/// <summary>What one rupture costs. Only a pipeline's leaks cost less.</summary>
internal sealed record ConsequenceModel
{
    public Losses Weights { get; init; } = new(1, 1, 1);

    public double ValueOfLife { get; init; } = 10_000_000;

    /// <summary>The share of the people within the impact radius who die, the chance of ignition included.</summary>
    public double Lethality { get; init; } = 0.1;

    /// <summary>For location classes 1 to 4.</summary>
    public IReadOnlyList<double> PeoplePerKm2 { get; init; } = [10, 100, 500, 2000];

    /// <summary>How far a liquid spill harms people; gas takes its impact radius.</summary>
    public double SpillRadiusM { get; init; } = 50;

    /// <summary>Harm to people is computed, and added to what stands here.</summary>
    public Losses Gas { get; init; } = new(0, 100_000, 1_000_000);

    public Losses Liquid { get; init; } = new(0, 2_000_000, 1_000_000);

    /// <summary>Factors on the three parts of a rupture's cost.</summary>
    public Losses SmallLeak { get; init; } = new(0.01, 0.2, 0.2);

    public Losses LargeLeak { get; init; } = new(0.1, 0.5, 0.5);

    public Losses Structure { get; init; } = new(1_000_000, 100_000, 1_000_000);

    public double Item { get; init; } = 10_000;

    public IReadOnlyDictionary<string, Losses> Crossings { get; init; } = new Dictionary<string, Losses>();

    /// <summary>The potential impact radius of natural gas: r[ft] = 0.69·D[in]·√p[psi].</summary>
    /// <remarks>Source: 49 CFR 192.903. Valid for: lean natural gas. Verified by: RiskVerification.</remarks>
    public static double ImpactRadiusM(Units.Length diameter, Units.Stress pressure) =>
        0.3048 * 0.69 * diameter.Inches * Math.Sqrt(pressure.Psi);
}
