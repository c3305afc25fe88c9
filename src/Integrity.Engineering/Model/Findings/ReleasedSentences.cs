namespace Integrity.Engineering;

/// <summary>Format 1 stored sentences without codes. These are the ones that logic needs, word for word as it wrote them.</summary>
internal static class ReleasedSentences
{
    private const string InClass = "It is held to location class ";

    private static readonly Dictionary<string, string> Codes = new()
    {
        ["The row tells of a leak, or of a flaw through the wall; an engineer must judge it."] = "reported-leak",
        ["The row also tells of a second kind of flaw, which the methods for metal loss do not cover."] = "second-flaw",
        ["Another reported flaw overlaps the dent, so it is taken as a dent with a stress raiser."] = "dent-with-stress-raiser",
        ["It lies in a dent, where the formulas for plain pipe do not hold; it takes the dent's response."] = "in-dent",
    };

    public static string CodeOf(string sentence) => sentence.StartsWith(InClass, StringComparison.Ordinal)
        ? "higher-location-class"
        : Codes.GetValueOrDefault(sentence, Statement.AsRecorded);
}
