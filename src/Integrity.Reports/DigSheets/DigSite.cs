using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Reports.LineView;

namespace Integrity.Reports.DigSheets;

/// <summary>A defect as the inspection gave it, and as it was judged.</summary>
internal sealed record SiteDefect(Defect Reported, DefectResult Result, LineCall Call);

/// <summary>All that a crew needs to know of the place of one measure. It is small, so that the whole result need not be kept.</summary>
internal sealed record DigSite
{
    public required Structure Structure { get; init; }

    public required PlannedRepair Work { get; init; }

    public required DateOnly InspectedOn { get; init; }

    /// <summary>Those that the measure names, the worst first.</summary>
    public required IReadOnlyList<SiteDefect> Defects { get; init; }

    /// <summary>The other defects that the crew will see there.</summary>
    public required IReadOnlyList<LineCall> Others { get; init; }

    /// <summary>Of a line, the joint that holds the worst defect.</summary>
    public Joint? Joint { get; init; }

    public Joint? JointBefore { get; init; }

    public Joint? JointAfter { get; init; }

    public Landmark? MarkerBefore { get; init; }

    public Landmark? MarkerAfter { get; init; }

    /// <summary>Any other landmark within a joint's length, which confirms the place once the pipe is bare.</summary>
    public IReadOnlyList<Landmark> Fittings { get; init; } = [];

    public (double LatitudeDeg, double LongitudeDeg)? Coordinates { get; init; }

    public double? TemporaryLimitMPa { get; init; }

    /// <summary>The words of the rule that fired for the worst defect.</summary>
    public string? Rule { get; init; }

    public bool IsLine => Structure.Traits.IsLine;
}

/// <summary>Works out the sites of one result's measures.</summary>
internal sealed class DigSites
{
    private const double NearbyM = 12;
    private const int MostOthers = 300;

    // Between points further apart than this, a straight line may leave the route.
    private const double LongestChordM = 100;

    private readonly Structure structure;
    private readonly Assessment result;
    private readonly Func<string, (Defect Reported, DefectResult Result)?> find;
    private readonly RunCalls calls;
    private readonly IReadOnlyList<GirthWeld> welds;
    private readonly IReadOnlyList<Landmark> landmarks;
    private readonly List<RoutePoint> route;

    public DigSites(AssessmentCase input, Assessment result)
    {
        var standing = Levels.AsItStands(input, result);
        var run = standing.Latest;
        (structure, this.result) = ((Structure)standing.Asset, result);
        var places = new Dictionary<string, int>();
        foreach (var (place, defect) in result.Defects.Index()) places.TryAdd(defect.Id, place);
        find = id => places.TryGetValue(id, out var place) ? (run.Defects[place], result.Defects[place]) : null;
        calls = RunCalls.Of(run.Defects.Zip(result.Defects, (defect, judged) => (LineCall.Of(defect, judged, structure), judged.Id)));
        (welds, landmarks) = (run.Welds, run.Landmarks ?? []);
        route = [.. LineFacts.RouteOf(run).Where(point => point.LatitudeDeg is not null)];
    }

    /// <summary>From the line view and only the defects that the work names, for a result that is too large to load whole.</summary>
    public DigSites(Structure structure, Assessment heading, Line line, IReadOnlyList<(Defect Reported, DefectResult Result)> named)
    {
        (this.structure, result, calls) = (structure, heading, line.Defects);
        var byId = named.ToDictionary(defect => defect.Result.Id);
        find = id => byId.TryGetValue(id, out var defect) ? defect : null;
        (welds, landmarks) = (line.Facts.Welds, line.Facts.Landmarks);
        route = [.. line.Facts.Route.Where(point => point.LatitudeDeg is not null)];
    }

    /// <summary>Whether a crew goes to one place for it.</summary>
    public static bool IsFieldWork(PlannedRepair work) =>
        work is { Measure: not (Measure.Inspect or Measure.PressureReduction), Defects.Count: > 0 };

    public static bool Serve(AssessmentCase input) => input is { Asset: Structure, Latest.Records: null };

    public DigSite Of(PlannedRepair work)
    {
        var named = work.Defects.Select(Named).OfType<SiteDefect>()
            .OrderByDescending(defect => defect.Call.Severity).ThenByDescending(defect => defect.Reported.DepthMm).ToList();
        var ids = work.Defects.ToHashSet();
        var anchor = named.Select(defect => defect.Reported.DistanceM).FirstOrDefault(distance => distance is not null) ?? work.FromM;
        var (from, to) = (work.FromM ?? anchor ?? double.NaN, work.ToM ?? anchor ?? double.NaN);
        var site = new DigSite
        {
            Structure = structure,
            Work = work,
            InspectedOn = result.InspectedOn,
            Defects = named,
            Others = [.. calls.Touching(from - 1, to + 1).Where(place => !ids.Contains(calls.Ids[place])).Take(MostOthers)
                .Select(place => calls.Calls[place])],
            Rule = named is [{ Result.Response: { Class: not ResponseClass.Monitored } response }, ..]
                ? result.RuleSet?.Fired.FirstOrDefault(rule => rule.Id == response.Rule)?.Says
                : null,
            TemporaryLimitMPa = result.Plan?.TemporaryPressureLimitMPa,
        };
        return site.IsLine && anchor is { } at ? Located(site, at, from) : site;
    }

    private SiteDefect? Named(string id) =>
        find(id) is var (reported, judged) ? new(reported, judged, LineCall.Of(reported, judged, structure)) : null;

    private DigSite Located(DigSite site, double atM, double startM)
    {
        const double step = 0.001;
        var joint = Listed(Joint.At(welds, atM));
        return site with
        {
            Joint = joint,
            JointBefore = joint is null ? null : Listed(Joint.At(welds, joint.FromM - step)),
            JointAfter = joint is null ? null : Listed(Joint.At(welds, joint.ToM + step)),
            MarkerBefore = landmarks.LastOrDefault(landmark => landmark.IsAboveGround && landmark.DistanceM <= startM),
            MarkerAfter = landmarks.FirstOrDefault(landmark => landmark.IsAboveGround && landmark.DistanceM > startM),
            Fittings = [.. landmarks.Where(landmark => !landmark.IsAboveGround && Math.Abs(landmark.DistanceM - startM) <= NearbyM)
                .OrderBy(landmark => Math.Abs(landmark.DistanceM - startM))],
            Coordinates = site.Defects is [{ Reported: { LatitudeDeg: { } latitude, LongitudeDeg: { } longitude } }, ..]
                ? (latitude, longitude)
                : OnRoute(atM),
        };

        static Joint? Listed(Joint joint) => joint.Start is null ? null : joint;
    }

    private (double, double)? OnRoute(double atM)
    {
        var next = Sorted.CountBefore(route, point => point.DistanceM <= atM);
        if (next == 0 || next == route.Count || route[next].DistanceM - route[next - 1].DistanceM > LongestChordM) return null;
        var (before, after) = (route[next - 1], route[next]);
        var share = (atM - before.DistanceM) / (after.DistanceM - before.DistanceM);
        return (double.Lerp(before.LatitudeDeg!.Value, after.LatitudeDeg!.Value, share),
            double.Lerp(before.LongitudeDeg!.Value, after.LongitudeDeg!.Value, share));
    }
}
