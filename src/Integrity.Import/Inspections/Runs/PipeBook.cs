using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>
/// The joint, wall and strength at each place, carried forward from the rows that state them, whatever the order of the rows.
/// </summary>
internal sealed class PipeBook
{
    private const double SameWeldM = 0.05;
    private const double ShortestPipeM = 0.3;
    private readonly List<PipeMark> stated = [];
    private readonly double[] distances;
    private readonly Dictionary<string, PipeMark> byJoint = [];

    public PipeBook(IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        var marks = listings.SelectMany(listing => listing.Marks)
            .Select(mark => mark is { DistanceM: null, Joint: { } joint } && jointStarts.TryGetValue(joint, out var start)
                ? mark with { DistanceM = start } : mark)
            .ToList();
        foreach (var mark in marks.Where(mark => mark is { IsImplied: false, DistanceM: not null }).OrderBy(mark => mark.DistanceM))
        {
            var before = stated.LastOrDefault();
            var sameJoint = !mark.IsWeld || mark.DistanceM - before?.DistanceM < SameWeldM;
            stated.Add(mark with
            {
                Joint = mark.Joint ?? (sameJoint ? before?.Joint : null),
                WallMm = mark.WallMm ?? before?.WallMm,
                YieldMPa = mark.YieldMPa ?? before?.YieldMPa,
                TensileMPa = mark.TensileMPa ?? before?.TensileMPa,
            });
        }

        distances = [.. stated.Select(mark => mark.DistanceM!.Value)];
        foreach (var mark in stated.Where(mark => mark.IsWeld).Concat(marks).Where(mark => mark.Joint is not null))
            byJoint.TryAdd(mark.Joint!, mark);
        Welds = WeldsOf(stated.Exists(mark => mark.IsWeld)
            ? stated.Where(mark => mark.IsWeld) : marks.Where(mark => mark is { IsImplied: true, DistanceM: not null }));
    }

    public IReadOnlyList<GirthWeld> Welds { get; }

    /// <summary>The changes of wall or steel between the listed welds. One just before a weld only announces that weld's pipe.</summary>
    public List<GirthWeld> Changes() =>
    [
        .. stated.Where((mark, at) => !mark.IsWeld && (mark.WallMm ?? mark.YieldMPa) is not null
                && (at == 0 || (mark.WallMm, mark.YieldMPa) != (stated[at - 1].WallMm, stated[at - 1].YieldMPa))
                && (at + 1 == stated.Count || distances[at + 1] - distances[at] >= ShortestPipeM))
            .Select(mark => new GirthWeld(Math.Round(mark.DistanceM!.Value, 6), mark.Joint, mark.WallMm) { YieldMPa = mark.YieldMPa }),
    ];

    public PipeMark? At(double? distance, string? joint)
    {
        var named = joint is null ? null : byJoint.GetValueOrDefault(joint);
        if (distance is not { } known) return named;
        var at = Array.BinarySearch(distances, known);
        if (at < 0) at = ~at - 1;
        while (at >= 0 && at + 1 < distances.Length && distances[at + 1] == known) at++;
        if (at < 0) return named;

        // A flaw that starts just before its own weld belongs to the joint that the row names.
        return joint is null || stated[at].Joint == joint ? stated[at]
            : named is { WallMm: not null } && (named.IsImplied || Math.Abs(named.DistanceM - known ?? 0) < 1) ? named
            : stated[at];
    }

    private static List<GirthWeld> WeldsOf(IEnumerable<PipeMark> marks)
    {
        var (welds, last) = (new List<GirthWeld>(), default(PipeMark));
        foreach (var mark in marks.OrderBy(mark => mark.DistanceM))
        {
            // The same weld may stand on several sheets, or be implied by several rows.
            var repeated = last is not null && (mark.DistanceM == last.DistanceM
                || (mark.Joint == last.Joint
                    && mark.DistanceM - last.DistanceM < (mark.IsImplied ? 0.3 : mark.Joint is null ? 0.005 : SameWeldM)));
            if (!repeated)
                welds.Add(new GirthWeld(Math.Round(mark.DistanceM!.Value, 6), mark.Joint, mark.WallMm) { YieldMPa = mark.YieldMPa });
            last = mark;
        }

        return welds;
    }
}
