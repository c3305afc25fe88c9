using Integrity.Application.Forecast;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Pages.Structures;

[Authorize(Policy = Policies.Reader)]
internal sealed class ForecastPage : StructurePage
{
    public LineForecast? Forecast { get; private set; }

    /// <summary>Why there is none.</summary>
    public string? Problem { get; private set; }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        if (Latest is null) return;
        try
        {
            Forecast = await Get<StoredForecasts>().OnAsync(Id, Call.Day(Query("on"), "on") ?? Latest.Result.NextInspection, Cancel);
        }
        catch (BadInputException error)
        {
            Problem = error.Message;
        }
    }
}
