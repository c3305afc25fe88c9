namespace Integrity.Reports.Content;

internal static class ColumnWidths
{
    /// <summary>
    /// Each column gets its longest cell where all fit. Otherwise the headers wrap first, then unusually long cells, then the
    /// widest columns. A word is broken only when the columns' longest words do not fit side by side.
    /// </summary>
    public static double[] Fit(Table table, double available, Func<string, double> measure)
    {
        var count = table.Columns.Count;
        var (words, usual, cells, wholes) = (new double[count], new double[count], new double[count], new double[count]);
        for (var index = 0; index < count; index++)
        {
            var header = table.Columns[index].Header;
            var texts = table.Rows.Select(row => row[index].Text ?? "").Where(text => text.Length > 0).ToList();
            var lengths = texts.Select(measure).DefaultIfEmpty().Order().ToList();
            var longestWord = texts.Append(header).SelectMany(text => text.Split(' ')).Distinct().Max(measure);
            words[index] = count > 1 ? Math.Min(longestWord, available * 0.6) : longestWord;
            usual[index] = Math.Max(words[index], lengths.Last(length => length <= 2 * lengths[lengths.Count / 2]));
            cells[index] = Math.Max(words[index], lengths[^1]);
            wholes[index] = Math.Max(cells[index], measure(header));
        }

        if (cells.Sum() <= available) return Level(cells, wholes, available);
        if (usual.Sum() <= available) return Level(usual, cells, available);
        return words.Sum() <= available ? Level(words, usual, available) : Level(new double[count], words, available);
    }

    // Raises a common ceiling until the space is used, so narrow columns are served in full before wide ones.
    private static double[] Level(double[] least, double[] most, double available)
    {
        double[] Under(double ceiling) => [.. least.Select((low, index) => Math.Clamp(ceiling, low, most[index]))];

        if (most.Sum() <= available) return most;
        var (low, high) = (0.0, available);
        for (var step = 0; step < 40; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Under(middle).Sum() <= available ? (middle, high) : (low, middle);
        }

        return Under(low);
    }
}
