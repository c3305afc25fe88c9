using System.Text.Json.Serialization;

namespace Integrity.Engineering.Planning;

/// <summary>One measure of the plan. Approval turns it into a repair order, which stores it as it stands.</summary>
public sealed record PlannedRepair
{
    public required Measure Measure { get; init; }

    /// <summary>The ids of the defects that it deals with.</summary>
    public required IReadOnlyList<string> Defects { get; init; }

    public double? FromM { get; init; }

    public double? ToM { get; init; }

    public required DateOnly Due { get; init; }

    /// <summary>In the owner's currency.</summary>
    public required double Cost { get; init; }

    /// <summary>Demanded by a rule or by level 1, so never traded away.</summary>
    public required bool Mandatory { get; init; }

    public required string Reason { get; init; }

    /// <summary>The lasting name of <see cref="Reason"/>. Null in an order of format 1.</summary>
    [JsonInclude]
    internal string? ReasonCode { get; init; }

    /// <summary>Behind <see cref="Reason"/>, where that holds a quantity.</summary>
    [JsonInclude]
    internal Statement? ReasonFinding { get; init; }

    internal Statement Why => Statement.Behind(Reason, ReasonFinding, ReasonCode);

    /// <summary>Of a pressure reduction, the new limit.</summary>
    public double? PressureLimitMPa { get; init; }

    /// <summary>The expected loss a year that it removes, at the as-of date.</summary>
    public double? RiskRemoved { get; init; }

    /// <summary>Equal for the same work in two plans for one inspection, whatever its date, cost and reason.</summary>
    internal (Measure, double?, double?, double?, string) Identity() =>
        (Measure, FromM, ToM, PressureLimitMPa, string.Join('\n', Defects.Order(StringComparer.Ordinal)));
}

public enum Measure
{
    /// <summary>Expose and size what could not be assessed.</summary>
    Examine,
    Sleeve,
    CutOut,
    Grind,
    WeldRepair,
    Recoat,
    PressureReduction,
    Inspect,
    Correct,
    Replace,
    Redesign,
}
