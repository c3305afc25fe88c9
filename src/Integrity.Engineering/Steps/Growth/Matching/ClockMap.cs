namespace Integrity.Engineering.Growth;

/// <summary>Turns the earlier run's angles into the later run's. A tool may ride rotated, or count the hours looking upstream.</summary>
internal readonly record struct ClockMap(bool IsMirrored, double RotationDeg)
{
    private const int Bins = 72;
    private const int Smoothing = 3;
    private const double NearM = 0.3;
    private const int MostNeighbours = 12;

    public double Map(double angle) => (IsMirrored ? -angle : angle) + RotationDeg;

    /// <summary>Pairs at the same distance vote. Anything but the plain reading needs a clear lead.</summary>
    public static ClockMap Find(Spot[] earlier, double[] along, Spot[] later, bool expectMirror)
    {
        double[][] votes = [new double[Bins], new double[Bins]];
        foreach (var spot in later.Where(spot => !double.IsNaN(spot.AngleDeg)))
        {
            var (from, to) = (Robust.FirstFrom(along, spot.AlongM - NearM), Robust.FirstFrom(along, spot.AlongM + NearM));
            for (var index = from; index < to && to - from <= MostNeighbours; index++)
            {
                if (double.IsNaN(earlier[index].AngleDeg)) continue;
                votes[0][Bin(spot.AngleDeg - earlier[index].AngleDeg)] += 1.0 / (to - from);
                votes[1][Bin(spot.AngleDeg + earlier[index].AngleDeg)] += 1.0 / (to - from);
            }
        }

        var plain = new ClockMap(expectMirror, 0);
        var best = Enumerable.Range(0, 2 * Bins)
            .Select(index => new ClockMap(index >= Bins, Robust.Turn(index % Bins * 360.0 / Bins))).MaxBy(Support);
        return Support(best) - Support(plain) > 2.5 * Math.Sqrt(Support(best) + Support(plain)) ? best : plain;

        double Support(ClockMap map) =>
            Enumerable.Range(Bin(map.RotationDeg) - Smoothing, 2 * Smoothing + 1)
                .Sum(bin => votes[map.IsMirrored ? 1 : 0][(bin + Bins) % Bins]);
    }

    private static int Bin(double degrees) => ((int)Math.Round(degrees * Bins / 360) % Bins + Bins) % Bins;
}
