using System.Text.Json.Serialization;

namespace Integrity.Engineering.Planning;

/// <summary>A real failure, which updates the base rate of its threat.</summary>
public sealed record Incident(DateOnly On, Threat Threat, string Description, double? DistanceM = null)
{
    /// <summary>The day by which its damage was examined and made good, where the owner gives it.</summary>
    [JsonInclude]
    internal DateOnly? RepairedOn { get; init; }
}

public enum Threat
{
    ExternalCorrosion,
    InternalCorrosion,
    ThirdPartyDamage,
    GroundMovement,
    DesignAndMaterial,
    Operation,
}
