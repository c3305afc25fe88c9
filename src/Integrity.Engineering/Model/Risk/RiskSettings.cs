namespace Integrity.Engineering.Risk;

/// <summary>What the owner says about risk. The defaults here equal the shipped risk-policy.json, and are illustrative.</summary>
public sealed record RiskSettings
{
    /// <summary>The cost of one failure, in the owner's currency, where the asset's kind has a single figure for it.</summary>
    public double? Consequence { get; init; }

    internal string Currency { get; init; } = "USD";

    /// <summary>The expected loss a year that any one kilometre of a pipeline may carry.</summary>
    internal double AcceptablePerKmYear { get; init; } = 10_000;

    /// <summary>Lowers that where a kilometre could otherwise fail too often.</summary>
    internal FailureTarget? Target { get; init; } = FailureTarget.TenTimesRecorded;

    /// <summary>The same for a whole vessel, tank or plate.</summary>
    internal double AcceptablePerYear { get; init; } = 10_000;

    /// <summary>The same for a part, zone or unit, on top of its own method's criterion.</summary>
    internal double? AcceptablePerItemYear { get; init; }

    internal MatrixScale Matrix { get; init; } = new();

    internal ConsequenceModel Consequences { get; init; } = new();

    internal ThreatModel Threats { get; init; } = new();

    internal PlanningSettings Planning { get; init; } = new();

    internal Fluid Fluid { get; init; } = Fluid.Gas;

    /// <summary>What holds wherever no row of <see cref="Stretches"/> says otherwise.</summary>
    internal Surroundings Surroundings { get; init; } = new();

    /// <summary>In order of distance, without overlaps.</summary>
    internal IReadOnlyList<Stretch> Stretches { get; init; } = [];

    /// <summary>Warnings from reading the segment table.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null cuts the line only where an attribute changes.</summary>
    internal double? SegmentLengthM { get; init; } = 1000;

    /// <summary>The day from which the record of incidents is complete.</summary>
    internal DateOnly? HistorySince { get; init; }

    internal IReadOnlyList<Incident> Incidents { get; init; } = [];

    /// <summary>True while any figure that applies comes from the shipped policy.</summary>
    internal bool Illustrative { get; init; } = true;
}

internal enum Fluid
{
    Gas,
    Liquid,
}

/// <summary>One row of the owner's segment table.</summary>
internal sealed record Stretch(double FromM, double ToM, Surroundings Surroundings);

/// <summary>The attributes that set a place's threats and consequences.</summary>
internal sealed record Surroundings
{
    public string? Name { get; init; }

    public int LocationClass { get; init; } = 1;

    public string? Crossing { get; init; }

    public double? WallMm { get; init; }

    public double? PeoplePerKm2 { get; init; }

    /// <summary>The cost of one failure here, in place of the model's.</summary>
    public double? Consequence { get; init; }

    /// <summary>Questionnaire answers by question id.</summary>
    public IReadOnlyDictionary<string, string> Answers { get; init; } = NoAnswers;

    private static Dictionary<string, string> NoAnswers { get; } = [];

    public bool SameAs(Surroundings other) =>
        this with { Answers = other.Answers } == other && Answers.Count == other.Answers.Count && !Answers.Except(other.Answers).Any();
}
