using System.Text.Json;

namespace Integrity.Engineering;

/// <summary>The word that files and reports use for an enum's value: <c>NotAssessable</c> is "not-assessable".</summary>
internal static class Words
{
    public static string Word<T>(this T value) where T : struct, Enum => Cache<T>.Words[value.GetHashCode()];

    /// <summary>In the order of the values.</summary>
    public static IReadOnlyCollection<string> All<T>() where T : struct, Enum => Cache<T>.Words.Values;

    /// <summary>Null for a word that is none of the enum's.</summary>
    public static T? Meaning<T>(string word) where T : struct, Enum => (T?)Meaning(typeof(T), Cache<T>.Words, word);

    private static object? Meaning(Type type, Dictionary<int, string> words, string word)
    {
        foreach (var (number, known) in words)
        {
            if (known == word) return Enum.ToObject(type, number);
        }

        return null;
    }

    // Generic code is compiled anew for each enum as the program starts, so little of this is generic. An enum's hash is its number.
    private static Dictionary<int, string> WordsOf(Type type) => Enum.GetValues(type).Cast<Enum>()
        .ToDictionary(value => value.GetHashCode(), value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

    private static class Cache<T> where T : struct, Enum
    {
        public static readonly Dictionary<int, string> Words = WordsOf(typeof(T));
    }
}
