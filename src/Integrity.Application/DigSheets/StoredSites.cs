using Integrity.Application.LineView;
using Integrity.Application.ResultViews;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Reports.DigSheets;

namespace Integrity.Application.DigSheets;

/// <summary>Finds an order's site on a large line from the read model, which spares the loading of a whole result.</summary>
internal sealed class StoredSites(PartReaders readers, ResultReader results, LineReader lines, Journal journal, CaseLoader cases)
{
    /// <summary>
    /// Null unless the latest result is large, and is of the inspection that the order came from. Such a result has the same places and
    /// ids as the order's own, and knows of the work since.
    /// </summary>
    public async Task<DigSite?> FindAsync(StructureRecord state, RepairOrder order, CancellationToken cancel)
    {
        if (!LineReader.IsLine(state.Definition!.Kind) || await results.FindAsync(state.Id, cancel) is not { IsSmall: false } latest) return null;
        if (state.FindRun(latest.Run) is not { } run || run.InspectionId != order.InspectionId) return null;

        var (heading, line) = await lines.LineAsync(state.Id, cancel);
        if (heading.Run != run.Number || await NamedAsync(state.Id, run.Number, order.Work.Defects, cancel) is not { } named) return null;

        var inputs = await journal.LoadAsync<StructureRecord>(state.Id, run.InputsVersion, cancel);
        var structure = (Structure)await cases.AssetAsync(inputs, cancel);
        var derated = structure.Traits.WithWorkDone(
            new AssessmentCase(structure, [Blank(heading)], heading.Result.AsOf, heading.Result.Seed) { Repairs = heading.Deratings });
        return new DigSites((Structure)derated.Asset, heading.Result, line, named).Of(order.Work);
    }

    private static Inspection Blank(ResultHeading heading) =>
        new() { Name = "", Id = "", Date = heading.Result.InspectedOn, Rows = new RowTally(0, 0, 0, 0), Defects = [] };

    /// <summary>Null where one of them is gone, or a later run has taken this one's place meanwhile.</summary>
    private async Task<List<(Defect, DefectResult)>?> NamedAsync(string id, int run, IReadOnlyList<string> ids, CancellationToken cancel)
    {
        await using var parts = await readers.OpenAsync(id, cancel);
        if (parts.Heading?.Run != run) return null;

        // The stored ids are in lower case, and two defects' ids may differ only in case.
        var stored = await parts.GetAsync(Parts.Ids);
        List<int> places = [.. ids.SelectMany(each => DefectSelection.Equal(stored, each.ToLowerInvariant())).Distinct()];
        var (reported, judged) = (await parts.ItemsAsync<Defect>(Parts.Reported, places), await parts.ItemsAsync<DefectResult>(Parts.Defects, places));
        var wanted = ids.ToHashSet();
        List<(Defect, DefectResult)> named = [.. reported.Zip(judged).Where(pair => wanted.Remove(pair.Second.Id))];
        return wanted.Count == 0 ? named : null;
    }
}
