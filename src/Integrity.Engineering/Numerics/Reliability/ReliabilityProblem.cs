namespace Integrity.Engineering.Reliability;

/// <summary>What is the probability that the limit state is negative?</summary>
internal sealed record ReliabilityProblem(string Name, IReadOnlyList<RandomVariable> Variables, PerformanceFunction LimitState)
{
    /// <summary>Pearson's coefficients of the variables themselves, in their order. Null means independent.</summary>
    public double[,]? Correlation { get; init; }

    /// <summary>Where an error says the problem is written.</summary>
    public string Place { get; init; } = Name;
}

/// <summary>A variable has a distribution of its own, or one that depends on the variables before it.</summary>
internal sealed record RandomVariable(string Name, Distribution? Distribution, ConditionalDistribution? Conditional = null);

/// <summary>A family whose parameters are expressions of earlier variables: one step of Rosenblatt's transformation.</summary>
internal sealed record ConditionalDistribution(DistributionFamily Family, PerformanceFunction First, PerformanceFunction Second)
{
    /// <summary>Null where the parameters give no distribution.</summary>
    public Distribution? Given(ReadOnlySpan<double> earlier)
    {
        var (first, second) = (First.At(earlier), Second.At(earlier));
        return Distribution.Objection(Family, first, second) is null ? Distribution.Of(Family, first, second) : null;
    }
}

internal enum ReliabilityMethod
{
    Auto,
    Form,
    Sorm,
    MonteCarlo,
    Importance,
    Subset,
}

internal sealed record ReliabilityOptions
{
    public ReliabilityMethod Method { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>
    /// Sampling stops at this coefficient of variation. Null means 2 %, or all of <see cref="Samples"/> if that is given.
    /// </summary>
    public double? TargetCov { get; init; }

    /// <summary>The samples of the estimate itself; with a target too, the most that may be drawn.</summary>
    public long? Samples { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    public double Target => TargetCov ?? (Samples is null ? 0.02 : 0);

    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
}
