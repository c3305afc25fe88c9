using Integrity.Application.Portal;
using Integrity.Application.ResultViews;
using Integrity.Application.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Integrity.Reports.Records;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

[Authorize(Policy = Policies.Reader)]
internal sealed class SummaryPage : StructurePage
{
    private const int WorstShown = 8;

    public IReadOnlyList<DefectResult> Worst { get; private set; } = [];

    public IReadOnlyList<PlotImage> Plots { get; private set; } = [];

    /// <summary>The report's own sections, for a part, a frame, a machine or a fleet.</summary>
    public IReadOnlyList<Block> Records { get; private set; } = [];

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostAssessAsync()
    {
        // Without a date, a run that awaits approval would stand, however old, though the form promises today.
        var today = Run?.Stage == Domain.Runs.Stage.AwaitingApproval && Run.AsOf < Today ? Today : (DateOnly?)null;
        return ChangeAsync(new StartRun(Id, Caller, PostedDay("asOf") ?? today, PostedWhole("seed")));
    }

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostCancelAsync() => ChangeAsync(new CancelRun(Id, Caller, Posted("reason") ?? ""));

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        if (Latest is null) return;

        // Those not assessable have their own banner and table, so that many of them cannot push the worst out of sight.
        var unknown = await Results.DefectsAsync(Id, new DefectQuery { Status = DefectStatus.NotAssessable }, new Window(0, 3), Cancel);
        Worst = [.. unknown.Items, .. await Results.WorstAsync(Id, WorstShown, Cancel)];
        if (HasFlaws)
        {
            // Metal loss lies along one axis of the diagram, which then tells little.
            var hasCracks = CountOf(kind => kind.Type.EndsWith("crack", StringComparison.Ordinal)) > 0;
            string[] others = ["pf-by-year", "depth", "clock", "risk", "unfolding"];
            Plots = await PlotsAsync(hasCracks ? ["diagram", .. others] : [.. others, "diagram"]);
        }
        else if (Latest.IsSmall)
        {
            var (input, result) = await Results.WholeAsync(Id, Latest.Run, Cancel);
            Records = [.. RecordReport.Sections(input, result)];
        }
        else
        {
            Plots = await Results.PlotsAsync(Id, Cancel);
        }
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class RiskPage : StructurePage
{
    public ResultPage<SegmentRisk>? Segments { get; private set; }

    public IReadOnlyList<PlotImage> Plots { get; private set; } = [];

    public async Task OnGetAsync()
    {
        if (Latest is null) return;
        Segments = await Results.SegmentsAsync(Id, Query("cell"), WindowOf(25), Cancel);
        Plots = await PlotsAsync("risk", "pf-by-year", "annual-pf", "sample-cloud");
    }
}
