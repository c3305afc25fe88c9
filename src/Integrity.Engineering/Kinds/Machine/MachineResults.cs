namespace Integrity.Engineering.Diagnosis;

internal sealed record MachineResults
{
    public required double Smoothing { get; init; }

    public required double AllowedFaultProbability { get; init; }

    public required double RejectFaultProbability { get; init; }

    public required IReadOnlyList<LearnedMatrix> Matrices { get; init; }

    public required IReadOnlyList<UnitResult> Units { get; init; }

    public TreeResults? FaultTree { get; init; }

    /// <summary>Of the matrices, behind each interval.</summary>
    public int? Draws { get; init; }
}

/// <param name="Unit">The kind of unit.</param>
/// <param name="States">The order of every list by state.</param>
/// <param name="Signs">The order of every list by sign.</param>
/// <param name="Counts">Of the history and the outcomes together.</param>
/// <param name="Outcomes">How many came from the inspections.</param>
/// <param name="Matrix">What the counts give.</param>
internal sealed record LearnedMatrix(
    string Unit, IReadOnlyList<string> States, IReadOnlyList<string> Signs, IReadOnlyList<StateCounts> Counts, int Outcomes,
    DiagnosticMatrix Matrix);

internal sealed record UnitResult
{
    public required string Id { get; init; }

    public string? Machine { get; init; }

    public required string Unit { get; init; }

    /// <summary>Null for a sign that was not inspected.</summary>
    public required IReadOnlyList<bool?> Signs { get; init; }

    /// <summary>Set where an outcome or a repair leaves no doubt.</summary>
    public string? KnownState { get; init; }

    /// <summary>By state.</summary>
    public IReadOnlyList<double>? Posterior { get; init; }

    public double? FaultProbability { get; init; }

    public IReadOnlyList<Estimate>? PosteriorCi95 { get; init; }

    public Estimate? FaultCi95 { get; init; }
}

internal sealed record TreeResults(string Top, IReadOnlyList<Gate> Gates, double? AllowedProbability, IReadOnlyList<TopEvent> Machines);

/// <param name="Machine">Left out where the file is of one machine.</param>
/// <param name="Probability">Of the top event.</param>
/// <param name="IfServiceable">The same, were each unit in turn known to be serviceable.</param>
internal sealed record TopEvent(string? Machine, double Probability, IReadOnlyDictionary<string, double> IfServiceable)
{
    public Estimate? Ci95 { get; init; }
}
