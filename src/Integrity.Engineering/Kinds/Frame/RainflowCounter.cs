namespace Integrity.Engineering.Fatigue;

/// <param name="Range">Peak to valley, in the unit of the series.</param>
/// <param name="Mean">Midway between the peak and the valley.</param>
/// <param name="Count">1 for a closed cycle, 0.5 for a half cycle.</param>
internal readonly record struct Cycle(double Range, double Mean, double Count);

/// <summary>Counts the cycles of a series as its readings arrive. It keeps only the turning points that are still open.</summary>
/// <remarks>
/// Source: ASTM E1049, rainflow counting, with the residue as half cycles.
/// Valid for: finite readings in time order.
/// Verified by: RainflowVerification.
/// </remarks>
internal sealed class RainflowCounter(Action<Cycle> counted)
{
    /// <summary>Leaves room for the cube of a range, summed over any record.</summary>
    public const double LargestReading = 1e90;

    private readonly List<double> open = [];
    private double extreme;
    private int direction;

    public void Add(double reading)
    {
        if (Math.Abs(reading) is not <= LargestReading)
            throw new ArgumentOutOfRangeException(nameof(reading), reading, "A reading must be a finite number.");

        if (open.Count == 0)
        {
            open.Add(extreme = reading);
            return;
        }

        // A plateau leaves the direction as it was, so the turn after it is still seen.
        if (reading == extreme) return;

        var heading = reading > extreme ? 1 : -1;
        if (heading == -direction) Turn(extreme);
        (extreme, direction) = (reading, heading);
    }

    /// <summary>Takes the last reading as a turning point and counts the residue. The counter is then empty.</summary>
    public void Finish()
    {
        if (direction != 0) Turn(extreme);
        for (var index = 1; index < open.Count; index++) Count(open[index - 1], open[index], 0.5);
        open.Clear();
        direction = 0;
    }

    private void Turn(double point)
    {
        while (open.Count >= 2)
        {
            // The standard compares two ranges that share an end. Comparing their other ends is the same test without
            // a subtraction, so rounding cannot break a tie differently in another unit.
            var (older, shared) = (open[^2], open[^1]);
            if (shared > older ? point > older : point < older) break;

            if (open.Count == 2)
            {
                Count(older, shared, 0.5);
                open.RemoveAt(0);
            }
            else
            {
                Count(older, shared, 1);
                open.RemoveRange(open.Count - 2, 2);
            }
        }

        open.Add(point);
    }

    private void Count(double from, double to, double count) => counted(new Cycle(Math.Abs(to - from), (from + to) / 2, count));
}
