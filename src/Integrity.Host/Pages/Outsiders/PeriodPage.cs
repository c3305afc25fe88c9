using Integrity.Application;
using Integrity.Application.Periods;
using Integrity.Application.Portfolios;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Periods;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Pages.Outsiders;

[Authorize(Policy = Policies.Reader)]
internal sealed class PeriodPage : PortalPage
{
    public const int RowsShown = 25;

    public PeriodFigures? Figures { get; private set; }

    public ILookup<LabelKind, (string Label, int Structures)> Labels { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        Labels = await Get<PortfolioReader>().LabelsAsync(Cancel);
        try
        {
            var labels = StructureFilter.LabelsFrom(kind => Query(kind.Word()));
            var query = new PeriodQuery(Call.Day(Query("from"), "from"), Call.Day(Query("to"), "to"), Query("structure"), labels);
            Figures = await Get<PeriodReports>().FiguresAsync(query, Cancel);
            DisplayUnits.Prefer(HttpContext, await Get<PeriodReports>().UsualUnitsAsync(query, Cancel));
        }
        catch (Exception error) when (error is BadInputException or RefusedException)
        {
            (Error, Response.StatusCode) = (Explain(error), StatusCodes.Status422UnprocessableEntity);
        }
    }

    /// <summary>The file holds the very days, structures and units that the page shows.</summary>
    public string Download(string ending) => $"{ApiRoutes.Root}/period-report.{ending}"
        + With(("from", $"{Figures!.From:O}"), ("to", $"{Figures.To:O}"), ("units", Units.Name))[Request.Path.ToString().Length..];
}
