namespace Integrity.Engineering.Records;

/// <summary>A zone or unit that did not pass is not mended by leaving it out of the next file.</summary>
internal static class AbsentItems
{
    /// <summary>Adds, as they were last judged, those that no later file lists and no recorded work has dealt with.</summary>
    public static Assessment AddTo(Assessment screened, RecordAsset asset, AssessmentCase input, Work work)
    {
        List<DefectResult> carried = [];
        var listedLater = screened.Defects.Select(item => item.Id).ToHashSet();
        for (var index = input.Inspections.Count - 2; index >= 0; index--)
        {
            var file = input.Inspections[index];
            var dealtWith = input.Repairs.Where(repair => !(repair.DoneOn < file.Date))
                .Where(repair => repair.Work.Measure != Measure.Examine || CompletedRepairs.IsCleared(repair))
                .SelectMany(repair => repair.Work.Defects);
            var absent = asset.LastingItems(file).Where(listedLater.Add).ToList().Except(dealtWith).ToHashSet();
            if (absent.Count == 0) continue;

            var then = asset.Screen(input with { Inspections = [.. input.Inspections.Take(index + 1)], Repairs = [] }, work);
            carried.AddRange(then.Defects.Where(item => absent.Contains(item.Id) && item.Zone != Zone.Acceptable).Select(item => Carried(item, then)));
        }

        if (carried.Count == 0) return screened;
        const string Why = "carried forward, as earlier records did not pass and no work is recorded";
        var notes = Phrases.Listing("carried-forward", carried.ConvertAll(item => item.Id), "item", $"is {Why}", $"are {Why}");
        return screened.Using([GrowthMethods.Cover.Used()]).Noting(notes) with { Defects = [.. screened.Defects, .. carried] };
    }

    private static DefectResult Carried(DefectResult item, Assessment then) => item with
    {
        Row = 0,
        PreviousRow = null,
        History = new()
        {
            Identity = $"{then.InspectedOn:O}/{item.Id}",
            Match = MatchStatus.New,
            GrowthBasis = GrowthBasis.Assumed,
            CarriedForward = true,
            Earlier = [new(then.InspectedOn, item.Row, item.Id, null, null)],
        },
    };
}
