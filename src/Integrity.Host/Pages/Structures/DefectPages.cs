using Integrity.Application.Inspections;
using Integrity.Application.Portal;
using Integrity.Application.ResultViews;
using Integrity.Engineering.Assessments;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Plots;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

[Authorize(Policy = Policies.Reader)]
internal sealed class DefectsPage : StructurePage
{
    public ResultPage<DefectResult>? Defects { get; private set; }

    /// <summary>The same selection in the same order, as CSV.</summary>
    public string Export { get; private set; } = "";

    /// <summary>Those in which the distances of the filter were typed.</summary>
    public DisplayUnits FilterUnits => Query("in") is { } name ? DisplayUnits.Named(name) : Units;

    public async Task OnGetAsync()
    {
        if (Latest is null) return;
        var filter = new DefectFilter
        {
            Sort = Query("sort"),
            Type = Query("type"),
            Status = Query("status"),
            Zone = Query("zone"),
            Response = Query("response"),
            Standing = Query("standing"),
            FromM = Metres("from"),
            ToM = Metres("to"),
            Search = Query("search"),
        };
        Defects = await Results.DefectsAsync(Id, filter.ToQuery(), WindowOf(), Cancel);

        var query = ((string[])["sort", "type", "status", "zone", "response", "standing", "search"]).ToDictionary(name => name, Query);
        (query["fromM"], query["toM"]) = (filter.FromM?.ToString("R"), filter.ToM?.ToString("R"));
        query["units"] = Units.Name;
        Export = Links.Download(Id, "defects.csv") + QueryString.Create(query.Where(pair => pair.Value is not null));
    }

    private double? Metres(string name) => NumberOf(Query(name), name) * FilterUnits.Distance.Factor;
}

[Authorize(Policy = Policies.Reader)]
internal sealed class DefectPage : StructurePage
{
    private const double LeastDrawn = 1e-12;

    public DefectDetail Detail { get; private set; } = null!;

    /// <summary>False once a later inspection is in, whose rows and ids mean other defects.</summary>
    public bool IsOfLastInspection => State.FindRun(Detail.Run)?.InspectionId == State.Inspections.LastOrDefault()?.InspectionId;

    public IEnumerable<PlotImage> Plots
    {
        get
        {
            if (Detail.Result.PfByYear is not { Count: > 1 } byYear) yield break;
            var caption = "By each year after the inspection, with no repair. A value below the lowest line is drawn on it.";
            yield return PlotImage.Of(new Plot("defect-pf", "Probability of failure against time", caption, () =>
            {
                var least = Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(byYear.Min(), LeastDrawn, 0.01))));
                var model = PlotStyle.Model(PlotStyle.Linear("Years", 0, byYear.Count - 1), PlotStyle.Log("Probability", least, 1.5));
                model.AddLine(null, byYear.Select((probability, year) => ((double)year, Math.Max(probability, LeastDrawn))));
                return model;
            }));
        }
    }

    public IActionResult OnGet() =>
        Detail.Result.Location is null ? Page() : Redirect(Link($"location?name={Uri.EscapeDataString(Detail.Result.Id)}"));

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostOverruleAsync()
    {
        RequireLastInspection();
        return ChangeAsync(new OverruleMatch(Id, Caller, Detail.Result.Row, PostedWhole("previousRow"), Posted("reason") ?? ""), With());
    }

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostClearAsync()
    {
        RequireLastInspection();
        return ChangeAsync(new ClearDefect(Id, Caller, Detail.Result.Id, Posted("reason") ?? ""), Link());
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Detail = await Results.DefectAsync(Id, Request.Query["name"].ToString(), Cancel);
    }

    private void RequireLastInspection()
    {
        if (!IsOfLastInspection || Posted(PostFormTagHelper.KeyField) != State.Inspections[^1].InspectionId)
            throw Application.RefusedException.NotFound("Another inspection has been imported since. Assess it, and find the defect again.");
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class ComparisonPage : StructurePage
{
    public IReadOnlyList<PlotImage> Plots { get; private set; } = [];

    public IReadOnlyList<DefectResult> Fastest { get; private set; } = [];

    public IReadOnlyList<DefectResult> Doubtful { get; private set; } = [];

    public async Task OnGetAsync()
    {
        if (Latest?.Result.Comparisons is not [.., var last]) return;
        Plots = await PlotsAsync("run-comparison", "odometer-shift");
        var open = new DefectQuery { Status = DefectStatus.Assessed };
        var fastest = await Results.DefectsAsync(Id, open with { Sort = DefectSort.Growth, Descending = true }, new Window(0, 10), Cancel);
        Fastest = [.. fastest.Items.Where(defect => defect is { Growth: not null, IsCarriedForward: false })];
        if (last.Doubtful == 0) return;
        var worst = await Results.DefectsAsync(Id, new DefectQuery(), new Window(0, Latest.IsSmall ? Window.LargestLimit : 100), Cancel);
        Doubtful = [.. worst.Items.Where(defect => defect.History?.Match == Engineering.Growth.MatchStatus.Doubtful).Take(25)];
    }
}
