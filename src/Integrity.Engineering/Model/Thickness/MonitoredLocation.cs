namespace Integrity.Engineering.Thickness;

/// <summary>One location, with all that every survey and repair has told of it.</summary>
/// <param name="Component">With the sizes that the surveys' rows give.</param>
/// <param name="Name">As the first survey gives it.</param>
/// <param name="Readings">Those that count, oldest first. Each has its date.</param>
internal sealed record MonitoredLocation(PlantComponent Component, string Name, IReadOnlyList<ThicknessReading> Readings)
{
    /// <summary>The colon keeps it apart from the ids of defects.</summary>
    public string Id => $"{Component.Id}:{Name}";

    /// <summary>Of its latest reading.</summary>
    public int Row { get; init; }

    /// <summary>The survey's own retirement thickness.</summary>
    public double? RequiredMm { get; init; }

    /// <summary>Readings that a stated rule leaves out, and those of metal since replaced.</summary>
    public IReadOnlyList<ThicknessReading> SetAside { get; init; } = [];

    /// <summary>The day on which new metal was put in.</summary>
    public DateOnly? RenewedOn { get; init; }

    /// <summary>The recorded work that renewed it, where no reading has followed. Its one reading is then the nominal wall.</summary>
    public string? RenewedBy { get; init; }

    /// <summary>The examination that has cleared it since its last reading.</summary>
    public string? ClearedBy { get; init; }

    /// <summary>True where an engineer has ruled, since its last reading, that our result stands against the inspector's.</summary>
    public bool IsOverruled { get; init; }

    /// <summary>True where the latest survey has no reading of it that counts.</summary>
    public bool IsSkipped { get; init; }

    /// <summary>For when its own readings give no rate.</summary>
    public CorrosionRate? Fallback { get; init; }

    /// <summary>The rate that a survey states. It can only raise the fallback.</summary>
    public double? StatedRateMmPerYear { get; init; }

    /// <summary>The rules that its readings called for.</summary>
    public IReadOnlyList<Statement> Remarks { get; init; } = [];

    /// <summary>Those on the metal that is there now.</summary>
    public IReadOnlyList<SurveyRemark> InspectorsRemarks { get; init; } = [];

    /// <summary>The inspector's rejection stands until a later reading comes without one.</summary>
    public SurveyRemark? Rejection => InspectorsRemarks.LastOrDefault(remark => remark.Rejects && !(remark.On < MeasuredOn));

    private DateOnly? MeasuredOn => Readings is [.., var latest] ? latest.On : null;

    /// <summary>Whether an id in an order has the form of a location's. The time of day in "weld 3:00" does not.</summary>
    public static bool IsNamedBy(string id) =>
        id.IndexOf(':') is > 0 and var colon
            && !(char.IsAsciiDigit(id[colon - 1]) && id[(colon + 1)..] is [>= '0' and <= '5', >= '0' and <= '9']);
}

internal sealed record CorrosionRate(double MmPerYear, RateBasis Basis);

internal enum RateBasis
{
    LongTerm,
    ShortTerm,

    /// <summary>From the nominal wall and the day of installation.</summary>
    FromNominal,

    /// <summary>Of the metal that was replaced there.</summary>
    BeforeRenewal,

    /// <summary>The owner's estimate.</summary>
    Given,

    /// <summary>Nothing is known of this location: the default, or the rate of others if that is higher.</summary>
    Assumed,
}
