using Integrity.Application.Runs;
using Integrity.Domain;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Kinds;

namespace Integrity.Application.Forecast;

/// <summary>Forecasts a stored line from the inputs of its latest result. Nothing is recorded.</summary>
internal sealed class StoredForecasts(CaseLoader cases, ResultAllowance allowance)
{
    /// <param name="structureId">A pipeline.</param>
    /// <param name="day">Null for the as-of date of the latest result.</param>
    /// <param name="cancel">Stops the work.</param>
    public async Task<LineForecast> OnAsync(string structureId, DateOnly? day, CancellationToken cancel)
    {
        var run = (await cases.StructureAsync(structureId, cancel)).Runs.LastOrDefault(run => run.Result is not null)
            ?? throw new RefusedException(
                new Refused(Refusal.NothingToDo, $"{structureId} has no result to forecast from. Assess it first."));
        using var room = await allowance.ReserveAsync(run, cancel);
        return Forecasts.On(await cases.OfRunAsync(structureId, run, cancel), day ?? run.AsOf, new Work(null, cancel));
    }
}
