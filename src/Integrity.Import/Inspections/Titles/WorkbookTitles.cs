using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>The title blocks of all a file's sheets. That of a summary, or of a side sheet, speaks for the whole file.</summary>
internal sealed class WorkbookTitles
{
    // The parts of one table share its title.
    private readonly Dictionary<string, TitleBlock> bySheet = [];

    public WorkbookTitles(IReadOnlyList<Layout> layouts)
    {
        foreach (var layout in layouts) bySheet[layout.Table.Place] = TitleBlock.Of(layout);
        foreach (var layout in layouts.Where(layout => layout.Role.ListsFlaws() && Of(layout).RunDate is null))
        {
            if (layout.Table.Top is { } top && bySheet.TryGetValue(top.Place, out var above))
                bySheet[layout.Table.Place] = TitleBlock.Join([Of(layout), above]);
        }

        All = TitleBlock.Join(bySheet.Values);
        var summaries = layouts.Where(layout => layout.Role != SheetRole.WeldMatch && !layout.Name.IsOfDigs)
            .Where(layout => !layout.Role.ListsFlaws() || (layout.Name.IsSummary && layout.Role == SheetRole.Extract));
        Summaries = TitleBlock.Join(summaries.Select(Of));
    }

    public TitleBlock All { get; }

    public TitleBlock Summaries { get; }

    public bool HoldsSeveralDates => bySheet.Values.Select(block => block.RunDate?.Text).OfType<string>().Distinct().Count() > 1;

    public TitleBlock Of(Layout layout) => bySheet[layout.Table.Place];

    public TitleBlock Of(RunSheets run) =>
        TitleBlock.Join([.. run.Listings.Select(listing => Of(listing.Layout)), Summaries]).Of(run.Date);

    /// <summary>The run date above a sheet's table. The same title may stand on every sheet, also on that of an earlier run.</summary>
    public TitleDate? DateOf(Layout layout, IReadOnlyList<Layout> all)
    {
        var own = layout.Table.Part is null ? Of(layout).RunDate : null;
        var isShared = own is not null && all.Any(other => other != layout && Of(other).RunDate?.Text == own.Text);
        if (layout.Name.IsEarlier && Dates.YearIn(layout.Table.Sheet) is null) return isShared || own is null ? All.EarlierDate : own;
        return isShared && Dates.YearIn(layout.Table.Sheet) < own!.Day.Year - 1 ? null : own;
    }
}
