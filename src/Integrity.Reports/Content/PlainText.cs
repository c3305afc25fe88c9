using System.Globalization;
using System.Text;

namespace Integrity.Reports.Content;

/// <summary>Makes users' text safe to show, and breaks it into lines.</summary>
internal static class PlainText
{
    /// <summary>Control characters become spaces, and invisible ones go: they can steer a terminal or reorder what is shown.</summary>
    public static string Clean(string? text)
    {
        if (text is null) return "";
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~')) return text;

        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var category = Rune.GetUnicodeCategory(rune);
            if (category is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator)
                clean.Append(' ');
            else if (category is UnicodeCategory.OtherNotAssigned) clean.Append('\uFFFD');
            else if (category is not UnicodeCategory.Format) clean.Append(rune.ToString());
        }

        return clean.ToString();
    }

    /// <summary>Breaks at spaces, and inside a word only where it is wider than a line. There is always at least one line.</summary>
    public static List<string> Wrap(string text, double width, Func<string, double> measure)
    {
        var lines = new List<string>();
        var line = "";
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var joined = line.Length == 0 ? word : $"{line} {word}";
            if (measure(joined) <= width)
            {
                line = joined;
                continue;
            }

            if (line.Length > 0) lines.Add(line);
            line = measure(word) <= width ? word : Split(word, width, measure, lines);
        }

        lines.Add(line);
        return lines;
    }

    /// <summary>One line, ending in an ellipsis where the text was too long for it.</summary>
    public static string Shorten(string text, double width, Func<string, double> measure) =>
        measure(text) <= width ? text : Wrap(text, width - measure("…"), measure)[0] + "…";

    private static string Split(string word, double width, Func<string, double> measure, List<string> lines)
    {
        var piece = "";
        foreach (var rune in word.EnumerateRunes())
        {
            if (piece.Length > 0 && measure(piece + rune) > width)
            {
                lines.Add(piece);
                piece = "";
            }

            piece += rune;
        }

        return piece;
    }
}
