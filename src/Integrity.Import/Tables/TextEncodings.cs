using System.Text;
using System.Text.Unicode;
using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>Finds the encoding of a text file.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 1 << 16;
    private const int ChinesePage = 54936;
    private const string CommonChinese = "度长宽深距离壁厚焊缝环金属损失特征类型编号里程内外部位置时钟方腐蚀缺陷管道日期名称";
    private const string CommonCyrillic = "оеаинтсрвліОЕАИНТСРВЛІ";
    private static readonly int[] CyrillicPages = [1251, 866, 21866, 10007];

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static bool IsCodePage(Encoding encoding) => encoding.IsSingleByte || encoding.CodePage == ChinesePage;

    public static Encoding Of(SourceFile file, string? named)
    {
        var bytes = file.Content.AsSpan();
        if (Marked(bytes) is { } marked) return marked;
        if (named is not null) return Named(named);
        if (UnmarkedUtf16(bytes[..Math.Min(bytes.Length, SampleBytes)]) is { } wide) return wide;
        if (bytes[..Math.Min(bytes.Length, SampleBytes)].Contains((byte)0) || bytes.StartsWith("%PDF"u8))
            throw new BadInputException(file.Name, "This is not a table that can be read.", "Give a CSV, TSV, XLSX or XLS file.");
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(bytes) ?? throw new BadInputException(
            file.Name, "The text is neither UTF-8 nor in a Western, Cyrillic or Chinese code page.",
            "Save it as UTF-8, or give --encoding.");
    }

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException("--encoding", $"\"{name}\" is not a known encoding.", "Give one such as utf-8 or windows-1251.");
        }
    }

    // Digits and separators have a zero high byte, whatever the language.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var (even, odd) = (0, 0);
        for (var index = 0; index + 1 < bytes.Length; index += 2)
        {
            if (bytes[index] == 0) even++;
            if (bytes[index + 1] == 0) odd++;
        }

        if (Math.Max(even, odd) <= bytes.Length / 16 || Math.Min(even, odd) > Math.Max(even, odd) / 20) return null;
        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    // Cyrillic words are runs of high bytes, while Western accents stand alone. Letter frequency tells the Cyrillic pages apart.
    private static Encoding? Legacy(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF)..];
        var sample = bytes[..Math.Min(bytes.Length, SampleBytes)].ToArray();
        var high = sample.Count(value => value >= 0x80);
        var inRuns = Enumerable.Range(1, sample.Length - 1).Count(index => sample[index] >= 0x80 && sample[index - 1] >= 0x80);
        if (inRuns * 3 < high) return Western;
        var chinese = Encoding.GetEncoding(ChinesePage);
        if (chinese.GetString(sample).Where(CommonChinese.Contains).Distinct().Count() >= 5) return chinese;

        // In Russian and Ukrainian these letters are some two thirds of any text.
        var (page, common) = CyrillicPages.Select(Encoding.GetEncoding)
            .Select(page => (Page: page, Common: page.GetString(sample).Count(CommonCyrillic.Contains))).MaxBy(fit => fit.Common);
        return high < 12 || common >= 0.45 * high ? page : null;
    }
}
