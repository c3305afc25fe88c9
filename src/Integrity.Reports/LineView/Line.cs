using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Reports.LineView;

/// <summary>All that the line view draws of one result.</summary>
/// <param name="Facts">The pipe and what lies along it.</param>
/// <param name="Runs">The defects as they stand, and then each earlier run's calls, latest first, at today's distances.</param>
internal sealed record Line(LineFacts Facts, IReadOnlyList<RunCalls> Runs)
{
    public RunCalls Defects => Runs[0];

    public static Line Of(AssessmentCase input, Assessment result)
    {
        var structure = (Structure)input.Asset;
        var standing = Levels.AsItStands(input, result);
        var groups = new Dictionary<string, int>();
        var defects = RunCalls.Of(standing.Latest.Defects.Zip(result.Defects, (defect, judged) =>
            (LineCall.Of(defect, judged, structure) with { Group = NumberOf(judged.Group) }, judged.Id)));
        var earlier = EarlierRuns.Of(input, result).ToList();
        var facts = LineFacts.Of(standing, result, defects) with { EarlierRuns = [.. earlier.Select(run => run.Label)] };
        return new Line(facts, [defects, .. earlier.Select(run => run.Calls)]);

        int NumberOf(string? group) =>
            group is null ? 0 : groups.TryGetValue(group, out var known) ? known : groups[group] = groups.Count + 1;
    }
}

/// <summary>The rows of the strip that shows the pipe itself.</summary>
internal enum Lane
{
    Wall,
    Class,
    Cover,
    Work,
    Risk,
}

/// <summary>A stretch with one state.</summary>
/// <param name="Lane">Where it is drawn.</param>
/// <param name="FromM">Its start.</param>
/// <param name="ToM">Its end.</param>
/// <param name="Label">Words without quantities, such as "Sleeve" or "Class 2".</param>
/// <param name="Value">The wall in mm, the class, or the risk as a share of the acceptable.</param>
/// <param name="IsAlarm">A gap in the cover, or a risk that is not acceptable.</param>
internal sealed record Band(Lane Lane, double FromM, double ToM, string Label, double? Value = null, bool? IsAlarm = null);

internal sealed record LineFacts
{
    public required double FromM { get; init; }

    public required double ToM { get; init; }

    public required double DiameterMm { get; init; }

    /// <summary>Defects that have no distance, and so no place in the view.</summary>
    public required int Unplaced { get; init; }

    public required IReadOnlyList<GirthWeld> Welds { get; init; }

    public required IReadOnlyList<Landmark> Landmarks { get; init; }

    public required IReadOnlyList<RoutePoint> Route { get; init; }

    public required IReadOnlyList<Band> Bands { get; init; }

    /// <summary>The date of each, or its name where it has none.</summary>
    public IReadOnlyList<string> EarlierRuns { get; init; } = [];

    public static LineFacts Of(AssessmentCase standing, Assessment result, RunCalls defects)
    {
        var (structure, run) = ((Structure)standing.Asset, standing.Latest);
        var bands = LineBands.Of(standing, result).ToList();
        double?[] starts = [run.FromM, defects.Calls is [var first, ..] ? first.AtM : null, bands.Min(band => (double?)band.FromM)];
        double?[] ends = [run.ToM, defects.Calls is [.., var last] ? last.EndM : null, bands.Max(band => (double?)band.ToM)];
        var from = starts.Min() ?? 0;
        return new LineFacts
        {
            FromM = from,
            ToM = Math.Max(ends.Max() ?? 0, from + 1),
            DiameterMm = structure.Geometry.OuterDiameter!.Value.Millimetres,
            Unplaced = result.Defects.Count - defects.Calls.Length,
            Welds = run.Welds,
            Landmarks = run.Landmarks ?? [],
            Route = RouteOf(run),
            Bands = bands,
        };
    }

    /// <summary>An inspection that a program built, or an older reader read, has coordinates only on its defects.</summary>
    public static IReadOnlyList<RoutePoint> RouteOf(Inspection run) => run.Route ??
    [
        .. run.Defects.Where(defect => defect is { DistanceM: not null, LatitudeDeg: not null, LongitudeDeg: not null })
            .Select(defect => new RoutePoint(defect.DistanceM!.Value, defect.LatitudeDeg, defect.LongitudeDeg, null))
            .OrderBy(point => point.DistanceM),
    ];
}
