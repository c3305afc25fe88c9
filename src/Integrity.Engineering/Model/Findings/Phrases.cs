namespace Integrity.Engineering.Risk;

internal static class Phrases
{
    private const int Named = 3;

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>"M1, M2, M3 and 4 more".</summary>
    public static string Some(IReadOnlyCollection<string> names, string separator = ", ") =>
        string.Join(separator, names.Take(Named)) + (names.Count > Named ? $" and {names.Count - Named:N0} more" : "");

    /// <summary>"2 defects need repair: M1, M2.", or nothing when there are none.</summary>
    public static IEnumerable<Statement> Listing(string code, IReadOnlyCollection<string> names, string noun, string one, string many)
    {
        if (names.Count == 0) yield break;
        var verb = new Statement(code, names.Count == 1 ? one : many);
        yield return Statement.Of(code, $"{Count(names.Count, noun)} {verb}: {Some(names, noun == "segment" ? "; " : ", ")}.");
    }
}
