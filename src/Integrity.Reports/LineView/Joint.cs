using Integrity.Engineering.Inspections;

namespace Integrity.Reports.LineView;

/// <summary>One length of pipe, from girth weld to girth weld.</summary>
/// <param name="FromM">Its upstream weld.</param>
/// <param name="ToM">Its downstream weld.</param>
/// <param name="Start">The upstream weld's row. Null where no welds bound the place, so that the stretch is only a frame.</param>
internal sealed record Joint(double FromM, double ToM, GirthWeld? Start)
{
    private const double FrameM = 12;

    // Welds further apart than this have others between them that the file does not list.
    private const double LongestM = 30;

    public double LengthM => ToM - FromM;

    public static Joint At(IReadOnlyList<GirthWeld> welds, double atM)
    {
        var next = Sorted.CountBefore(welds, weld => weld.DistanceM <= atM);
        var (before, after) = (next > 0 ? welds[next - 1] : null, next < welds.Count ? welds[next] : null);
        if (after?.DistanceM - before?.DistanceM <= LongestM) return new(before!.DistanceM, after!.DistanceM, before);

        var origin = before?.DistanceM ?? after?.DistanceM ?? 0;
        var from = origin + Math.Floor((atM - origin) / FrameM) * FrameM;
        return new(from, Math.Min(from + FrameM, after?.DistanceM ?? double.PositiveInfinity), null);
    }
}

/// <summary>A joint unrolled, with the calls of every run that reach into it.</summary>
internal sealed record JointView(
    Joint Joint, int Defects, IReadOnlyList<ShownCall> Calls, IReadOnlyList<Band> Repairs, IReadOnlyList<Landmark> Landmarks)
{
    private const int MostCalls = 1_000;

    public static JointView Of(Line line, double atM, double years = 0)
    {
        var joint = Joint.At(line.Facts.Welds, atM);
        var touching = line.Runs.Select(run => run.Touching(joint.FromM, joint.ToM)).ToList();
        return new JointView(
            joint,
            touching[0].Count,
            [.. touching.SelectMany((places, run) => places.Take(MostCalls).Select(place => ShownCall.Of(line, run, place, years)))],
            [.. line.Facts.Bands.Where(band => band.Lane == Lane.Work && band.ToM >= joint.FromM && band.FromM <= joint.ToM)],
            [.. line.Facts.Landmarks.Where(landmark => landmark.DistanceM >= joint.FromM && landmark.DistanceM <= joint.ToM)]);
    }
}
