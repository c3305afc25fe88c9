namespace Integrity.Engineering.Growth;

/// <summary>A defect as one run saw it, linked to the time before that it was seen.</summary>
internal sealed class Track(int run, Defect defect, Track? before, double confidence)
{
    /// <summary>The run's index, from 0 for the oldest.</summary>
    public int Run => run;

    public Defect Defect => defect;

    public Track? Before => before;

    /// <summary>Of the link to <see cref="Before"/>.</summary>
    public double Confidence => confidence;

    /// <summary>Growth compares tool with tool, even where a dig has measured the defect.</summary>
    public double? DepthMm => DepthOf(defect);

    /// <summary>Every earlier call that it continues, of which <see cref="Before"/> is the deepest.</summary>
    public IReadOnlyList<Track> Continues { get; init; } = [];

    /// <summary>True where a deeper call of this run continues the same earlier one. Its own earlier depth is then unknown.</summary>
    public bool IsLesserPart { get; set; }

    public static double? DepthOf(Defect defect) => (defect.ReportedDepthMm ?? defect.DepthMm) is > 0 and var depth ? depth : null;

    /// <summary>This sighting and all before it, newest first.</summary>
    public IEnumerable<Track> Back()
    {
        for (var track = this; track is not null; track = track.Before) yield return track;
    }
}

/// <summary>Every defect of the last run, followed back through the runs before it.</summary>
internal sealed class Lineage
{
    private readonly AssessmentCase input;

    public Lineage(Structure structure, AssessmentCase input, Work work)
    {
        this.input = input;
        Runs = input.Inspections;
        CheckDates(Runs, mayShareDay: false);
        Track[] tracks = [.. Runs[0].Defects.Select(defect => new Track(0, defect, null, 0))];
        var missed = new List<(Spot Spot, Track Track)>();
        for (var run = 1; run < Runs.Count; run++)
        {
            work.Report("Comparing runs", (run - 1.0) / (Runs.Count - 1));
            Track[] known = [.. tracks, .. missed.Select(lost => lost.Track)];
            Spot[] ghosts = [.. missed.Select((lost, index) => lost.Spot with { Index = tracks.Length + index })];
            var match = new RunMatch(structure, Runs[run - 1], ghosts, Runs[run], input.MatchOverrides, work);
            Matches.Add(match);

            tracks = new Track[Runs[run].Defects.Count];
            for (var index = 0; index < tracks.Length; index++)
            {
                var partner = match.Partners[index];
                tracks[index] = new Track(run, Runs[run].Defects[index], partner?.Index is { } earlier
                    ? known[earlier] : null, partner?.Confidence ?? 0)
                {
                    Continues = partner is { All: var all } ? [.. all.Select(other => known[other])] : [],
                };
            }

            foreach (var parts in tracks.Where(track => track.Before is not null).GroupBy(track => track.Before))
            {
                foreach (var part in parts.OrderByDescending(track => track.DepthMm).Skip(1)) part.IsLesserPart = true;
            }

            ByRun.Add(tracks);
            match.Bias = ToolBiases.Of(structure, this, run);
            missed = [.. match.StillMissed.Select(spot =>
                (spot with { AlongM = match.Map.Map(spot.AlongM).LaterM, AngleDeg = match.Clock.Map(spot.AngleDeg), WasMissed = true },
                    known[spot.Index]))];
        }

        LongMissed = missed.FindAll(lost => lost.Track.Run < Runs.Count - 2).ConvertAll(lost => (lost.Track, lost.Spot.AlongM));
        work.Report("Comparing runs", 1);
    }

    public IReadOnlyList<Inspection> Runs { get; }

    /// <summary>One for each run after the first, as is <see cref="ByRun"/>.</summary>
    public List<RunMatch> Matches { get; } = [];

    public List<Track[]> ByRun { get; } = [];

    /// <summary>Defects that neither of the last two runs reports, and where the last should have found them.</summary>
    public List<(Track Track, double AlongM)> LongMissed { get; }

    public Track[] Latest => ByRun[^1];

    public IEnumerable<(int Index, FieldMeasurement Measurement)> DigsOf(Inspection run) => FieldMeasurements.Of(run, input);

    public double YearOf(int run) => (Runs[run].Date!.Value.DayNumber - Runs[0].Date!.Value.DayNumber) / 365.25;

    public static void CheckDates(IReadOnlyList<Inspection> runs, bool mayShareDay)
    {
        if (runs.Where(run => run.Date is null).Select(run => run.Name).ToList() is [var first, ..] undated)
        {
            var name = first.EndsWith(']') ? first[(first.LastIndexOf('[') + 1)..^1] : first;
            throw new BadInputException(
                string.Join(", ", undated), "Growth needs the date of every inspection, and there is none here.",
                $"Give --date \"{name}=YYYY-MM-DD\" for each, put the date in the file's name (run-2015-05-06.csv), or add a date column.");
        }

        foreach (var (earlier, later) in runs.Zip(runs.Skip(1)))
        {
            if (earlier.Date < later.Date || (mayShareDay && earlier.Date == later.Date)) continue;
            throw new BadInputException(
                later.Name, $"It is dated {later.Date:O}, which is not after {earlier.Name} ({earlier.Date:O}).",
                "Correct the dates. Lists from one inspection belong in one file, or on the sheets of one workbook.");
        }
    }
}
