namespace Integrity.Reports.Plots;

internal static class Thinning
{
    public const int Worst = 500;
    public const int Untouched = Across * Down;
    private const int Across = 100;
    private const int Down = 40;

    /// <summary>
    /// Keeps the <see cref="Worst"/> most severe items, and the most severe in each cell of a grid over the plot, so that
    /// every occupied spot still shows its worst. The order is kept. A small set comes back whole.
    /// </summary>
    public static IReadOnlyList<T> Keep<T>(IReadOnlyList<T> items, Func<T, (double X, double Y)> place, Func<T, double> severity)
    {
        if (items.Count <= Untouched) return items;

        var (left, right, bottom, top) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        foreach (var (x, y) in items.Select(place))
            (left, right, bottom, top) = (Math.Min(left, x), Math.Max(right, x), Math.Min(bottom, y), Math.Max(top, y));

        var worst = new PriorityQueue<int, double>();
        var cells = new (int Index, double Severity)?[Across * Down];
        for (var index = 0; index < items.Count; index++)
        {
            var (x, y) = place(items[index]);
            var score = severity(items[index]);
            if (worst.Count < Worst) worst.Enqueue(index, score);
            else worst.EnqueueDequeue(index, score);

            ref var cell = ref cells[Step(x, left, right, Across) * Down + Step(y, bottom, top, Down)];
            if (cell is null || score > cell.Value.Severity) cell = (index, score);
        }

        var inCells = cells.Where(cell => cell is not null).Select(cell => cell!.Value.Index);
        return [.. inCells.Union(worst.UnorderedItems.Select(item => item.Element)).Order().Select(index => items[index])];
    }

    private static int Step(double value, double low, double high, int steps) =>
        high > low ? Math.Clamp((int)((value - low) / (high - low) * steps), 0, steps - 1) : 0;
}
