using System.IO.Compression;
using System.Text.RegularExpressions;
using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>Names the formats that are not read, whatever the file is called, and says how to get a table out of each.</summary>
internal static partial class OtherFormats
{
    private const string SaveAs = "Open it in a spreadsheet and save it as XLSX or CSV.";

    public static void Refuse(SourceFile file, ZipArchive archive)
    {
        bool Holds(string name) => archive.Entries.Any(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

        if (Holds("workbook.xml")) return;
        if (Holds("workbook.bin")) throw Named(file, "a binary workbook (XLSB)", SaveAs);
        if (Holds("content.xml")) throw Named(file, "an OpenDocument file (ODS)", SaveAs);
        if (Holds("document.xml")) throw Named(file, "a Word document", "Copy its table into a spreadsheet, and save that as XLSX.");
        if (!Holds("[Content_Types].xml")) throw Named(file, "a ZIP archive", "Unpack it, and give the table that is inside.");
    }

    public static void Refuse(SourceFile file, string start)
    {
        if (!Markup().IsMatch(start)) return;
        if (start.Contains("urn:schemas-microsoft-com:office:spreadsheet", StringComparison.Ordinal))
            throw Named(file, "an XML spreadsheet of Excel 2003", SaveAs);
        throw WebPage().IsMatch(start)
            ? Named(file, "a web page (HTML)", SaveAs)
            : Named(file, "an XML file", "Export its list from the program that made it as CSV or XLSX, or ask the vendor for one.");
    }

    private static BadInputException Named(SourceFile file, string format, string remedy) =>
        new(file.Name, $"This is {format}, which cannot be read.", remedy);

    // A header such as <DATE>,<TIME> closes no tag.
    [GeneratedRegex(@"\A[\s\uFEFF]*<(?:\?xml|!DOCTYPE|[!\w][^>]*>[\s\S]*?(?:</|/>))", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex(@"<(?:html|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();
}
