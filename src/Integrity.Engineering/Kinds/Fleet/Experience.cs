using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Fleets;

/// <summary>What a log says of a group of vehicles, those without failures included.</summary>
internal sealed record Experience
{
    public required int Vehicles { get; init; }

    public required int WithoutFailures { get; init; }

    public required int InAccidents { get; init; }

    public required Tally Failures { get; init; }

    public required Tally Accidents { get; init; }

    public required Tally StorageFailures { get; init; }

    /// <summary>The events are repairs completed; the hours include those of repairs still open.</summary>
    public required Tally Repairs { get; init; }

    public required Tally AccidentRepairs { get; init; }

    /// <param name="vehicles">At least one.</param>
    /// <param name="logEnds">An open repair has lasted until the end of this day.</param>
    public static Experience Of(IReadOnlyList<Vehicle> vehicles, DateOnly logEnds)
    {
        var end = new DateTimeOffset(logEnds.AddDays(1), TimeOnly.MinValue, TimeSpan.Zero);
        var failures = vehicles.SelectMany(vehicle => vehicle.Failures).ToLookup(failure => failure.Kind);
        var running = vehicles.Sum(vehicle => vehicle.RunningHours);
        Tally RepairsOf(IEnumerable<Failure> some) => new(
            some.Count(failure => failure.RepairHours is not null),
            some.Sum(failure => failure.RepairHours ?? Math.Max(0, (end - failure.OpenSince)?.TotalHours ?? 0)));

        return new Experience
        {
            Vehicles = vehicles.Count,
            WithoutFailures = vehicles.Count(vehicle => vehicle.Failures.Count == 0),
            InAccidents = vehicles.Count(vehicle => vehicle.Failures.Any(failure => failure.Kind == FailureKind.Accident)),
            Failures = new Tally(failures[FailureKind.Failure].Count(), running),
            Accidents = new Tally(failures[FailureKind.Accident].Count(), running),
            StorageFailures = new Tally(failures[FailureKind.StorageFailure].Count(), vehicles.Sum(vehicle => vehicle.StorageHours)),
            Repairs = RepairsOf([.. failures[FailureKind.Failure], .. failures[FailureKind.StorageFailure]]),
            AccidentRepairs = RepairsOf(failures[FailureKind.Accident]),
        };
    }

    /// <summary>P2, with the interval of Clopper and Pearson.</summary>
    public Estimate ShareInAccidents() => new(
        (double)InAccidents / Vehicles,
        InAccidents == 0 ? 0 : Threshold.Find(0, 1, share => Beta.CDF(InAccidents, Vehicles - InAccidents + 1, share) <= 0.025),
        InAccidents == Vehicles ? 1 : Threshold.Find(0, 1, share => Beta.CDF(InAccidents + 1, Vehicles - InAccidents, share) <= 0.975));
}
