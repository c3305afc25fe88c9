namespace Integrity.Host.CommandLine;

/// <summary>Plain aligned text for the terminal.</summary>
internal static class Columns
{
    private const int Width = 100;

    /// <summary>A heading that starts with '>' aligns its column to the right. The last column wraps.</summary>
    public static void Print(string[] headings, IEnumerable<string?[]> rows)
    {
        List<string[]> lines = [[.. headings.Select(heading => heading.TrimStart('>'))], .. rows.Select(row => row.Select(Plain).ToArray())];
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        foreach (var line in lines)
        {
            var lead = line[..^1].Select((cell, column) =>
                (headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])) + "  ");
            Wrap(string.Concat(lead), line[^1]);
        }
    }

    public static void Field(string label, string? text) => Wrap($"  {label,-17}", Plain(text));

    public static void Line(string text) => Wrap("", Plain(text));

    private static void Wrap(string lead, string text)
    {
        var (line, room) = ("", Math.Max(Width - lead.Length, 40));
        foreach (var word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > room)
            {
                Console.WriteLine(lead + line);
                (lead, line) = (new string(' ', lead.Length), "");
            }

            line += line.Length == 0 ? word : " " + word;
        }

        Console.WriteLine((lead + line).TrimEnd());
    }

    // Users' text must not steer the terminal.
    private static string Plain(string? text) => string.Concat((text ?? "").Select(c => char.IsControl(c) ? ' ' : c));
}
