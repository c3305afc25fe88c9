namespace Integrity.Engineering.Inspections;

/// <summary>One inspection's cover, with whatever nobody gave inferred from its rows.</summary>
internal sealed class ToolRun
{
    /// <summary>The usual reporting threshold and depth tolerance of a metal-loss tool, as shares of the wall.</summary>
    public const double UsualThreshold = 0.1;

    public const double UsualTolerance = 0.1;

    /// <summary>A list of welds ends at a weld, which may be a whole joint before the tool stopped.</summary>
    public const double JointM = 20;

    /// <summary>Inspections less than a year apart belong to one campaign.</summary>
    private const int CampaignDays = 366;

    public ToolRun(Inspection run, int index, DateOnly date, bool isLine)
    {
        (Run, Index, Date) = (run, index, date);
        var cover = run.Cover;
        Lists = run.Defects.Select(defect => defect.Traits.FoundAs).OfType<Sought>().Distinct().Order().ToList();

        // A program that builds an inspection without defects says by that that it found none. A file may just be cut short.
        var isBlank = run is { ReadBy: not null, Defects.Count: 0, Welds.Count: 0, Rows.Other: 0 } && cover is null or { Range: null, Flaws: null };
        Flaws = cover?.Flaws?.Value ?? (isBlank ? [] : Lists.Count > 0 ? Lists : [Sought.MetalLoss]);

        var (first, last) = (run.Defects.Min(defect => defect.DistanceM), run.Defects.Max(defect => defect.DistanceM));
        double?[] marks = [run.FromM, run.ToM, first, last, run.Welds.Min(weld => (double?)weld.DistanceM), run.Welds.Max(weld => (double?)weld.DistanceM)];
        var known = marks.OfType<double>().Where(double.IsFinite).ToList();
        Range = cover?.Range?.Value ?? (isLine && known.Count > 0 ? new Extent(known.Min(), known.Max()) : null);
        var goesOnAfterDefects = Range is { } range && range.ToM > range.FromM && !(last >= range.ToM);
        HasEnds = cover?.Range is not null || (Range is not null && (goesOnAfterDefects || run.Welds.Count > run.Defects.Count));
        Missing = [.. cover?.Missing ?? [], .. isLine && cover?.Range is null ? InferredCover.Holes(run) : []];
    }

    public Inspection Run { get; }

    /// <summary>Its place among the inspections, from 0 for the oldest.</summary>
    public int Index { get; }

    public DateOnly Date { get; }

    /// <summary>The kinds of flaw among its rows.</summary>
    public IReadOnlyList<Sought> Lists { get; }

    /// <summary>What it looked for. A file that holds only a header looked for nothing.</summary>
    public IReadOnlyList<Sought> Flaws { get; }

    /// <summary>Those of <see cref="Flaws"/> that its rows do not show it to have looked for everywhere.</summary>
    public IReadOnlyList<Sought> Doubted { get; set; } = [];

    /// <summary>The earlier inspection whose rows it repeats to the last digit, as no real run does.</summary>
    public ToolRun? CopyOf { get; set; }

    /// <summary>A list of digs has the sizes of what it found, but says nothing of the line between them.</summary>
    public bool IsOfDigs => Run.Cover is { IsOfDigs: true, Range: null, Flaws: null or { From: not CoverSource.User } }
        && Range is not null && !HasEnds;

    /// <summary>What its titles say against it, unless the user vouches for it by saying what it finds.</summary>
    public string? Reservation => Run.Cover is { Flaws: null or { From: not CoverSource.User } } cover ? cover.Reservation : null;

    /// <summary>Why it is not taken as a whole, new inspection. The sentence follows the file's name.</summary>
    public Statement? Doubt => this switch
    {
        { CopyOf: { } first } => Statement.Of(
            "file-is-a-copy",
            $"repeats the defects of {first.Run.Name} ({first.Date:O}) to the last digit, so it is not taken as a new inspection. "
            + $"Leave it out."),
        { IsOfDigs: true } => new(
            "file-is-of-digs", "lists what digs found, by its name. Its defects count, but it is not taken as an inspection of the line."),
        { Reservation: { } said } => Statement.Of(
            "file-has-reservation", $"{said}. Its defects count, but it is not taken as a whole inspection of this structure."),
        { Doubted.Count: > 0 } => Statement.Of(
            "cover-doubted",
            $"has far fewer rows of {CoverWords.Of(Doubted)} than the inspection before it, so it is not taken as a whole inspection "
            + $"for that."),
        _ => null,
    };

    /// <summary>In its own distances. Null where it has none, and for a structure that is inspected as one piece.</summary>
    public Extent? Range { get; }

    /// <summary>False for a list of defects alone, which does not show where the run began and ended.</summary>
    public bool HasEnds { get; }

    public IReadOnlyList<MissingData> Missing { get; }

    public double Threshold => Run.Cover?.ReportingThreshold?.Value ?? UsualThreshold;

    public double Tolerance => Run.Cover?.Tolerances?.Value.DepthShare ?? UsualTolerance;

    /// <summary>Nobody knows what finds an unknown anomaly, so it takes every tool of the run that reported it.</summary>
    public bool Finds(Defect defect, ToolRun reporter) =>
        defect.Traits.FoundAs is { } kind ? Finds(kind) : Flaws.Count > 0 && reporter.Flaws.All(Finds);

    public bool Finds(Sought kind) => Flaws.Contains(kind) && !Doubted.Contains(kind);

    public bool SharesFlawsWith(ToolRun other) => Flaws.Intersect(other.Flaws).Any();

    public bool SharesCampaignWith(ToolRun other) => Math.Abs(Date.DayNumber - other.Date.DayNumber) <= CampaignDays;

    /// <summary>Whether their distances, as given, have no more than a joint in common.</summary>
    public bool LiesApartFrom(ToolRun other) => (Range, other.Range) is ({ } own, { } its)
        && Math.Min(own.ToM, its.ToM) - Math.Max(own.FromM, its.FromM) < (HasEnds && other.HasEnds ? Shared(own, its) : 0);

    private static double Shared(Extent one, Extent other) => Math.Min(JointM, Math.Min(one.ToM - one.FromM, other.ToM - other.FromM) / 2);
}
