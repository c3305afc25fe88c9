using System.Text;

namespace Integrity.Engineering.Thickness;

internal static class LocationNames
{
    /// <summary>The location of readings that name none. They may lie far apart, so they are not averaged.</summary>
    public const string Unnamed = "least";

    /// <summary>The name that stands for the locations of a component that has none.</summary>
    public const string Unmeasured = "unmeasured";

    /// <summary>
    /// A location's key without the word before its number, which differs between contractors: "TML-1", "Point 1" or "1".
    /// </summary>
    public static string Bare(string name)
    {
        var key = Key(name);
        var word = Array.Find(["cml", "tml", "tmp", "mp", "point", "pt", "location", "loc"], word =>
            key.StartsWith(word, StringComparison.Ordinal));
        return word is not null && key[word.Length..] is [>= '0' and <= '9', ..] number ? Key(number) : key;
    }

    /// <summary>The same for "CML-01", "cml 1" and "CML #1", but not for "1-2" and "12", nor for "1.01" and "1.1".</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        var parting = '\0';
        for (var index = 0; index < name.Length; index++)
        {
            var letter = name[index];
            var isMinus = letter == '-' && (key.Length == 0 || key[^1] == ':');
            if (!isMinus && letter is ' ' or '-' or '_' or '.' or '#' or '\u00A0')
            {
                parting = letter == '.' ? '.' : '-';
                continue;
            }

            var followsDigit = key.Length > 0 && char.IsAsciiDigit(key[^1]);
            if (followsDigit && parting != '\0' && char.IsAsciiDigit(letter)) key.Append(parting);
            parting = '\0';
            var startsNumber = key.Length == 0 || !(char.IsAsciiDigit(key[^1]) || key[^1] == '.');
            if (letter == '0' && startsNumber && index + 1 < name.Length && char.IsAsciiDigit(name[index + 1])) continue;
            key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }
}
