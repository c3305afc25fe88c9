namespace Integrity.Import.Tables;

/// <summary>What databases and statistics programs write for an empty cell. Each could also be a slip or a failed calculation.</summary>
internal static class NullMarks
{
    private static readonly HashSet<string> Marks = new(
        ["NaN", "NaT", "<NA>", @"\N", "<null>", "(null)", "-999", "-999.0", "-999.00", "-999.25", "-9999", "-9999.0", "-9999.00", "-99999"],
        StringComparer.OrdinalIgnoreCase);

    public static bool Has(string text) => text is [> '9' or < '0', _, ..] && Marks.Contains(text);

    /// <summary>A mark that stands once is no habit of the file.</summary>
    public static bool AreHabitOf(IEnumerable<Line> lines) => lines.SelectMany(line => line.Texts).Where(Has).Skip(1).Any();
}
