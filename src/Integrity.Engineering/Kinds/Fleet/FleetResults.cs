namespace Integrity.Engineering.Fleets;

/// <param name="Duty">What K is rated for.</param>
/// <param name="ForecastDuty">The coming period.</param>
/// <param name="TargetK">What each model must reach.</param>
/// <param name="RepairModel">How the two kinds of repair combine.</param>
/// <param name="Draws">Behind each end of an interval of K.</param>
/// <param name="Models">In the order of the log.</param>
/// <param name="Whole">All vehicles as one, where there are several models.</param>
internal sealed record FleetResults(
    Mission Duty, Mission? ForecastDuty, double TargetK, RepairModel RepairModel, int Draws, IReadOnlyList<ModelResult> Models,
    ModelResult? Whole);

internal sealed record ModelResult
{
    public required string Model { get; init; }

    /// <summary>By K, best first.</summary>
    public int? Rank { get; init; }

    public required Experience Experience { get; init; }

    public Estimate? FailuresPerHour { get; init; }

    public required Estimate ShareInAccidents { get; init; }

    public Estimate? RepairsPerHour { get; init; }

    public Estimate? AccidentRepairsPerHour { get; init; }

    /// <summary>As the log shows it. K takes λ/G instead where the log has no failure in storage.</summary>
    public Estimate? StorageFailuresPerHour { get; init; }

    /// <summary>Those that K is computed from.</summary>
    public FleetRates? Rates { get; init; }

    public Factors? Factors { get; init; }

    public Estimate? K { get; init; }

    public Forecast? Forecast { get; init; }

    public NeededRates? Needed { get; init; }

    public Comparison? AgainstBest { get; init; }

    /// <summary>From earlier logs, oldest first.</summary>
    public IReadOnlyList<EarlierK> History { get; init; } = [];
}

/// <summary>The counts are for all of the model's vehicles.</summary>
internal sealed record Forecast(Factors Factors, Estimate K, double Failures, double Accidents, double StorageFailures);

/// <param name="Model">The model with the highest K.</param>
/// <param name="FailureRateRatio">Left out where that model had no failure.</param>
/// <param name="PValue">Of the exact two-sided test that the two failure rates are the same.</param>
internal sealed record Comparison(string Model, double? FailureRateRatio, double PValue);

internal sealed record EarlierK(string Log, DateOnly? Date, double K);
