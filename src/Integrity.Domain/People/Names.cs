using System.Globalization;

namespace Integrity.Domain.People;

/// <summary>Keeps one person from passing as two, under names that a reader cannot tell apart.</summary>
internal static class Names
{
    /// <summary>Each line's letters count as its first: accented forms, and look-alikes from other alphabets. Model-written.</summary>
    private static readonly string[] Alike =
    [
        "aàáâãäåāăąạảấầẩẫậắằẳẵặаαά", "bвьβ", "cçćĉċčсϲς", "dďđԁ", "eèéêëēĕėęěẹẻẽếềểễệеёεέ", "gĝğġģց", "hĥħһнհ",
        "iİìíîïĩīĭįỉịıіїιίϊ", "jĵј", "kķĸкκ", "lĺļľłŀӏ1", "mмμ", "nñńņňηήпո", "oòóôõöōŏőơọỏốồổỗộớờởỡợøоοόօ0", "pрρ", "qզ",
        "rŕŗřг", "sśŝşšșѕ", "tţťțŧтτ", "uùúûüũūŭůűųưụủứừửữựυύս", "vν", "wŵω", "xхχ", "yýÿŷỳỵỷỹуўүγ", "zźżžζ", "ий", "3з", "6б",
    ];

    private static readonly Dictionary<char, char> Plain =
        Alike.SelectMany(letters => letters.Select(letter => (letter, letters[0]))).ToDictionary();

    /// <summary>The letters in everyday use. Those left out, such as small capitals and wide forms, mostly imitate others.</summary>
    private static readonly (string Script, char First, char Last)[] Alphabets =
    [
        ("Latin", 'a', 'z'), ("Latin", 'ß', 'ž'), ("Latin", 'ơ', 'ơ'), ("Latin", 'ư', 'ư'), ("Latin", 'ș', 'ț'), ("Latin", 'ə', 'ə'),
        ("Latin", 'ạ', 'ỹ'), ("Greek", 'ά', 'ώ'), ("Cyrillic", 'а', 'џ'), ("Cyrillic", 'ґ', 'ӹ'),
        ("Armenian", '\u0561', '\u0586'), ("Hebrew", '\u05D0', '\u05EA'), ("Arabic", '\u0620', '\u06D3'), ("Indic", '\u0900', '\u0DFF'),
        ("Thai", '\u0E01', '\u0EDF'), ("Georgian", '\u10D0', '\u10FA'), ("Ethiopic", '\u1200', '\u135A'),
        ("East Asian", '\u3005', '\u30FF'), ("East Asian", '\u3400', '\u9FFF'), ("East Asian", '\uAC00', '\uD7A3'),
    ];

    /// <summary>A mail address also looks like its own first part: ann@example.org at a provider may well be ann here.</summary>
    public static bool LookAlike(string one, string other) => Outline(one) == Outline(other)
        || (one.Contains('@') != other.Contains('@') && Outline(one.Split('@')[0]) == Outline(other.Split('@')[0]));

    /// <summary>Why a new name, in lower case, is refused; null if it is not. Names that are already stored are only compared.</summary>
    public static string? WhyRefused(string name)
    {
        string? wordsScript = null;
        foreach (var character in name)
        {
            if (character is >= '\u0300' and <= '\u0333') continue;
            if (character == '’' || (char.IsAscii(character) && !char.IsLetter(character)))
            {
                wordsScript = null;
                continue;
            }

            var script = Array.Find(Alphabets, alphabet => character >= alphabet.First && character <= alphabet.Last).Script;
            if (script is null) return $"It holds the character U+{(int)character:X4}, which is invisible or can pass for another.";
            if (wordsScript is not null && script != wordsScript) return $"It mixes {wordsScript} and {script} letters in one word.";
            wordsScript = script;
        }

        return null;
    }

    /// <summary>What is left without accents, spaces, punctuation and invisible characters, in the plainest letters.</summary>
    private static string Outline(string name) =>
        string.Concat(name.ToLowerInvariant().Where(IsSeen).Select(letter => Plain.GetValueOrDefault(letter, letter))).Replace("rn", "m");

    // In the scripts of India and Thailand, marks are vowels.
    private static bool IsSeen(char character) => character is >= '\u0900' and <= '\u0EDF'
        || (char.IsLetterOrDigit(character) && char.GetUnicodeCategory(character) != UnicodeCategory.ModifierLetter);
}
