namespace Integrity.Host.Inspections;

/// <summary>Prints rows of text in aligned columns.</summary>
internal static class TextColumns
{
    private const int Widest = 44;

    public static void Write(TextWriter output, string[] headings, IEnumerable<string?[]> rows)
    {
        var lines = rows.Prepend(headings).Select(row => row.Select(Fit).ToArray()).ToList();
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        foreach (var line in lines)
            output.WriteLine(("  " + string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd());
    }

    // Text from a file must not be able to steer the terminal.
    private static string Fit(string? text)
    {
        text = string.Concat((text ?? "").Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > Widest ? text[..(Widest - 1)] + "…" : text;
    }
}
