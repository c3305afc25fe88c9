using Integrity.Application;
using Integrity.Application.Portal;
using Integrity.Application.ResultViews;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Host.Pages.Structures;
using Integrity.Host.Security;
using Integrity.Reports.Thickness;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Pages.Thickness;

/// <summary>The components and their monitoring locations, least life first.</summary>
[Authorize(Policy = Policies.Reader)]
internal sealed class ThicknessPage : StructurePage
{
    public Paged<DefectResult>? Locations { get; private set; }

    public IReadOnlyList<PlotImage> Plots { get; private set; } = [];

    public int Due { get; private set; }

    public async Task OnGetAsync()
    {
        if (Latest?.Result.Components is null) return;
        var (_, result) = await Results.WholeAsync(Id, Latest.Run, Cancel);
        var component = Query("component");
        Locations = WindowOf()
            .Of(ThicknessReport.WorstFirst(result).Where(defect => component is null || defect.Location!.Component == component));
        Plots = ComponentPlot.Of(result) is { } plot ? [PlotImage.Of(plot)] : [];
        Due = ThicknessTables.Due(result).Count;
    }
}

/// <summary>One location: its readings, its forecast and the working.</summary>
[Authorize(Policy = Policies.Reader)]
internal sealed class LocationPage : StructurePage
{
    public DefectResult Result { get; private set; } = null!;

    public IReadOnlyList<PlotImage> Plots { get; private set; } = [];

    public IReadOnlyList<WorkingStep> Working { get; private set; } = [];

    public async Task OnGetAsync()
    {
        var name = Request.Query["name"].ToString();
        var detail = await Results.DefectAsync(Id, name, Cancel);
        if (detail is not { History: { } history, Result.Location: { } figures })
            throw RefusedException.NotFound($"\"{name}\" is not a thickness location of {Id}. See its defect table.");

        (Result, Working) = (detail.Result, detail.Working);
        Plots = [.. LocationPlots.Of(history, figures).Select(PlotImage.Of)];
    }
}
