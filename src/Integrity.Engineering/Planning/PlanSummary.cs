namespace Integrity.Engineering.Planning;

public sealed record PlanSummary
{
    public required string Currency { get; init; }

    public required double Cost { get; init; }

    /// <summary>The whole asset's expected loss a year, without the plan.</summary>
    public required double RiskBefore { get; init; }

    public required double RiskAfter { get; init; }

    public required string InspectionScope { get; init; }

    /// <summary>What sets the date of the next inspection.</summary>
    public required string InspectionGovernedBy { get; init; }

    /// <summary>To be kept until the immediate conditions are repaired.</summary>
    public double? TemporaryPressureLimitMPa { get; init; }

    /// <summary>What the verdict relies on, as a certificate prints it.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];
}
