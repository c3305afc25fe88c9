namespace Integrity.Engineering.Planning;

/// <summary>A real failure, which updates the base rate of its threat.</summary>
public sealed record Incident(DateOnly On, Threat Threat, string Description, double? DistanceM = null);

public enum Threat
{
    ExternalCorrosion,
    InternalCorrosion,
    ThirdPartyDamage,
    GroundMovement,
    DesignAndMaterial,
    Operation,
}
