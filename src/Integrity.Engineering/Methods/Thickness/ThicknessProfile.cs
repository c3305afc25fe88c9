namespace Integrity.Engineering.Thickness;

/// <summary>A critical thickness profile: the least reading at each station, joined by straight lines.</summary>
internal sealed class ThicknessProfile
{
    /// <summary>The search over stretches takes the square of this. A longer profile keeps the least of neighbouring stations.</summary>
    private const int MostStations = 400;

    private readonly double[] areaTo;

    public ThicknessProfile(IReadOnlyList<double> mm, double spacingMm)
    {
        var merged = (mm.Count + MostStations - 1) / MostStations;
        Mm = [.. mm.Chunk(merged).Select(stations => stations.Min())];
        SpacingMm = spacingMm * merged;
        areaTo = new double[Mm.Count];
        for (var station = 1; station < Mm.Count; station++)
            areaTo[station] = areaTo[station - 1] + SpacingMm * (Mm[station - 1] + Mm[station]) / 2;
    }

    public IReadOnlyList<double> Mm { get; }

    public double SpacingMm { get; }

    public double LengthMm => SpacingMm * (Mm.Count - 1);

    /// <summary>The wall around the thin area, as far as the readings show it.</summary>
    public double EdgeMm => Math.Min(Mm[0], Mm[^1]);

    /// <summary>The profiles across a grid and down it. A line with no reading takes the grid's least.</summary>
    public static (ThicknessProfile Across, ThicknessProfile Down) Of(ThicknessGrid grid)
    {
        var least = grid.Mm.Min(row => row.Min())!.Value;
        var across = Enumerable.Range(0, grid.Mm[0].Count).Select(column => grid.Mm.Min(row => row[column]) ?? least);
        return (new([.. across], grid.AcrossMm), new([.. grid.Mm.Select(row => row.Min() ?? least)], grid.DownMm));
    }

    public double MeanBetween(double fromMm, double toMm) => (AreaTo(toMm) - AreaTo(fromMm)) / (toMm - fromMm);

    /// <summary>The mean over a length, placed where it is least. Nothing is assumed of the metal beyond the readings.</summary>
    public double LeastMean(double lengthMm)
    {
        var window = Math.Min(lengthMm, LengthMm);
        if (window is not > 0) return Mm.Min();

        // Between the places where an end of the window meets a station, the mean is a parabola: least where both ends are equally thick.
        var starts = Enumerable.Range(0, Mm.Count).SelectMany(station => new[] { station * SpacingMm, station * SpacingMm - window })
            .Select(start => Math.Clamp(start, 0, LengthMm - window)).Order().ToList();
        var least = starts.Min(start => MeanBetween(start, start + window));
        foreach (var (first, second) in starts.Zip(starts.Skip(1)))
        {
            var (before, after) = (At(first + window) - At(first), At(second + window) - At(second));
            if (before >= 0 || after <= 0) continue;
            var level = first + (second - first) * before / (before - after);
            least = Math.Min(least, MeanBetween(level, level + window));
        }

        return least;
    }

    /// <summary>From the last station before the wall first falls below a thickness, to the first after it last does.</summary>
    public double ExtentBelow(double wallMm)
    {
        var thin = Enumerable.Range(0, Mm.Count).Where(station => Mm[station] < wallMm).ToList();
        return thin.Count == 0 ? 0 : SpacingMm * (Math.Min(Mm.Count - 1, thin[^1] + 1) - Math.Max(0, thin[0] - 1));
    }

    /// <summary>Every stretch from one station to a later one.</summary>
    public IEnumerable<(double LengthMm, double MeanMm)> Stretches()
    {
        for (var first = 0; first < Mm.Count; first++)
        {
            for (var last = first + 1; last < Mm.Count; last++)
            {
                var length = SpacingMm * (last - first);
                yield return (length, (areaTo[last] - areaTo[first]) / length);
            }
        }
    }

    private int StationBefore(double atMm) => Math.Clamp((int)(atMm / SpacingMm), 0, Mm.Count - 2);

    private double At(double atMm)
    {
        var station = StationBefore(atMm);
        return double.Lerp(Mm[station], Mm[station + 1], atMm / SpacingMm - station);
    }

    private double AreaTo(double atMm)
    {
        var station = StationBefore(atMm);
        return areaTo[station] + (atMm - station * SpacingMm) * (Mm[station] + At(atMm)) / 2;
    }
}
