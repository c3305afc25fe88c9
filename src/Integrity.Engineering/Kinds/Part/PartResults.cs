namespace Integrity.Engineering.Parts;

/// <summary>Every list of values in it is in the order of <see cref="Parameters"/>.</summary>
internal sealed record PartResults
{
    public required IReadOnlyList<Parameter> Parameters { get; init; }

    public required RiskFunction RiskFunction { get; init; }

    /// <summary>C, from 0 to 1.</summary>
    public required double Severity { get; init; }

    public required double AdmissibleRisk { get; init; }

    public required double AdmissiblePf { get; init; }

    public required IReadOnlyList<PartResult> Parts { get; init; }

    public BatchResult? Batch { get; init; }
}

internal sealed record PartResult
{
    public required string Id { get; init; }

    public required PartVerdict Verdict { get; init; }

    public required string Reason { get; init; }

    public required IReadOnlyList<double?> Deviations { get; init; }

    public double? IntegralRisk { get; init; }

    /// <summary>The limit state at the measured values.</summary>
    public double? Margin { get; init; }

    public IReadOnlyList<double>? DriftPerYear { get; init; }

    /// <summary>That the true values, which the readings only approach, are already beyond the limit state.</summary>
    public ReliabilityResult? Nonconformity { get; init; }

    /// <summary>R = Pf·C, with Pf up to the next inspection.</summary>
    public double? Risk { get; init; }

    /// <summary>From the measurement; left out where it lies beyond the horizon.</summary>
    public double? LifeYears { get; init; }

    public double? LifeHours { get; init; }

    public DateOnly? LifeEnds { get; init; }

    public required IReadOnlyList<PassportEntry> Passport { get; init; }
}

/// <summary>The zero value is the one that claims nothing.</summary>
internal enum PartVerdict
{
    NotAssessable,
    Fit,
    LimitLife,
    Correct,
    Reject,
}

/// <summary>A measurement, with its readings, or work done, without.</summary>
internal sealed record PassportEntry(DateOnly? Date, string Event, IReadOnlyList<double?>? Readings = null, double? IntegralRisk = null)
{
    public int? Row { get; init; }
}

/// <summary>The batch as a population: what to expect of a part from it that nobody measured.</summary>
internal sealed record BatchResult
{
    public required int Parts { get; init; }

    /// <summary>μ of the deviations.</summary>
    public required IReadOnlyList<double> Mean { get; init; }

    /// <summary>Σ of the deviations, measurement uncertainty included.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Covariance { get; init; }

    public ReliabilityResult? Probability { get; init; }

    /// <summary>FORM and SORM, where each can answer.</summary>
    public IReadOnlyList<ReliabilityResult> Approximations { get; init; } = [];

    /// <summary>R = Pf·C.</summary>
    public double? Risk { get; init; }

    /// <summary>Why there is no probability.</summary>
    public string? Reason { get; init; }
}
