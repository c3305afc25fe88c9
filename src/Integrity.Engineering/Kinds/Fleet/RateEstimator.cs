using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Fleets;

/// <summary>Turns a model's experience into rates, and into the interval of K.</summary>
/// <param name="fleet">Its settings.</param>
/// <param name="seen">With running hours.</param>
/// <param name="repairs">Its own repairs, or what stands in for them.</param>
internal sealed class RateEstimator(Fleet fleet, Experience seen, Tally repairs)
{
    public const int Draws = 4000;

    public FleetRates Rates() => Rates((events, _) => events, (double)seen.InAccidents / seen.Vehicles);

    /// <summary>Each end comes from draws that lean its way, so that with one uncertain rate it is that rate's exact limit.</summary>
    /// <remarks>Verified by: FleetVerification.</remarks>
    public Estimate K(Mission duty, Random random)
    {
        var k = Rates().Over(duty, fleet.RepairModel).K;
        return Estimate.Around(k, Leaning(worse: 1)) with { High = Estimate.Around(k, Leaning(worse: 0)).High };

        double[] Leaning(int worse) => [.. Enumerable.Range(0, Draws).Select(_ => Draw(worse).Over(duty, fleet.RepairModel).K)];

        double Count(int shape) => shape == 0 ? 0 : Gamma.Sample(random, shape, 1);

        FleetRates Draw(int worse)
        {
            var (affected, spared) = (Count(seen.InAccidents + worse), Count(seen.Vehicles - seen.InAccidents + 1 - worse));
            return Rates((events, isFailure) => Count(isFailure ? events + worse : events), affected / (affected + spared));
        }
    }

    private FleetRates Rates(Func<int, bool, double> count, double shareInAccidents)
    {
        double Rate(Tally tally, bool isFailure) => count(tally.Events, isFailure) / tally.Hours;

        var failures = Rate(seen.Failures, true);
        var all = seen.Failures.Events + seen.Accidents.Events + seen.StorageFailures.Events;
        return new FleetRates
        {
            FailuresPerHour = failures,
            // Once every vehicle has had an accident the share says no more, and the count of accidents takes over.
            AccidentsPerHour = seen.InAccidents == seen.Vehicles
                ? Rate(seen.Accidents, true)
                : Chance.Hazard(Math.Min(shareInAccidents, 1 - 1e-12)) * seen.Vehicles / seen.Failures.Hours,
            StorageFailuresPerHour = seen.StorageFailures is { Events: > 0, Hours: > 0 } stored
                ? Rate(stored, true)
                : failures / fleet.StorageRatio,
            RepairsPerHour = Rate(repairs, false),
            AccidentRepairsPerHour = seen.AccidentRepairs.Hours > 0 && !ReferenceEquals(repairs, seen.AccidentRepairs)
                ? Rate(seen.AccidentRepairs, false)
                : null,
            AccidentShare = all == 0 ? 0 : (double)seen.Accidents.Events / all,
        };
    }
}
