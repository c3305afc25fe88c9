using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Fleets;

/// <summary>Rates the models of one log, and compares them.</summary>
internal sealed class ModelRating(Fleet fleet, IReadOnlyList<Vehicle> log, DateOnly logEnds, long seed)
{
    private readonly Experience whole = Experience.Of(log, logEnds);

    public List<ModelResult> OfModels()
    {
        var models = log.GroupBy(vehicle => vehicle.Model).Select(model => Rate(model.Key, Experience.Of([.. model], logEnds))).ToList();
        var ranked = models.Where(model => model.K is not null).OrderByDescending(model => model.K!.Value).ToList();
        return models.ConvertAll(model => ranked.IndexOf(model) switch
        {
            < 0 => model,
            0 => model with { Rank = 1 },
            var place => model with { Rank = place + 1, AgainstBest = Compare(model.Experience.Failures, ranked[0]) },
        });
    }

    public ModelResult OfWhole() => Rate("all models", whole);

    // Given the failures of both together, one model's count is binomial in its share of the hours.
    private static Comparison Compare(Tally own, ModelResult best)
    {
        var other = best.Experience.Failures;
        var (both, share) = (own.Events + other.Events, own.Hours / (own.Hours + other.Hours));
        var tail = both == 0 ? 1 : Math.Min(Binomial.CDF(share, both, own.Events), Binomial.CDF(1 - share, both, other.Events));
        return new Comparison(
            best.Model, other.Events == 0 ? null : own.Events / own.Hours / (other.Events / other.Hours), Math.Min(1, 2 * tail));
    }

    private ModelResult Rate(string name, Experience seen)
    {
        var result = new ModelResult
        {
            Model = name,
            Experience = seen,
            FailuresPerHour = seen.Failures.RateInFixedTime(),
            ShareInAccidents = seen.ShareInAccidents(),
            RepairsPerHour = seen.Repairs.RateOfDurations(),
            AccidentRepairsPerHour = seen.AccidentRepairs.RateOfDurations(),
            StorageFailuresPerHour = seen.StorageFailures.RateInFixedTime(),
        };

        // A stated mean counts as a hundred repairs, so it is taken as good to about a tenth.
        Tally?[] sources =
            [seen.Repairs, fleet.MeanRepairHours is { } hours ? new Tally(100, 100 * hours) : null, whole.Repairs, seen.AccidentRepairs];
        if (seen.Failures.Hours == 0 || Array.Find(sources, source => source?.Hours > 0) is not { } repairs) return result;

        var estimator = new RateEstimator(fleet, seen, repairs);
        var rates = estimator.Rates();
        return result with
        {
            Rates = rates,
            Factors = rates.Over(fleet.Duty, fleet.RepairModel),
            K = estimator.K(fleet.Duty, Chance.Generator(seed, 0)),
            Needed = NeededRates.For(fleet.TargetK, rates, fleet.Duty, fleet.RepairModel),
            Forecast = fleet.ForecastDuty is not { } coming ? null : new Forecast(
                rates.Over(coming, fleet.RepairModel),
                estimator.K(coming, Chance.Generator(seed, 1)),
                seen.Vehicles * rates.ExpectedFailures(coming),
                seen.Vehicles * coming.RunningHours * seen.Accidents.Events / seen.Accidents.Hours,
                seen.Vehicles * coming.StorageHours * rates.StorageFailuresPerHour),
        };
    }
}
