namespace Integrity.Engineering.Risk;

public sealed record SegmentRisk
{
    public required int Rank { get; init; }

    public required string Name { get; init; }

    public double? FromM { get; init; }

    public double? ToM { get; init; }

    public required double AnnualPf { get; init; }

    /// <summary>The cost of one failure, in the owner's currency.</summary>
    public required double Consequence { get; init; }

    /// <summary>The expected loss a year.</summary>
    public required double Risk { get; init; }

    /// <summary>Probability 1 to 5, then consequence A to E: "3C".</summary>
    public required string Cell { get; init; }

    public required bool Acceptable { get; init; }
}
