using Fastenshtein;

namespace Integrity.Import;

internal static class Spelling
{
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(candidate => Distance(word.ToLowerInvariant(), candidate.ToLowerInvariant()));

    public static bool Resembles(string word, string known) => Distance(word.ToLowerInvariant(), known.ToLowerInvariant()) <= 2;

    // A word that holds the other ("diameter", "outerDiameter") is nearer than its count of edits says.
    private static double Distance(string word, string candidate) =>
        Levenshtein.Distance(word, candidate)
        * (word.Contains(candidate, StringComparison.Ordinal) || candidate.Contains(word, StringComparison.Ordinal) ? 0.2 : 1);
}
