using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Pages;

[Authorize(Policy = Policies.Reader)]
internal sealed class PortfolioPage : PortalPage
{
    private const int MostDue = 7;

    public StructureFilter Filter { get; private set; } = new();

    public PortfolioOrder Order => PortfolioRoutes.OrderOf(Query("sort"));

    /// <summary>The kind of label whose totals are shown.</summary>
    public LabelKind? By { get; private set; }

    public IReadOnlyList<string> Kinds { get; private set; } = [];

    public ILookup<LabelKind, (string Label, int Structures)> Labels { get; private set; } = null!;

    public PortfolioSummary Summary { get; private set; } = null!;

    public Paged<StructureLine> Lines { get; private set; } = null!;

    public RiskMatrix Matrix { get; private set; } = null!;

    public DueList Due { get; private set; } = null!;

    public bool IsScoped => Filter is not { Search: null, Kind: null, Labels.Count: 0 };

    public bool IsNarrowed => Filter is not { Cell: null, Verdict: null, Stage: null, Show: null };

    /// <summary>The rows behind a count, among the structures that are chosen now.</summary>
    public string Showing(Concern? concern, params (string, object?)[] more) =>
        With([("show", concern?.Word()), ("cell", null), ("verdict", null), ("stage", null), .. more]) + "#structures";

    public async Task OnGetAsync()
    {
        Filter = Filtering.Of(Query).ToFilter();
        By = Call.Choice<LabelKind>(Query("by"), "by");

        var reader = Get<PortfolioReader>();
        var kinds = reader.KindsAsync(Cancel);
        var labels = reader.LabelsAsync(Cancel);
        var summary = reader.SummaryAsync(Filter.Scope, By, Cancel);
        var lines = reader.LinesAsync(Filter, Order, WindowOf(), Cancel);
        var matrix = reader.MatrixAsync(Filter.Scope, Cancel);
        var due = reader.DueAsync(Filter.Scope, Query("due") is null ? MostDue : Window.LargestLimit, Cancel);
        await Task.WhenAll(kinds, labels, summary, lines, matrix, due);
        (Kinds, Labels, Summary) = (await kinds, await labels, await summary);
        (Lines, Matrix, Due) = (await lines, await matrix, await due);
    }
}
