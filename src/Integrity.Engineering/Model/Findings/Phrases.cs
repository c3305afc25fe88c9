namespace Integrity.Engineering.Risk;

internal static class Phrases
{
    private const int Named = 3;

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>"M1, M2, M3 and 4 more".</summary>
    public static string Some(IReadOnlyCollection<string> names, string separator = ", ") =>
        string.Join(separator, names.Take(Named)) + (names.Count > Named ? $" and {names.Count - Named:N0} more" : "");

    public static Statement Some(IReadOnlyCollection<Statement> places)
    {
        var more = places.Count > Named ? $" and {places.Count - Named:N0} more" : "";
        return Statement.Of("places", $"{Statement.Join("; ", places.Take(Named))}{more}");
    }

    /// <summary>A probability in words that need no exponent: "6.2 %", "1 in 330", "1 in 4.2 million". Odds are rounded to the worse side.</summary>
    public static string Odds(double probability)
    {
        if (probability >= 1) return "100 %";
        if (probability > 0.99) return "> 99 %";
        if (probability >= 0.1) return $"{Math.Ceiling(Math.Round(100 * probability, 9)):0} %";
        if (probability >= 0.01) return $"{Math.Ceiling(Math.Round(1000 * probability, 9)) / 10:0.0} %";
        if (probability < 1e-9) return "< 1 in 1 billion";

        var among = 1 / probability * (1 + 1e-12);
        var secondDigit = Math.Pow(10, Math.Floor(Math.Log10(among)) - 1);
        among = Math.Floor(among / secondDigit) * secondDigit;
        return among >= 1e9 ? "1 in 1 billion" : among >= 1e6 ? $"1 in {among / 1e6:0.#} million" : $"1 in {among:N0}";
    }

    /// <summary>"2 defects need repair: M1, M2.", or nothing when there are none.</summary>
    public static IEnumerable<Statement> Listing(string code, IReadOnlyCollection<string> names, string noun, string one, string many)
    {
        if (names.Count == 0) yield break;
        var verb = new Statement(code, names.Count == 1 ? one : many);
        yield return Statement.Of(code, $"{Count(names.Count, noun)} {verb}: {Some(names)}.");
    }

    public static IEnumerable<Statement> Listing(string code, IReadOnlyCollection<Statement> places, string noun, string one, string many)
    {
        if (places.Count == 0) yield break;
        var verb = new Statement(code, places.Count == 1 ? one : many);
        yield return Statement.Of(code, $"{Count(places.Count, noun)} {verb}: {Some(places)}.");
    }
}
