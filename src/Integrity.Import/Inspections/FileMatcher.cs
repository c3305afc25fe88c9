using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>The structure that a file is for, or else those that it could be for.</summary>
internal sealed record FileMatch(string? StructureId, IReadOnlyList<string> Candidates);

/// <summary>Finds a structure's id in the name of a file or of its folder. Case, and the marks between words, do not count.</summary>
internal sealed partial class FileMatcher(IEnumerable<string> ids)
{
    private readonly ILookup<string, string> byWords = ids.ToLookup(id => string.Join(' ', Words(id)));

    public FileMatch Match(string path)
    {
        var steps = path.Split('/', '\\');
        var found = In(Path.GetFileNameWithoutExtension(steps[^1])).Concat(steps is [.., var folder, _] ? In(folder) : []).ToList();
        List<string> candidates = [.. found.Select(each => each.Id).Distinct().Order(StringComparer.Ordinal)];
        return new(candidates is [var only] && found.Exists(each => each.IsSure) ? only : null, candidates);
    }

    private static string[] Words(string text) => [.. Word().Matches(text.ToUpperInvariant()).Select(word => word.Value)];

    private IEnumerable<(string Id, bool IsSure)> In(string name)
    {
        // A date is no part of an id: "line-2025-01-31" does not name "line-2025". An empty word keeps its place.
        string[] words = [.. Date().Split(name).SelectMany(part => Words(part).Append(""))];

        var spans = (from start in Enumerable.Range(0, words.Length)
                     from end in Enumerable.Range(start + 1, words.Length - start)
                     from id in byWords[string.Join(' ', words[start..end])]
                     select (Id: id, Start: start, End: end)).ToList();

        // "line-24-north" holds "line-24" too, and means the longer.
        return spans.Where(span => !spans.Exists(other => other.Start <= span.Start && other.End >= span.End
                && other.End - other.Start > span.End - span.Start))
            .Select(span => (span.Id, StandsAlone(words, span.Start, span.End)));
    }

    /// <summary>"line-24b" and "12-line-24" may name structures that are not registered, and the 1 of "run-1" names none.</summary>
    private static bool StandsAlone(string[] words, int start, int end)
    {
        static bool IsMark(string word) => word.Length == 1 || (word is [>= '0' and <= '9', ..] && Dates.YearIn(word) is null);

        var isBare = words[start..end] is [{ Length: 1 }] || words[start..end].All(word => char.IsDigit(word[0]));
        var before = start > 0 ? words[start - 1] : "";
        return !IsMark(before) && !IsMark(words[end]) && !(isBare && before.Length > 0);
    }

    [GeneratedRegex(@"(?<![0-9])(?:(?:19|20)[0-9]{2}[-_.]?[01][0-9][-_.]?[0-3][0-9]|[0-3][0-9]\.[01][0-9]\.(?:19|20)[0-9]{2})(?![0-9])")]
    private static partial Regex Date();

    [GeneratedRegex(@"\p{L}+|\p{N}+")]
    private static partial Regex Word();
}
