namespace Integrity.Engineering.Risk;

/// <summary>Each answer multiplies its threat's base rate.</summary>
internal sealed record Question(string Id, Threat Threat, string Text, IReadOnlyDictionary<string, double> Answers);

/// <summary>The rates of the failures that no reported defect explains. Lists of rates are in the order of <see cref="Threat"/>.</summary>
internal sealed record ThreatModel
{
    // The part of a threat's incidents that an in-line tool looks for. Environmental cracking is 26 of the 137 of design and material.
    private static readonly (Threat Threat, Sought As, double Share)[] Findable =
    [
        (Threat.ExternalCorrosion, Sought.MetalLoss, 1), (Threat.InternalCorrosion, Sought.MetalLoss, 1),
        (Threat.DesignAndMaterial, Sought.Cracks, 0.19),
    ];

    public static IReadOnlyList<Threat> All { get; } = Enum.GetValues<Threat>();

    /// <summary>
    /// Of PHMSA's incidents, as are the pipeline's rates. The rest are taken as large leaks, since small ones go unreported.
    /// </summary>
    public static IReadOnlyList<double> RuptureShares { get; } = [0.42, 0.43, 0.13, 0.56, 0.39, 0.19];

    /// <summary>Our count of PHMSA's incidents on US onshore gas transmission lines, 2010 to 2021.</summary>
    public IReadOnlyList<double> PipelinePerKmYear { get; init; } = [1.4e-5, 6e-6, 3.1e-5, 4.7e-6, 2.4e-5, 7.2e-6];

    /// <summary>
    /// The share that stays, of the failures by flaws that an inspection has looked for. Their own probabilities count instead.
    /// </summary>
    public IReadOnlyList<double> LeftAfterInspection { get; init; } = [0.1, 0.1, 0.1, 0.1, 0.1, 0.1];

    public IReadOnlyList<double> StructurePerYear { get; init; } = [6e-6, 6e-6, 3e-6, 2e-6, 7e-6, 6e-6];

    /// <summary>The shape of the gamma prior: a base rate weighs as much as this many incidents.</summary>
    public double PriorIncidents { get; init; } = 0.5;

    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>Failures a year by threat, before the incidents are counted. A structure that is no pipeline has no length.</summary>
    public double[] PriorRates(Surroundings place, double? lengthKm, IReadOnlySet<Sought> inspectedFor)
    {
        var rates = lengthKm is { } km ? [.. PipelinePerKmYear.Select(rate => rate * km)] : StructurePerYear.ToArray();
        foreach (var (threat, _, share) in Findable.Where(part => lengthKm is not null && inspectedFor.Contains(part.As)))
            rates[(int)threat] *= 1 - share * (1 - LeftAfterInspection[(int)threat]);
        foreach (var question in Questions)
        {
            if (place.Answers.TryGetValue(question.Id, out var answer)) rates[(int)question.Threat] *= question.Answers[answer];
        }

        return rates;
    }

    /// <summary>The posterior mean of a Poisson rate over its prior mean: (α + seen)/(α + expected).</summary>
    /// <remarks>Source: the conjugate gamma prior of shape α. Valid for: a constant rate. Verified by: RiskVerification.</remarks>
    public double HistoryFactor(int seen, double expected) => (PriorIncidents + seen) / (PriorIncidents + expected);
}

/// <summary>One threat over the whole structure.</summary>
/// <param name="Threat">The threat.</param>
/// <param name="PriorPerYear">The base rate after the questionnaire.</param>
/// <param name="Incidents">How many were recorded.</param>
/// <param name="ExposureYears">The time over which they were recorded.</param>
/// <param name="UpdatedPerYear">The base rate after the incidents.</param>
/// <param name="FromDefectsPerYear">What the reported defects add.</param>
public sealed record ThreatRate(
    Threat Threat, double PriorPerYear, int Incidents, double ExposureYears, double UpdatedPerYear, double FromDefectsPerYear);
