namespace Integrity.Engineering.Growth;

/// <summary>One run against those before it: its defects' growth rates and histories, and how the runs differ.</summary>
internal sealed class RunComparison
{
    private readonly Structure structure;
    private readonly GrowthEstimator estimator;
    private readonly GrowthBasis[] bases;

    public RunComparison(Structure structure, AssessmentCase input, Work work)
    {
        this.structure = structure;
        Lineage = new Lineage(structure, input, work);
        estimator = new GrowthEstimator(structure, Lineage);
        var tracks = Lineage.Latest;
        (Defects, bases) = (new Defect[tracks.Length], new GrowthBasis[tracks.Length]);
        Parallel.For(0, tracks.Length, new ParallelOptions { CancellationToken = work.Cancellation }, index =>
        {
            var (defect, estimate) = (tracks[index].Defect, estimator.Of(tracks[index]));
            if (defect.IsDent) defect = defect with { KnownForYears = YearsKnown(tracks[index]) };
            var isSet = defect.Growth is not null;
            bases[index] = isSet ? GrowthBasis.Assumed : estimate.Basis;
            Defects[index] = isSet || estimate.Rate is not { } rate
                ? defect
                : defect with { Growth = Rounded(rate) };
        });
    }

    public Lineage Lineage { get; }

    /// <summary>The last run's, with their rates.</summary>
    public Defect[] Defects { get; }

    public Assessment AddTo(Assessment screened)
    {
        List<RunDifference> differences = [.. Lineage.Matches.Select(match => RunDifferences.Of(structure, match))];
        var notes = ComparisonNotes.On(structure, Lineage, differences[^1], estimator);
        return screened.Using([GrowthMethods.Comparison.Used()]).Noting(notes) with
        {
            Comparisons = [.. screened.Comparisons ?? [], .. differences],
        };
    }

    public DefectResult WithPreviousRows(DefectResult result, int index)
    {
        var track = Lineage.Latest[index];
        return result with
        {
            PreviousRow = track.Before is { } before && before.Run == track.Run - 1 ? before.Defect.Row : null,
            PreviousRows = PreviousRowsOf(track),
        };
    }

    public DefectHistory HistoryOf(int index) => HistoryOf(Lineage, index, bases[index]);

    private double YearsKnown(Track track) => Lineage.YearOf(track.Run) - Lineage.YearOf(track.Back().Last().Run);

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
