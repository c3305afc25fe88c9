using Integrity.Reports.Content;
using Integrity.Reports.Terminal;

namespace Integrity.Host.CommandLine;

/// <summary>Lists and lines for the terminal. Ids and paths are there to be copied, so a line grows before one is broken.</summary>
internal static class Columns
{
    private const int Width = 100;

    /// <summary>A heading that starts with '>' aligns its column to the right. The last column wraps.</summary>
    public static void Print(string[] headings, IEnumerable<string?[]> rows) => Print(Console.Out, headings, rows);

    public static void Print(TextWriter output, string[] headings, IEnumerable<string?[]> rows)
    {
        var table = new Table(
            [.. headings.Select(heading => new Column(heading.TrimStart('>'), IsNumber: heading.StartsWith('>')))],
            [.. rows.Select(row => Array.ConvertAll(row, text => new Cell(text)))]);
        new TerminalWriter(output, Width, useColour: false).WriteList(table);
    }

    public static void Field(string label, string? text) => Wrap($"  {label,-17}", text);

    public static void Line(string text) => Wrap("", text);

    private static void Wrap(string lead, string? text)
    {
        var clean = PlainText.Clean(text);
        var room = TerminalWriter.RoomForWholeWords(Width - lead.Length, [clean]);
        foreach (var (index, line) in PlainText.Wrap(clean, room, line => line.Length).Index())
            Console.WriteLine(((index == 0 ? lead : new string(' ', lead.Length)) + line).TrimEnd());
    }
}
