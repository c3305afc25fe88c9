namespace Integrity.Engineering.Fatigue;

internal sealed record FrameRecords(IReadOnlyList<DamageZone> Zones) : AssetRecords;

/// <summary>A place where a structure can crack. It has exactly one of a life, an overload and a loading.</summary>
internal sealed record DamageZone
{
    public required int Row { get; init; }

    public required string Id { get; init; }

    public string? Assembly { get; init; }

    public string? Joint { get; init; }

    public required int Severity { get; init; }

    /// <summary>Overrides the scale's.</summary>
    public int? Occurrence { get; init; }

    public required int Detection { get; init; }

    public Scattered? LifeKm { get; init; }

    /// <summary>By how much the stress exceeds what the zone can bear.</summary>
    public Scattered? OverloadPercent { get; init; }

    public ZoneLoading? Loading { get; init; }

    public double? RedesignCost { get; init; }
}

/// <summary>A normal variable.</summary>
internal sealed record Scattered(double Mean, double Sd);

/// <summary>A zone's stress and its fatigue curve.</summary>
internal sealed record ZoneLoading
{
    public required string Channel { get; init; }

    /// <summary>The zone's stress over the channel's.</summary>
    public double StressFactor { get; init; } = 1;

    /// <summary>The material's, as an amplitude at the common mean stress.</summary>
    public required double EnduranceLimitMPa { get; init; }

    /// <summary>Divides the endurance limit, for notches and size.</summary>
    public double DesignFactor { get; init; } = 1;

    /// <summary>Divides the endurance limit, for finish, welding and hardening.</summary>
    public double ManufacturingFactor { get; init; } = 1;

    public required double Slope { get; init; }

    public required double KneeCycles { get; init; }

    /// <summary>ψ.</summary>
    public required double MeanSensitivity { get; init; }

    /// <summary>Overrides the structure's.</summary>
    public double? LifeCov { get; init; }
}
