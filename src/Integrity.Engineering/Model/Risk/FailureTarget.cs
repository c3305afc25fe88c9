namespace Integrity.Engineering.Risk;

/// <summary>A greatest rate of failure for a kilometre of pipeline, which holds beside the acceptable loss.</summary>
/// <param name="Id">As structure.json names it.</param>
/// <param name="Name">For a sentence.</param>
/// <param name="PerKmYear">The rate at a place.</param>
internal sealed record FailureTarget(string Id, string Name, Func<TargetPlace, double> PerKmYear)
{
    /// <summary>
    /// US onshore gas transmission, 2010 to 2021: our count of PHMSA's 504 reportable incidents in 5.795 million km·years.
    /// </summary>
    public const double RecordedPerKmYear = 8.7e-5;

    public const double RecordedRuptureShare = 0.3;

    /// <summary>
    /// Our default. The record is an average over good and bad kilometres, so the worst may be some way above it; at ten times, a rural
    /// line is held to about what the published targets ask.
    /// </summary>
    public static FailureTarget TenTimesRecorded { get; } =
        new("ten-times-recorded", "ten times the recorded rate of US gas lines", _ => 10 * RecordedPerKmYear);

    /// <summary>The published ones are written from memory of the standards, and unconfirmed.</summary>
    public static IReadOnlyList<FailureTarget> All { get; } =
    [
        TenTimesRecorded,
        new("csa-z662", "CSA Z662, Annex O", Csa) { IsForGasOnly = true, SmallLeaksPerKmYear = 1e-3 },
        new("iso-16708", "ISO 16708", Iso),
        new("dnv-low", "DNV-RP-F101, safety class low", _ => 1e-3),
        new("dnv-medium", "DNV-RP-F101, safety class medium", _ => 1e-4),
        new("dnv-high", "DNV-RP-F101, safety class high", _ => 1e-5),
        new("dnv-very-high", "DNV-RP-F101, safety class very high", _ => 1e-6),
    ];

    public bool IsForGasOnly { get; private init; }

    /// <summary>Where the target lets small leaks be more frequent than other failures.</summary>
    public double? SmallLeaksPerKmYear { get; private init; }

    public bool IsPublished => this != TenTimesRecorded;

    /// <summary>A published target counts failures, whatever they cost, so none may be costed at less than it counts for.</summary>
    public LeakCosts Counting(LeakCosts costs, TargetPlace place) => !IsPublished
        ? costs
        : new(Math.Max(costs.Small, Math.Min(1, PerKmYear(place) / SmallLeaksPerKmYear ?? 1)), 1);

    private static double Csa(TargetPlace place)
    {
        var energy = place.PressureMPa * Math.Pow(place.DiameterMm, 3);
        var exposure = place.PeoplePerKm2 / 100 * energy;
        var individual = 1650 / Math.Pow(energy, 0.66);
        return exposure switch
        {
            0 => individual,
            <= 1.16e7 => Math.Min(individual, 197 / Math.Pow(exposure, 0.66)),
            <= 7.1e9 => 49_700 / exposure,
            _ => 4.05e10 / Math.Pow(exposure, 1.6),
        };
    }

    // The location class stands for the standard's safety class.
    private static double Iso(TargetPlace place) =>
        5e-3 / Math.Pow(10, place.LocationClass - 1) / (10 * place.PressureMPa * Math.Pow(place.DiameterMm / 1000, 3));
}

internal readonly record struct TargetPlace(double PressureMPa, double DiameterMm, double PeoplePerKm2, int LocationClass);
