namespace Integrity.Engineering.Risk;

public sealed record RiskSettings
{
    /// <summary>The cost of one failure, in the owner's currency, where the asset's kind has a single figure for it.</summary>
    public double? Consequence { get; init; }
}
