namespace Integrity.Engineering.Fleets;

internal enum RepairModel
{
    /// <summary>Each failure is repaired at the rate of its own kind.</summary>
    Mix,

    /// <summary>μ = μ1 + μ2, as published, by which an accident speeds up repairs.</summary>
    Sum,
}

/// <summary>What is asked of each vehicle.</summary>
/// <param name="RunningHours">To run without failure.</param>
/// <param name="RestoreWithinHours">τ.</param>
/// <param name="StorageHours">To stand without failure.</param>
/// <param name="RateRise">λ climbs steadily through the period, to 1 + this times its start.</param>
internal sealed record Mission(double RunningHours, double RestoreWithinHours, double StorageHours, double RateRise = 0);

/// <summary>K = P(no failure) · P(restored in time) · P(survives storage).</summary>
internal sealed record Factors(double NoFailure, double Restored, double SurvivesStorage)
{
    public double K => NoFailure * Restored * SurvivesStorage;

    public Factor Limiting => NoFailure <= Math.Min(Restored, SurvivesStorage) ? Factor.Failures
        : Restored <= SurvivesStorage ? Factor.Repairs : Factor.Storage;
}

internal enum Factor
{
    Failures,
    Repairs,
    Storage,
}

/// <summary>Rates for one vehicle and one hour.</summary>
/// <remarks>
/// Source: Bulletin of KhNAHU, no. 75, 2016.
/// Valid for: exponential times to failure and to repair, and factors that are independent.
/// Verified by: FleetVerification.
/// </remarks>
internal sealed record FleetRates
{
    public required double FailuresPerHour { get; init; }

    /// <summary>The rate at which the log's share of vehicles, P2, would be affected in the log's running hours.</summary>
    public double AccidentsPerHour { get; init; }

    public required double StorageFailuresPerHour { get; init; }

    public required double RepairsPerHour { get; init; }

    public double? AccidentRepairsPerHour { get; init; }

    /// <summary>Of all failures.</summary>
    public double AccidentShare { get; init; }

    public double ExpectedFailures(Mission duty) => FailuresPerHour * duty.RunningHours * (1 + duty.RateRise / 2);

    // 1 − (P1 + P2 − P1·P2) is (1 − P1)(1 − P2), in which the two exponents add.
    public Factors Over(Mission duty, RepairModel model) => new(
        Math.Exp(-ExpectedFailures(duty) - AccidentsPerHour * duty.RunningHours),
        Restored(duty.RestoreWithinHours, model),
        Math.Exp(-StorageFailuresPerHour * duty.StorageHours));

    /// <summary>Failures of every kind this many times rarer, and repairs this many times faster.</summary>
    public FleetRates Improved(double factor) => Quicker(factor) with
    {
        FailuresPerHour = FailuresPerHour / factor,
        AccidentsPerHour = AccidentsPerHour / factor,
        StorageFailuresPerHour = StorageFailuresPerHour / factor,
    };

    public FleetRates Quicker(double factor) =>
        this with { RepairsPerHour = RepairsPerHour * factor, AccidentRepairsPerHour = AccidentRepairsPerHour * factor };

    private double Restored(double hours, RepairModel model) => model == RepairModel.Sum
        ? Chance.OfAny((RepairsPerHour + (AccidentRepairsPerHour ?? 0)) * hours)
        : (1 - AccidentShare) * Chance.OfAny(RepairsPerHour * hours)
            + AccidentShare * Chance.OfAny((AccidentRepairsPerHour ?? RepairsPerHour) * hours);
}
