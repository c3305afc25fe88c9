using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <summary>The comment lines that a data logger writes above its record.</summary>
/// <param name="Lines">How many lines to pass over.</param>
/// <param name="MarkLength">Where the header is itself written as a comment, the length of its mark.</param>
internal readonly partial record struct Preamble(int Lines, int MarkLength)
{
    public static Preamble Of(string start)
    {
        var lines = start.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        var count = lines.TakeWhile(line => string.IsNullOrWhiteSpace(line) || Mark().IsMatch(line)).Count();
        var last = Array.FindLastIndex(lines[..count], Mark().IsMatch);
        if (last < 0 || count == lines.Length) return default;

        var mark = Mark().Match(lines[last]).Length;
        return NamesColumns(lines[last][mark..], lines[count]) ? new Preamble(last, mark) : new Preamble(count, 0);
    }

    private static bool NamesColumns(string comment, string next)
    {
        var separator = DelimitedText.Separators.FirstOrDefault(next.Trim().Contains, ' ');
        string[] Cells(string line) => line.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        var (names, readings) = (Cells(comment), Cells(next));
        var namesOneColumn = readings.Length == 1 && comment.TrimEnd() is [.., ']' or ')'];
        return comment.Count('"') % 2 == 0 && readings.Any(Header.LooksNumeric)
            && !names.Any(Header.LooksNumeric) && (names.Length == readings.Length || namesOneColumn);
    }

    // A "#" that a separator follows heads a column of row numbers.
    [GeneratedRegex(@"^ *(?:[#%!]+|//)(?![,;\t|]|N/A) *")]
    private static partial Regex Mark();
}
