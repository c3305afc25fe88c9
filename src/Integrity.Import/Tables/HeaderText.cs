using System.Collections.Frozen;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <summary>Parts a header into its words and its unit, however they are written.</summary>
internal static partial class HeaderText
{
    private const string LatinTwins = "aceiopxykmtbh";
    private const string CyrillicTwins = "асеіорхукмтвн";
    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüçñё";
    private const string Plain = "aaaaaeeeeiiiiooooouuuucnе";

    private static readonly FrozenDictionary<string, string> Units = JsonSerializer
        .Deserialize<Dictionary<string, string[]>>(Attachments.Shipped("units.json"))!
        .SelectMany(unit => unit.Value.Append(unit.Key).Select(spelling => KeyValuePair.Create(spelling, unit.Key)))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The usual symbol for a unit, or null if the text is not one that we know.</summary>
    public static string? KnownUnit(string text) =>
        Units.GetValueOrDefault(text.Trim(' ', '[', ']', '(', ')', '.').Replace(" :", ":").Replace(": ", ":"));

    /// <summary>Lower case and unaccented, split at punctuation, at the humps of camel case and at each Chinese character.</summary>
    public static List<string> Words(string text)
    {
        var spaced = Hump().Replace(Ascii.IsValid(text) ? text : Composed(text), " ").ToLowerInvariant();
        if (!Ascii.IsValid(spaced)) spaced = string.Concat(spaced.Replace("ß", "ss").Where(IsNoFootnoteMark).Select(Unaccented));
        return [.. Word().Matches(Apostrophe().Replace(spaced, "")).Select(match => OneAlphabet(match.Value))];
    }

    /// <summary>The same for "Wall thickness", "wall_thickness" and "WallThickness".</summary>
    public static string Key(string text) => string.Concat(Words(text));

    public static (string Name, string? Unit) Split(string header)
    {
        string? unit = null, strange = null;
        header = header.Replace("N°", "No ").Replace("n°", "no ");
        var rest = Bracket().Replace(Ascii.IsValid(header) ? header : string.Concat(header.Select(Narrow)), bracket =>
        {
            var inside = bracket.Groups[1].Value.Trim();
            if (unit is not null || inside.Length == 0) return $" {inside} ";
            if ((unit = KnownUnit(inside)) is not null) return " ";
            if (ToughnessUnit().IsMatch(inside))
            {
                unit = inside;
                return " ";
            }

            if (OffersAngles(inside)) return " clock ";
            var words = Words(inside);
            if (!inside.Contains('/') && (unit = TakeUnit(words, anywhere: true)) is not null) return $" {string.Join(' ', words)} ";
            // Square brackets mean a unit even if we do not know it; round ones may hold a remark.
            if (bracket.Value[0] != '[' || inside == "-") return $" {inside} ";
            strange ??= inside;
            return " ";
        });

        if (unit is null && strange is null && TrailingUnit(rest) is { } trailing) (rest, unit) = trailing;
        var name = Words(rest);
        if (strange is null || name.Contains("%")) unit ??= TakeUnit(name, anywhere: false);
        if (unit is not null && name is [_, .., "in" or "en" or "em" or "в" or "у"]) name.RemoveAt(name.Count - 1);
        return unit is null ? (string.Join(' ', name), strange) : (string.Join(' ', name.Concat(Words(strange ?? ""))), unit);
    }

    // Some systems store an accent apart from its letter. Only in these two letters does it matter.
    private static string Composed(string text) => string.Concat(text
        .Replace("и\u0306", "й", StringComparison.OrdinalIgnoreCase).Replace("і\u0308", "ї", StringComparison.OrdinalIgnoreCase)
        .Where(letter => letter is < '\u0300' or > '\u036F').Select(Narrow));

    private static bool IsNoFootnoteMark(char mark) => mark is not ('¹' or '²' or '³' or (>= '⁴' and <= '⁹'));

    private static char Unaccented(char letter) => Accented.IndexOf(letter) is >= 0 and var at ? Plain[at] : letter;

    // Chinese text has wide forms of the ASCII marks.
    public static char Narrow(char mark) => mark is >= '\uFF01' and <= '\uFF5E' ? (char)(mark - 0xFEE0) : mark;

    // Under "[deg / o'clock]" only the values tell which of the two was used.
    private static bool OffersAngles(string inside) => inside.Replace(" or ", "/").Split('/', '|') is [_, _] offered
        && offered.All(text => KnownUnit(text) is "deg" or "h" or "h:mm" || Key(text) is "oclock" or "clock");

    private static (string Name, string Unit)? TrailingUnit(string text)
    {
        text = text.TrimEnd(' ', '*');
        for (var start = Math.Max(1, text.Length - 12); start < text.Length; start++)
        {
            var parted = text[start - 1] is ' ' or ',' or '_' || text[start] is '"' or '″' or '°'
                || (text[start - 1] == '/' && start > 1 && text[start - 2] >= '\u4E00');
            if (parted && KnownUnit(text[start..]) is { } unit && text[..start].Any(char.IsLetter)) return (text[..start], unit);
        }

        return null;
    }

    private static string? TakeUnit(List<string> words, bool anywhere)
    {
        var at = words.FindIndex(word => KnownUnit(word) == "%");
        if (at < 0) at = words.FindLastIndex(word => KnownUnit(word) is not null);
        if (at < 0) return null;

        var unit = KnownUnit(words[at]);
        // "In" is an inch only at the end, and "m/s" is no metre.
        var last = at == words.Count - 1;
        var plain = unit == "%" || (last && at > 0) || (anywhere && (unit != "in" || last)) || (unit == "mm" && at > 0);
        if (!plain || (!anywhere && words.Count == 1)) return null;
        words.RemoveAt(at);
        return unit;
    }

    // Typists swap letters that look alike, most often a Latin i in a Ukrainian word.
    private static string OneAlphabet(string word) => Ascii.IsValid(word) || !word.Any(letter => letter is >= 'а' and <= 'я')
        ? word
        : string.Concat(word.Select(letter => LatinTwins.IndexOf(letter) is >= 0 and var at ? CyrillicTwins[at] : letter));

    // These hold other units, which must not be taken for the column's.
    [GeneratedRegex(@"^(?:J|ft.?lbf?|(?:MPa|ksi)\W*(?:√|sqrt).*|(?:MPa|ksi).*\^0\.5)$", RegexOptions.IgnoreCase)]
    private static partial Regex ToughnessUnit();

    // One small letter makes no hump, as in "kPa", unless it ends a short word of the trade.
    [GeneratedRegex(@"(?<=\p{Ll}{2}|Of|To|In|No|Wt|Jt|Us|Ds|Gw|Od|Id|Ml)(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})")]
    private static partial Regex Hump();

    [GeneratedRegex(@"(?<=\p{L})['’`ʼ](?=\p{L})")]
    private static partial Regex Apostrophe();

    [GeneratedRegex(@"\p{IsCJKUnifiedIdeographs}|[\p{L}\p{N}-[\p{IsCJKUnifiedIdeographs}º]]+|[%№#]")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\[({]([^\[\](){}]*)[\])}]")]
    private static partial Regex Bracket();
}
