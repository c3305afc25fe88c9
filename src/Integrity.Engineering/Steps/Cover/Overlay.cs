namespace Integrity.Engineering.Inspections;

/// <summary>One inspection laid over a later one: where its places are in the later distances, and what is not seen again.</summary>
internal sealed class Overlay
{
    // Two odometers on one stretch differ by less than this.
    private const double DriftM = 50;
    private const double DriftShare = 0.03;

    // What it takes to believe that runs with quite different distances are of one stretch.
    private const int FewestPairs = 3;
    private const double LeastPaired = 0.3;
    private const int FewestJointLengths = 10;

    private readonly RunMatch? match;
    private ILookup<int, int>? continuations;

    /// <param name="earlier">The inspection that is laid over the other.</param>
    /// <param name="match">Null where the two have nothing in common, so that the distances stand as given.</param>
    public Overlay(ToolRun earlier, RunMatch? match)
    {
        this.match = match;
        Unseen = [.. match?.Unseen ?? Enumerable.Range(0, earlier.Run.Defects.Count)];
    }

    public bool IsMatched => match is not null;

    /// <summary>The earlier defects that no later call continues, by index.</summary>
    public HashSet<int> Unseen { get; }

    public static bool IsWithinDrift(double oneM, double otherM) => Math.Abs(otherM - oneM) <= DriftM + DriftShare * Math.Abs(oneM);

    /// <summary>False where a run has been moved far on weak evidence, as when two stretches have joints of the same lengths.</summary>
    public static bool IsBelievable(RunMatch match, ToolRun earlier)
    {
        bool StaysPut(double at) => IsWithinDrift(at, match.Map.Map(at).LaterM);
        if (earlier.Range is not { } range || (StaysPut(range.FromM) && StaysPut(range.ToM))) return true;

        var pairs = match.Partners.Count(partner => partner is { Index: not null, Confidence: >= RunDifference.SureConfidence });
        if (pairs >= FewestPairs && pairs >= LeastPaired * Math.Min(match.Earlier.Defects.Count, match.Later.Defects.Count)) return true;

        var anchors = match.Map.Anchors;
        var centimetres = anchors.Zip(anchors.Skip(1), (one, next) => Math.Round(100 * (next.LaterM - one.LaterM)));
        return match.Map.Basis == AlignmentBasis.JointLengths && centimetres.Distinct().Count() >= FewestJointLengths;
    }

    /// <summary>The later calls that continue an earlier defect, both by index.</summary>
    public IEnumerable<int> Continuing(int earlier) => (continuations ??= (match?.Partners ?? []).Index()
        .SelectMany(later => later.Item?.All ?? [], (later, index) => (Earlier: index, Later: later.Index))
        .ToLookup(pair => pair.Earlier, pair => pair.Later))[earlier];

    public Extent Map(Extent stretch)
    {
        if (match is null) return stretch;
        var (one, other) = (match.Map.Map(stretch.FromM).LaterM, match.Map.Map(stretch.ToM).LaterM);
        return new(Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>From end to end in the later distances; null where it has no distance.</summary>
    public Extent? SpanOf(Defect defect) => defect.DistanceM is { } start && double.IsFinite(start)
        ? Map(new Extent(start, start + (defect.Orientation == Orientation.Circumferential ? 0 : (defect.LengthMm ?? 0) / 1000)))
        : null;

    /// <summary>The defect where the later run would have put it.</summary>
    public Defect Placed(Defect defect) => match is null ? defect : defect with
    {
        DistanceM = SpanOf(defect) is { } span ? Math.Round(span.FromM, 4) : defect.DistanceM,
        AngleDeg = defect.AngleDeg is { } angle ? Math.Round((match.Clock.Map(angle) % 360 + 360) % 360, 1) : null,
    };
}
