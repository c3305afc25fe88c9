namespace Integrity.Engineering.Growth;

internal static class RunComparison
{
    /// <summary>Gives the last inspection's defects their growth rates, screens them, and adds their history to the result.</summary>
    public static Assessment Around(Structure structure, AssessmentCase input, Work work, Func<AssessmentCase, Assessment> screen)
    {
        var result = input.Inspections.Count > 1 ? WithGrowth(structure, input, work, screen) : screen(input);
        var (vendor, digs) = (VendorCheck.Of(structure, input.Latest, result.Defects), DigCheck.Of(structure, input));
        if (vendor is not null) result = result.Using([GrowthMethods.VendorCheck.Used()]);
        if (digs is not null) result = result.Using([GrowthMethods.DigCheck.Used()]);
        return result.Noting([.. VendorCheck.Notes(vendor), .. DigCheck.Notes(digs)]) with { Vendor = vendor, Digs = digs };
    }

    private static Assessment WithGrowth(Structure structure, AssessmentCase input, Work work, Func<AssessmentCase, Assessment> screen)
    {
        var lineage = new Lineage(structure, input, work);
        var (estimator, tracks) = (new GrowthEstimator(structure, lineage), lineage.Latest);
        var (defects, bases) = (new Defect[tracks.Length], new GrowthBasis[tracks.Length]);
        Parallel.For(0, tracks.Length, new ParallelOptions { CancellationToken = work.Cancellation }, index =>
        {
            var (defect, estimate) = (tracks[index].Defect, estimator.Of(tracks[index]));
            var isSet = defect.Growth is not null;
            bases[index] = isSet ? GrowthBasis.Assumed : estimate.Basis;
            defects[index] = isSet || estimate.Rate is not { } rate
                ? defect
                : defect with { Growth = Rounded(rate) };
        });

        var screened = screen(input with { Inspections = [.. input.Inspections.SkipLast(1), input.Latest with { Defects = defects }] });
        List<RunDifference> differences = [.. lineage.Matches.Select(match => RunDifferences.Of(structure, match))];
        var notes = ComparisonNotes.On(structure, lineage, differences[^1], estimator.UndersizingMm);
        return screened.Using([GrowthMethods.Comparison.Used()]).Noting(notes) with
        {
            Defects = [.. screened.Defects.Select((result, index) => result with
            {
                Growth = defects[index].Growth,
                PreviousRow = tracks[index].Before is { } before && before.Run == tracks[index].Run - 1 ? before.Defect.Row : null,
                PreviousRows = PreviousRowsOf(tracks[index]),
                History = HistoryOf(lineage, index, bases[index]),
            })],
            Comparisons = differences,
        };
    }

    private static GrowthRate Rounded(GrowthRate rate) =>
        rate with { MeanMmPerYear = Math.Round(rate.MeanMmPerYear, 6), SdMmPerYear = Math.Round(rate.SdMmPerYear, 6) };

    private static int[]? PreviousRowsOf(Track track) =>
        track.Continues.Where(earlier => earlier.Run == track.Run - 1).Select(earlier => earlier.Defect.Row).Order().ToArray() is [_, ..] rows
            ? rows
            : null;

    private static DefectHistory HistoryOf(Lineage lineage, int index, GrowthBasis basis)
    {
        var track = lineage.Latest[index];
        var first = track.Back().Last();
        return new DefectHistory
        {
            Identity = $"{lineage.Runs[first.Run].Date:O}/{first.Defect.Id}",
            Match = lineage.Matches[^1].Partners[index] switch
            {
                null => MatchStatus.New,
                { IsOverruled: true } => MatchStatus.Overruled,
                { Confidence: < RunDifference.SureConfidence } => MatchStatus.Doubtful,
                _ => MatchStatus.Matched,
            },
            Confidence = track.Before is null ? null : Math.Floor(track.Confidence * 1000) / 1000,
            GrowthBasis = basis,
            Earlier = track.Back().Skip(1).Reverse()
                .Select(seen => new Sighting(
                    lineage.Runs[seen.Run].Date!.Value, seen.Defect.Row, seen.Defect.Id, seen.DepthMm, seen.Defect.LengthMm)).ToArray(),
        };
    }
}
