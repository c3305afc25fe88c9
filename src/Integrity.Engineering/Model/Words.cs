using System.Collections.Frozen;
using System.Text.Json;

namespace Integrity.Engineering;

/// <summary>The word that files and reports use for an enum's value: <c>NotAssessable</c> is "not-assessable".</summary>
internal static class Words
{
    public static string Word<T>(this T value) where T : struct, Enum => Cache<T>.Names[value];

    private static class Cache<T> where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> Names =
            Enum.GetValues<T>().ToFrozenDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
