using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <param name="Index">From 0.</param>
/// <param name="Header">As written, on one line.</param>
/// <param name="Name">The header's words in lower case, without the unit: "log dist".</param>
/// <param name="Unit">The usual symbol of a unit that we know, or else whatever stood in square brackets.</param>
internal sealed partial record Column(int Index, string Header, string Name, string? Unit)
{
    /// <summary>In a header of several rows, the name that stands over this column and its neighbours. The header starts with it.</summary>
    public string? Group { get; init; }

    /// <summary>As it would be named without its group.</summary>
    public Column Alone() => Group is null ? this : Of(Index, Header[Group.Length..]);

    /// <summary>The letter that a spreadsheet shows.</summary>
    public string Letter => LetterOf(Index);

    public string Label => Header.Length == 0 ? $"column {Letter}" : $"column \"{Header}\"";

    /// <summary>The unit, or else the text in closing round brackets, as in "Load (kN)".</summary>
    public string? UnitOrRemark => Unit ?? (Remark().Match(Header) is { Success: true } remark ? remark.Groups[1].Value.Trim() : null);

    public static Column Of(int index, string header)
    {
        header = string.Join(' ', header.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var (name, unit) = HeaderText.Split(header);
        return new Column(index, header, name, unit);
    }

    /// <summary>Whether it has one of the names, with or without its unit, whatever the case and punctuation.</summary>
    public bool Is(params IEnumerable<string> names)
    {
        string[] keys = [HeaderText.Key(Name), HeaderText.Key(Header), HeaderText.Key(Remark().Replace(Header, ""))];
        return names.Any(name => HeaderText.Key(name) is { Length: > 0 } key && keys.Contains(key));
    }

    private static string LetterOf(int index) => (index < 26 ? "" : LetterOf(index / 26 - 1)) + (char)('A' + index % 26);

    [GeneratedRegex(@"\(([^()]*)\)$")]
    private static partial Regex Remark();
}
