namespace Integrity.Engineering.Fleets;

/// <summary>Vehicles that are rated, model by model, by their generalised reliability K.</summary>
internal sealed record Fleet : RecordAsset
{
    public required Mission Duty { get; init; }

    public Mission? ForecastDuty { get; init; }

    public required double TargetK { get; init; }

    /// <summary>G: how many times rarer failures are in storage than in running.</summary>
    public required double StorageRatio { get; init; }

    public RepairModel RepairModel { get; init; }

    /// <summary>For a model whose log has no repair.</summary>
    public double? MeanRepairHours { get; init; }

    public required double RunningHoursPerYear { get; init; }

    public int ActionDays { get; init; }

    /// <summary>For one vehicle.</summary>
    public double CorrectionCost { get; init; }

    public override string InspectionScope => "Log every vehicle's running and storage hours, failures and repairs.";

    internal override Assessment Screen(AssessmentCase input, Work work)
    {
        var log = RecordsOf<FleetRecords>(input.Latest).Vehicles;
        var rating = new ModelRating(this, log, input.InspectedOn, input.Seed);
        var earlier = input.Inspections.SkipLast(1)
            .SelectMany(
                file => new ModelRating(
                    this with { ForecastDuty = null }, RecordsOf<FleetRecords>(file).Vehicles, file.Date ?? input.InspectedOn, input.Seed)
                    .OfModels().Where(model => model.K is not null),
                (file, model) => (model.Model, K: new EarlierK(file.Name, file.Date, model.K!.Value)))
            .ToLookup(each => each.Model, each => each.K);
        var models = rating.OfModels().ConvertAll(model => model with { History = [.. earlier[model.Model]] });

        var repairs = WorkSince(input);
        var items = models.Select(model => Judge(
            model,
            log.First(vehicle => vehicle.Model == model.Model).Row,
            repairs[model.Model].LastOrDefault(repair => repair.Work.Measure is Measure.Correct or Measure.Replace),
            input.AsOf)).ToList();
        var results = new FleetResults(
            Duty, ForecastDuty, TargetK, RepairModel, RateEstimator.Draws, models, models.Count > 1 ? rating.OfWhole() : null);
        return Begin(input, [RecordMethods.Fleet], models.Zip(items).SelectMany(each => Remarks(each.First, each.Second))) with
        {
            Defects = items,
            Records = new RecordResults(Fleet: results),
        };
    }

    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) => screened with
    {
        Defects =
        [
            .. screened.Defects.Zip(screened.Records!.Fleet!.Models, (item, model) =>
            {
                if (item.Status == DefectStatus.NotAssessable || model.Rates is not { } rates) return item;
                var stoppages = LongStoppagesPerYear(item.Status == DefectStatus.Repaired ? AtTarget(model) : rates);
                var annual = Chance.OfAny(stoppages);

                // A vehicle can be stopped more than once a year, and the expected loss must count each time.
                var consequence = Risk.Consequence * model.Experience.Vehicles * (annual > 0 ? stoppages / annual : 1);
                return (item with { Item = item.Item! with { Consequence = consequence } })
                    .WithPf(ByYear(year => Chance.OfAny(year * stoppages)), annual);
            }),
        ],
    };

    private static FleetRates AtTarget(ModelResult model) => model.Rates!.Improved(Math.Max(1, model.Needed!.Together ?? 1));

    /// <summary>For the risk matrix, a vehicle has failed when it is not restored in time.</summary>
    private double LongStoppagesPerYear(FleetRates rates) =>
        RunningHoursPerYear
        * (rates.FailuresPerHour + rates.AccidentsPerHour + rates.StorageFailuresPerHour * Duty.StorageHours / Duty.RunningHours)
        * (1 - rates.Over(Duty, RepairModel).Restored);

    private DefectResult Judge(ModelResult model, int row, CompletedRepair? done, DateOnly asOf)
    {
        var item = Judgement.Open(row, model.Model, "fleet-model");
        if (done is not null) return item.Passes("The work is taken to have met its order, until the next log shows.").After(done);
        if (model.K is not { } k)
        {
            return item with
            {
                Reason = model.Experience.Failures.Hours == 0
                    ? "It has no running hours."
                    : "The log has no repair time. Give assessment.meanRepairTime.",
            };
        }

        if (k.Value >= TargetK)
        {
            return k.Low < TargetK && model.Experience.Failures.Events == 0
                ? item with { Reason = $"It has had no failure, but has run too few hours to show more than K = {k.Low:G3}." }
                : item.Passes($"K = {k.Value:G3} meets the target {TargetK}.");
        }

        var reason = $"K = {k.Value:G3} is below the target {TargetK}, limited by {model.Factors!.Limiting.Word()}. {Remedy(model)}";
        var measure = new ProposedMeasure(
            Measure.Correct, CorrectionCost * model.Experience.Vehicles, reason, Chance.OfAny(LongStoppagesPerYear(AtTarget(model))));
        return k.High < TargetK ? item.Fails(asOf, measure) : item.NeedsAction(asOf.AddDays(ActionDays), measure);
    }

    private static string Remedy(ModelResult model) => (model.Factors!.Limiting, model.Needed!) switch
    {
        (Factor.Failures, { FailuresPerHour: { } rate }) => $"Bring failures down to {rate:G3} a running hour.",
        (Factor.Repairs, { RepairsPerHour: > 0 and { } rate }) => $"Bring the mean repair time down to {1 / rate:G3} h.",
        (Factor.Storage, { StorageFailuresPerHour: { } rate }) => $"Bring failures in storage down to {rate:G3} an hour.",
        (_, { Together: { } factor }) => $"Make failures {factor:G3} times rarer and repairs as many times faster.",
        _ => "Complete the open repairs.",
    };

    private IEnumerable<Statement> Remarks(ModelResult model, DefectResult item)
    {
        if (item.Status == DefectStatus.Repaired)
            yield return Statement.Of(
                "work-taken-as-done",
                $"{model.Model}: the work is taken to have met its order. Its figures are from before it.");
        if (model.K is not { } k) yield break;
        var standIn = MeanRepairHours is null ? "the log's other repairs are" : "the stated mean is";
        if (model.Experience.Repairs.Hours == 0)
            yield return Statement.Of("no-repair-time", $"{model.Model} has no repair time of its own, so {standIn} used.");
        if (k.Value >= TargetK && k.Low < TargetK)
            yield return Statement.Of(
                "short-log",
                $"{model.Model} meets the target, but on so short a log K could be as low as {Math.Floor(k.Low * 1000) / 1000}.");
    }
}
