namespace Integrity.Engineering.Reliability;

/// <summary>A probability and how far to trust it: the document that <c>reliability --json</c> prints.</summary>
internal sealed record ReliabilityResult
{
    public string? Name { get; init; }

    public required double Pf { get; init; }

    /// <summary>The reliability index, −Φ⁻¹(pf).</summary>
    public double Beta => -StandardNormal.Quantile(Pf) + 0.0;

    /// <summary>The method that gave the answer, so never <c>auto</c>.</summary>
    public required ReliabilityMethod Method { get; init; }

    /// <summary>Of the limit state, by every stage.</summary>
    public long Evaluations { get; init; }

    /// <summary>Those that the estimate itself rests on.</summary>
    public long? Samples { get; init; }

    public IReadOnlyList<double>? Ci95 { get; init; }

    public double? Cov { get; init; }

    /// <summary>No failure was seen, and <see cref="Pf"/> is the top of the interval.</summary>
    public bool IsUpperBound { get; init; }

    public long Seed { get; init; }

    /// <summary>Each variable's share in failure. They sum to 1.</summary>
    public IReadOnlyDictionary<string, double>? Shares { get; init; }

    /// <summary>The most likely values at failure.</summary>
    public IReadOnlyDictionary<string, double>? DesignPoint { get; init; }

    /// <summary>What was tried and checked, in order.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public ReliabilityResult Warn(string warning) => this with { Warnings = [.. Warnings, warning] };
}
