namespace Integrity.Engineering.Fleets;

/// <summary>What would reach a target K. Each rate is changed alone, and is left out where no value of it would do.</summary>
/// <param name="FailuresPerHour">The most.</param>
/// <param name="RepairsPerHour">The least, with repairs after accidents quickened in proportion.</param>
/// <param name="StorageFailuresPerHour">The most.</param>
/// <param name="Together">The factor by which all rates must improve at once.</param>
/// <remarks>Verified by: FleetVerification.</remarks>
internal sealed record NeededRates(double? FailuresPerHour, double? RepairsPerHour, double? StorageFailuresPerHour, double? Together)
{
    private const double FarthestLog = 25;

    public static NeededRates For(double target, FleetRates rates, Mission duty, RepairModel model)
    {
        bool Meets(FleetRates trial) => trial.Over(duty, model).K >= target;

        double? Least(Func<double, FleetRates> improve) => Meets(improve(Math.Exp(FarthestLog)))
            ? Math.Exp(Threshold.Find(FarthestLog, -FarthestLog, log => Meets(improve(Math.Exp(log)))))
            : null;

        // K falls as exp(−rate·hours), so the most that a rate may be follows from K without it.
        double? Most(FleetRates without, double hours) =>
            hours > 0 && Meets(without) ? Math.Log(without.Over(duty, model).K / target) / hours : null;

        return new NeededRates(
            Most(rates with { FailuresPerHour = 0 }, duty.RunningHours * (1 + duty.RateRise / 2)),
            rates.RepairsPerHour * Least(rates.Quicker),
            Most(rates with { StorageFailuresPerHour = 0 }, duty.StorageHours),
            Least(rates.Improved));
    }
}
