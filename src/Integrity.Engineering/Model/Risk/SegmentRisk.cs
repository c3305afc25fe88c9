using System.Text.Json.Serialization;

namespace Integrity.Engineering.Risk;

public sealed record SegmentRisk
{
    public required int Rank { get; init; }

    public required string Name { get; init; }

    public double? FromM { get; init; }

    public double? ToM { get; init; }

    internal Statement Called => Places.Called(Name, FromM, ToM);

    public required double AnnualPf { get; init; }

    /// <summary>The failures to expect in a year, where they are more than one. The risk counts them all.</summary>
    [JsonInclude]
    internal double? FailuresPerYear { get; init; }

    /// <summary>The mean cost of one failure, leaks and ruptures together, in the owner's currency.</summary>
    public required double Consequence { get; init; }

    /// <summary>The expected loss a year.</summary>
    public required double Risk { get; init; }

    /// <summary>Probability 1 to 5, then consequence A to E: "3C".</summary>
    public required string Cell { get; init; }

    public required bool Acceptable { get; init; }

    public double? AnnualPfPerKm { get; init; }

    public double? RiskPerKm { get; init; }

    /// <summary>Risk over acceptable risk. On a pipeline it is that of the worst kilometre that the segment touches.</summary>
    public double? ShareOfAcceptable { get; init; }

    public RiskDriver? Driver { get; init; }

    public Threat? LeadingThreat { get; init; }

    public IReadOnlyDictionary<Threat, double>? AnnualPfByThreat { get; init; }

    /// <summary>Where leaks cost less than ruptures.</summary>
    [JsonInclude]
    internal IReadOnlyDictionary<FailureMode, ModeRisk>? ByMode { get; init; }

    /// <summary>The part of the probability from corrosion that is new, or that the tool missed.</summary>
    [JsonInclude]
    internal double? AnnualPfOfNewDefects { get; init; }

    internal double WorstConsequence => ByMode?[FailureMode.Rupture].Consequence ?? Consequence;

    /// <summary>The parts of a rupture's consequence, before weighting.</summary>
    public Losses? Losses { get; init; }

    public double? ImpactRadiusM { get; init; }

    public int? LocationClass { get; init; }

    public string? Crossing { get; init; }

    /// <summary>How many unrepaired defects it holds.</summary>
    public int? Defects { get; init; }

    /// <summary>How many of them could not be assessed, so that its probability may be too low.</summary>
    public int? NotAssessed { get; init; }

    /// <summary>The id of the defect that adds most to its probability.</summary>
    public string? WorstDefect { get; init; }

    /// <summary>The expected loss a year once the plan is carried out.</summary>
    public double? RiskAfter { get; init; }

    public string? CellAfter { get; init; }
}
