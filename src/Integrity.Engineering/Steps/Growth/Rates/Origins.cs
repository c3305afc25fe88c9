namespace Integrity.Engineering.Growth;

/// <summary>How deep, at the most, a call without a history was at the run before.</summary>
internal sealed class Origins
{
    // An earlier call this close may be the same corrosion, boxed or placed differently.
    private const double NearM = 0.1;
    private const double NearDeg = 30;
    private const double LongestReachM = 2;
    private const double MarginM = 25;

    private readonly Structure structure;
    private readonly double threshold;
    private readonly (double From, double To) covered = (double.MinValue, double.MaxValue);
    private readonly List<(double From, double To)> holes;
    private readonly ReferencePoint reference;
    private readonly double[] centres;
    private readonly (double HalfLengthM, double AngleDeg, double DepthMm)[] calls;

    public Origins(Structure structure, RunMatch match)
    {
        (this.structure, reference) = (structure, match.References.Later);
        threshold = ToolReadings.ThresholdOf(structure, match.Earlier);

        // A list of defects alone does not say where the run began and ended.
        var range = match.Earlier.Cover?.Range?.Value
            ?? (match.Earlier is { Welds.Count: > 1, FromM: { } from, ToM: { } to } ? new Extent(from, to) : null);
        if (range is { } known) covered = Mapped(known.FromM - MarginM, known.ToM + MarginM);
        holes = [.. (match.Earlier.Cover?.Missing ?? []).Select(hole => Mapped(hole.FromM, hole.ToM))];

        var losses = match.Earlier.Defects.Where(defect => defect is { IsMetalLoss: true, DistanceM: not null }).ToArray();
        centres = Array.ConvertAll(losses, match.CentreInLater);
        calls = Array.ConvertAll(
            losses, loss => ((loss.LengthMm ?? 0) / 2000, match.Clock.Map(loss.AngleDeg ?? double.NaN), Track.DepthOf(loss) ?? 0));
        Array.Sort(centres, calls);

        (double, double) Mapped(double fromM, double toM)
        {
            var (one, other) = (match.Map.Map(fromM).LaterM, match.Map.Map(toM).LaterM);
            return (Math.Min(one, other), Math.Max(one, other));
        }
    }

    /// <summary>Whether the earlier run had data at a place in the later run's distances.</summary>
    public bool WasSeen(double? distanceM) =>
        !(distanceM < covered.From || distanceM > covered.To || holes.Exists(hole => distanceM >= hole.From && distanceM <= hole.To));

    public bool WasLookedFor(Defect defect) => defect.IsManufacturing != true && WasSeen(defect.DistanceM);

    public double ThresholdMm(Defect defect) => threshold * FlawSizes.Wall(structure, defect);

    /// <summary>The deepest earlier call near it, or the earlier run's reporting threshold.</summary>
    public double DepthBeforeMm(Defect defect)
    {
        var deepest = ThresholdMm(defect);
        if (defect.DistanceM is null) return deepest;
        var spot = Spot.Of(defect, 0).ReportedAt(reference, isReversed: false);
        var reach = spot.AlongExtentM / 2 + NearM;
        for (var index = Robust.FirstFrom(centres, spot.AlongM - reach - LongestReachM); index < centres.Length; index++)
        {
            if (centres[index] > spot.AlongM + reach + LongestReachM) break;
            var isElsewhereAround = Math.Abs(Robust.Turn(spot.AngleDeg - calls[index].AngleDeg)) > NearDeg;
            if (!isElsewhereAround && Math.Abs(centres[index] - spot.AlongM) <= reach + calls[index].HalfLengthM)
                deepest = Math.Max(deepest, calls[index].DepthMm);
        }

        return deepest;
    }
}
