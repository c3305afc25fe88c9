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
/// Words and phrases of the trade listed under the idea that they express. Each subject has a file of English, Ukrainian and
/// Russian words, and a part in the file of each other language. All are in lower case, without accents.
/// A closing * stands for any ending, the longest phrase wins, and the idea "" holds the words that add nothing.
/// </summary>
internal sealed class Lexicon
{
    /// <summary>Stand in a sequence of ideas for a word with a digit, and for any other word that is not known.</summary>
    public const string Number = "#", Other = "?";

    private const int LongestGluedWord = 48;
    private const int ShortestClippedWord = 4;
    private const string LanguageFile = ".language.json";

    private static readonly JsonElement[] Languages =
    [
        .. typeof(Lexicon).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(LanguageFile, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(name => JsonSerializer.Deserialize<JsonElement>(Attachments.Shipped(name)!)),
    ];

    private readonly ILookup<char, Phrase> byInitial;
    private readonly HashSet<string> latinWords;

    private Lexicon(string subject)
    {
        var own = PhrasesOf(JsonSerializer.Deserialize<JsonElement>(Attachments.Shipped($"{subject}-words.json")!));
        var foreign = Languages.SelectMany(language => language.TryGetProperty(subject, out var part) ? PhrasesOf(part) : []).ToList();
        byInitial = own.Concat(foreign).ToLookup(phrase => phrase.Words[0][0]);
        // The short words of five more languages would cut almost anything.
        latinWords =
        [
            .. own.SelectMany(phrase => phrase.Words).Where(word => word.Length > 1)
                .Concat(foreign.SelectMany(phrase => phrase.Words).Where(word => word.Length > 4)).Where(word => Ascii.IsValid(word)),
        ];
    }

    public static Lexicon Columns { get; } = new("column");

    public static Lexicon Features { get; } = new("feature");

    public static Lexicon Welds { get; } = new("weld");

    public static Lexicon Landmarks { get; } = new("landmark");

    public static Lexicon Tools { get; } = new("tool");

    public static Lexicon Causes { get; } = new("cause");

    public static Lexicon Times { get; } = new("time");

    public static Lexicon Sheets { get; } = new("sheet");

    public static Lexicon Titles { get; } = new("title");

    public Meaning Read(string text) => Read(text, without: null);

    /// <summary>Phrases that express the idea <paramref name="without"/> are passed over.</summary>
    public Meaning Read(string text, string? without)
    {
        var (ideas, unknown) = (new HashSet<string>(), new List<string>());
        foreach (var (word, found) in Phrases(text))
        {
            if (found.Count == 0) unknown.Add(word);
            if (without is null || !found.Contains(without)) ideas.UnionWith(found.Where(idea => idea.Length > 0));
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
            if (found.Count == 0) found = Completions(words[at]);
            var longest = found.Count == 0 ? 1 : found.Max(phrase => phrase.Words.Length);
            yield return (words[at], [.. found.Where(phrase => phrase.Words.Length == longest).Select(phrase => phrase.Idea)]);
            at += longest;
        }
    }

    private static List<Phrase> PhrasesOf(JsonElement ideas) =>
    [
        .. from idea in ideas.EnumerateObject()
           from phrase in idea.Value.EnumerateArray()
           let text = phrase.GetString()!
           select new Phrase(text[0] >= '\u4E00' ? [.. HeaderText.Words(text)] : text.Split(' '), idea.Name),
    ];

    private static bool IsCyrillic(string word) => word[0] is >= 'а' and <= 'ґ';

    // Russian and Ukrainian headers clip a word anywhere: "остат.", "измер.". It counts if all its completions mean the same.
    private List<Phrase> Completions(string word)
    {
        if (word.Length < ShortestClippedWord || !IsCyrillic(word)) return [];
        var found = byInitial[word[0]].Where(phrase => phrase.Words is [var only] && only.StartsWith(word, StringComparison.Ordinal))
            .ToList();
        return found.DistinctBy(phrase => phrase.Idea).Count() == 1 ? found : [];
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
                var isClipped = Words.Length > 1 && given.Length > 2 && IsCyrillic(given)
                    && own.StartsWith(given, StringComparison.Ordinal);
                if (isClipped) continue;
                if (own[^1] == '*' ? !given.AsSpan().StartsWith(own.AsSpan(0, own.Length - 1)) : own != given) return false;
            }

            return true;
        }
    }
}
