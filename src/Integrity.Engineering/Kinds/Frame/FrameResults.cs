namespace Integrity.Engineering.Fatigue;

internal sealed record FrameResults(FrameRequirement Requirement, IReadOnlyList<ZoneResult> Zones);

internal sealed record FrameRequirement
{
    public required double LifeKm { get; init; }

    public double? WarrantyKm { get; init; }

    public required double KmPerYear { get; init; }

    public required int Built { get; init; }

    public required double AllowedPpm { get; init; }

    public double? AllowedWarrantyPpm { get; init; }

    public required double AllowedRpn { get; init; }

    public double AllowedOverloadPercent { get; init; }

    /// <summary>The most PPM that earns each occurrence rank from 1 to 9. More than the last earns 10.</summary>
    public required IReadOnlyList<double> OccurrenceScalePpm { get; init; }

    public int Occurrence(double ppm) => 1 + OccurrenceScalePpm.Count(most => ppm > most);
}

/// <summary>Each is for one vehicle, but the redesign, which is for one zone.</summary>
internal sealed record FrameCosts(double Return, double WarrantyRepair, double LostCustom, double Redesign);

internal sealed record ZoneResult
{
    public required string Id { get; init; }

    public string? Assembly { get; init; }

    public string? Joint { get; init; }

    public required ZoneDecision Decision { get; init; }

    public required string Reason { get; init; }

    /// <summary>Left out for an overload, and where the loads stay below the endurance limit.</summary>
    public Scattered? LifeKm { get; init; }

    public Scattered? OverloadPercent { get; init; }

    public LoadedLife? Loads { get; init; }

    public Conformity? Conformity { get; init; }

    public Redesign? Redesign { get; init; }

    /// <summary>In the previous record of the zone.</summary>
    public double? PreviousPpm { get; init; }
}

internal enum ZoneDecision
{
    NotAssessable,
    Accept,
    Redesign,
    Redesigned,
}

/// <param name="Ppm">That miss the required life, or are overloaded.</param>
/// <param name="WarrantyPpm">That miss the warranty life.</param>
/// <param name="Severity">1 to 10.</param>
/// <param name="Occurrence">1 to 10.</param>
/// <param name="Detection">1 to 10.</param>
/// <param name="Rpn">The product of the three.</param>
/// <param name="Vehicles">Expected not to conform, of those built.</param>
/// <param name="Loss">What they cost.</param>
internal sealed record Conformity(
    double Ppm, double? WarrantyPpm, int Severity, int Occurrence, int Detection, int Rpn, double Vehicles, double Loss);

/// <summary>What a redesign costs and saves, and what it must achieve for both PPM and RPN to pass.</summary>
internal sealed record Redesign(double Cost, double Saving, bool Pays, double TargetPpm)
{
    /// <summary>At the same coefficient of variation; left out where no mean would do without less scatter.</summary>
    public double? MeanLifeKm { get; init; }

    public double? StressReductionPercent { get; init; }

    public double? MeanOverloadPercent { get; init; }

    /// <summary>Set where even the lowest occurrence leaves the RPN too high.</summary>
    public int? MostSeverityTimesDetection { get; init; }
}

/// <summary>How a life follows from loads.</summary>
internal sealed record LoadedLife
{
    /// <summary>The zone's, after its factors.</summary>
    public required double EnduranceLimitMPa { get; init; }

    public required double Slope { get; init; }

    public required double KneeCycles { get; init; }

    public required double BlockKm { get; init; }

    public required IReadOnlyList<ConditionSpectrum> Conditions { get; init; }

    /// <summary>In equal classes, each at its upper amplitude. The lives use the cycles themselves.</summary>
    public required IReadOnlyList<LoadLevel> Block { get; init; }

    public required double CriticalSum { get; init; }

    public required IReadOnlyList<RuleLife> Lives { get; init; }

    public required DamageRule GoverningRule { get; init; }

    /// <summary>Up to one and a half times the required life.</summary>
    public required IReadOnlyList<CrackedBy> Cracked { get; init; }
}

internal readonly record struct CrackedBy(double Km, double Ppm);

internal sealed record ConditionSpectrum(
    string Name, double Share, double CyclesPerKm, double LargestMPa, SpectrumFit? Fit, bool FitIsUsed);

/// <summary>The figures are left out where the rule finds no damage.</summary>
internal sealed record RuleLife(string Rule, double? Cycles, double? Blocks, double? Km);
