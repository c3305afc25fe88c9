using System.Text;
using System.Text.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>The ideas in a text, and the words that the lexicon does not know.</summary>
internal sealed record Meaning(IReadOnlySet<string> Ideas, IReadOnlyList<string> Unknown)
{
    public bool Has(string idea) => Ideas.Contains(idea);

    public bool HasAny(params ReadOnlySpan<string> ideas)
    {
        foreach (var idea in ideas)
        {
            if (Has(idea)) return true;
        }

        return false;
    }
}

/// <summary>
/// Words and phrases of the trade in English, Ukrainian and Russian, listed under the idea that they express.
/// A closing * stands for any ending, the longest phrase wins, and the idea "" holds the words that add nothing.
/// </summary>
internal sealed class Lexicon
{
    /// <summary>Stand in a sequence of ideas for a word with a digit, and for any other word that is not known.</summary>
    public const string Number = "#", Other = "?";

    private const int LongestGluedWord = 48;
    private readonly ILookup<char, Phrase> byInitial;
    private readonly HashSet<string> latinWords;

    private Lexicon(string resource)
    {
        var phrases = JsonSerializer.Deserialize<Dictionary<string, string[]>>(Attachments.Shipped(resource))!
            .SelectMany(idea => idea.Value.Select(text => new Phrase(text.Split(' '), idea.Key))).ToList();
        byInitial = phrases.ToLookup(phrase => phrase.Words[0][0]);
        latinWords = [.. phrases.SelectMany(phrase => phrase.Words).Where(word => word.Length > 1 && Ascii.IsValid(word))];
    }

    public static Lexicon Columns { get; } = new("column-words.json");

    public static Lexicon Features { get; } = new("feature-words.json");

    public static Lexicon Welds { get; } = new("weld-words.json");

    public static Lexicon Landmarks { get; } = new("landmark-words.json");

    public static Lexicon Tools { get; } = new("tool-words.json");

    public Meaning Read(string text)
    {
        var (ideas, unknown) = (new HashSet<string>(), new List<string>());
        foreach (var (word, found) in Phrases(text))
        {
            if (found.Count == 0) unknown.Add(word);
            ideas.UnionWith(found.Where(idea => idea.Length > 0));
        }

        return new Meaning(ideas, unknown);
    }

    /// <summary>The ideas in the order of their words, for a text in which the order matters.</summary>
    public List<string> InOrder(string text) =>
    [
        .. Phrases(text).Select(phrase => phrase.Ideas is [var idea, ..] ? idea : phrase.Word.Any(char.IsDigit) ? Number : Other)
            .Where(idea => idea.Length > 0),
    ];

    private IEnumerable<(string Word, List<string> Ideas)> Phrases(string text)
    {
        var words = HeaderText.Words(text).SelectMany(Unglued).ToList();
        for (var at = 0; at < words.Count;)
        {
            var found = byInitial[words[at][0]].Where(phrase => phrase.StandsAt(words, at)).ToList();
            var longest = found.Count == 0 ? 1 : found.Max(phrase => phrase.Words.Length);
            yield return (words[at], [.. found.Where(phrase => phrase.Words.Length == longest).Select(phrase => phrase.Idea)]);
            at += longest;
        }
    }

    // "MAXDEPTH" has no humps to split at, so it is cut into the fewest known words.
    private IEnumerable<string> Unglued(string word)
    {
        if (word.Length is < 5 or > LongestGluedWord || latinWords.Contains(word) || !Ascii.IsValid(word)) return [word];
        var cuts = new List<string>?[word.Length + 1];
        cuts[0] = [];
        for (var end = 2; end <= word.Length; end++)
        {
            for (var start = 0; start < end; start++)
            {
                if (cuts[start] is { } before && latinWords.Contains(word[start..end])
                    && before.Count + 1 < (cuts[end]?.Count ?? int.MaxValue))
                    cuts[end] = [.. before, word[start..end]];
            }
        }

        // Short pieces fit together by chance: "incident" holds no dent.
        return cuts[^1] is { } pieces && word.Length >= pieces.Count * 3 ? pieces : [word];
    }

    private sealed record Phrase(string[] Words, string Idea)
    {
        public bool StandsAt(List<string> text, int at)
        {
            if (at + Words.Length > text.Count) return false;
            for (var index = 0; index < Words.Length; index++)
            {
                var (own, given) = (Words[index], text[at + index]);
                if (own[^1] == '*' ? !given.AsSpan().StartsWith(own.AsSpan(0, own.Length - 1)) : own != given) return false;
            }

            return true;
        }
    }
}
