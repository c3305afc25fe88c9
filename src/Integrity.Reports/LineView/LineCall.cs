using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Reports.Documents;

namespace Integrity.Reports.LineView;

/// <summary>How a defect is drawn. A later value is graver.</summary>
internal enum Grade : byte
{
    /// <summary>A call of an earlier run.</summary>
    Earlier,
    Repaired,
    Monitored,
    Scheduled,
    NotAssessable,
    Immediate,
}

/// <summary>One defect in the few bytes that drawing it needs, so that a million fit in memory. NaN is a value that is not known.</summary>
internal readonly record struct LineCall
{
    // More than any severity of a result, so that the grade decides first.
    private const double GradeStep = 64;

    public double AtM { get; init; }

    public float AngleDeg { get; init; }

    public float LengthMm { get; init; }

    public float WidthMm { get; init; }

    /// <summary>Of the wall, or for a dent of the diameter.</summary>
    public float DepthPercent { get; init; }

    /// <summary>How fast <see cref="DepthPercent"/> rises. Only unrepaired metal loss has it.</summary>
    public float PercentPerYear { get; init; }

    public float GrowthMmPerYear { get; init; }

    public float Reserve { get; init; }

    /// <summary>By the end of the horizon.</summary>
    public float Pf { get; init; }

    /// <summary>The day's number, or 0.</summary>
    public int Due { get; init; }

    /// <summary>The same on the rows that are one flaw, or 0.</summary>
    public int Group { get; init; }

    public Grade Grade { get; init; }

    /// <summary>Also where it is drawn as immediate.</summary>
    public bool IsUnassessed { get; init; }

    private byte TypeNumber { get; init; }

    /// <summary>Its length runs round the pipe.</summary>
    public bool RunsAround { get; init; }

    public DefectType Type => (DefectType)TypeNumber;

    public float AlongMm => Known(RunsAround ? WidthMm : LengthMm);

    public float AroundMm => Known(RunsAround ? LengthMm : WidthMm);

    public double EndM => AtM + AlongMm / 1000;

    /// <summary>Higher is worse, in the order of every list of the worst. An earlier run's calls go by their depth.</summary>
    public double Severity { get; init; }

    public static Grade GradeOf(DefectResult result) => (result.Status, result.Stands.Class) switch
    {
        (DefectStatus.Repaired, _) => Grade.Repaired,
        (_, ResponseClass.Immediate) => Grade.Immediate,
        (DefectStatus.NotAssessable, _) => Grade.NotAssessable,
        (_, ResponseClass.Scheduled) => Grade.Scheduled,
        _ => Grade.Monitored,
    };

    /// <summary>As a run reported it, with no result.</summary>
    public static LineCall Of(Defect defect, Structure structure) => new()
    {
        AtM = defect.DistanceM ?? double.NaN,
        AngleDeg = Single(defect.AngleDeg),
        LengthMm = Single(defect.LengthMm),
        WidthMm = Single(defect.WidthMm),
        DepthPercent = Single(100 * defect.DepthMm / WholeMm(defect, structure)),
        GrowthMmPerYear = float.NaN,
        Reserve = float.NaN,
        Pf = float.NaN,
        Severity = defect.DepthMm ?? 0,
        TypeNumber = (byte)defect.Type,
        RunsAround = defect is { IsCrackLike: true, Orientation: Orientation.Circumferential },
    };

    public static LineCall Of(Defect defect, DefectResult result, Structure structure)
    {
        var grows = defect.IsMetalLoss && result is { Status: not DefectStatus.Repaired, RecoatedOn: null };
        var rate = grows ? result.Growth?.MeanMmPerYear ?? structure.Uncertainty.MeanGrowthMmPerYear : 0;
        return Of(defect, structure) with
        {
            PercentPerYear = Single(100 * rate / WholeMm(defect, structure)),
            GrowthMmPerYear = Single(result.Growth?.MeanMmPerYear),
            Reserve = Single(Findings.Reserve(result)),
            Pf = Single(result.PfByYear is [.., var last] ? last : null),
            Due = result.Stands.Due?.DayNumber ?? 0,
            Grade = GradeOf(result),
            Severity = GradeStep * (int)GradeOf(result) + Findings.Severity(result),
            IsUnassessed = result.Status == DefectStatus.NotAssessable,
        };
    }

    public float DepthAfter(double years) => Math.Min(100, DepthPercent + PercentPerYear * (float)years);

    private static double? WholeMm(Defect defect, Structure structure) =>
        defect.IsDent ? structure.Geometry.OuterDiameter?.Millimetres : defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    private static float Single(double? value) => value is { } known ? (float)known : float.NaN;

    private static float Known(float value) => float.IsNaN(value) ? 0 : value;
}

/// <summary>The calls of one run, in order of distance.</summary>
internal sealed record RunCalls(LineCall[] Calls, string[] Ids)
{
    /// <summary>No call reaches further than this from its start.</summary>
    public double LongestM { get; } = Calls.Length == 0 ? 0 : Calls.Max(call => call.AlongMm) / 1000.0;

    /// <summary>Those without a distance are left out.</summary>
    public static RunCalls Of(IEnumerable<(LineCall Call, string Id)> calls)
    {
        var placed = calls.Where(each => !double.IsNaN(each.Call.AtM)).ToArray();
        var order = Enumerable.Range(0, placed.Length).ToArray();
        Array.Sort(Array.ConvertAll(placed, each => each.Call.AtM), order);
        return new(Array.ConvertAll(order, index => placed[index].Call), Array.ConvertAll(order, index => placed[index].Id));
    }

    /// <summary>The places of the calls that start within the stretch, the last one excluded.</summary>
    public (int First, int End) Between(double fromM, double toM) =>
        (Sorted.CountBefore(Calls, call => call.AtM < fromM), Sorted.CountBefore(Calls, call => call.AtM <= toM));

    /// <summary>The places of the calls that reach into the stretch, the worst first.</summary>
    public List<int> Touching(double fromM, double toM)
    {
        var (first, end) = Between(fromM - LongestM, toM);
        return [.. Enumerable.Range(first, end - first).Where(place => Calls[place].EndM >= fromM)
            .OrderByDescending(place => Calls[place].Severity)];
    }
}

internal static class Sorted
{
    /// <summary>How many items pass, in a list where all that pass come first.</summary>
    public static int CountBefore<T>(IReadOnlyList<T> items, Func<T, bool> passes)
    {
        var (low, high) = (0, items.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (passes(items[middle])) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
