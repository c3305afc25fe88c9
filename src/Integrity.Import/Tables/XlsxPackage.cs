using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Integrity.Import.Tables;

/// <summary>
/// Rewrites what the workbook library would misread in an XLSX file (ECMA-376). It reads a failed formula, and one that was never
/// calculated, as an empty cell; and it knows only one of the two spellings of a true flag.
/// </summary>
internal static class XlsxPackage
{
    private const string Dates1904 = "date1904";

    private static readonly byte[][] SignsOfFormulas =
        [.. new[] { "t=\"e\"", "t='e'", "<f>", "<f ", ":f>", ":f " }.Select(System.Text.Encoding.ASCII.GetBytes)];

    /// <summary>The same bytes where there is nothing to rewrite.</summary>
    public static byte[] Readable(byte[] xlsx)
    {
        using var source = new ZipArchive(new MemoryStream(xlsx), ZipArchiveMode.Read);
        var bookEntry = source.Entries.FirstOrDefault(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));
        var book = bookEntry is null ? null : Load(bookEntry);
        var epoch = Flag(book, "workbookPr", Dates1904) is { Value: not "1" } flag ? flag : null;
        var sheets = source.Entries.Where(entry => IsSheet(entry) && HasFormulas(entry)).ToHashSet();
        if (epoch is null && sheets.Count == 0) return xlsx;

        // Some programs store 0 for every formula, and ask the spreadsheet to calculate on opening.
        var zeroIsNoValue = Flag(book, "calcPr", "fullCalcOnLoad") is not null;
        epoch?.SetValue("1");
        var copy = new MemoryStream();
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var output = target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                using var input = entry.Open();
                if (entry == bookEntry) book!.Save(output, SaveOptions.DisableFormatting);
                else if (sheets.Contains(entry)) CopySheet(input, output, zeroIsNoValue);
                else input.CopyTo(output);
            }
        }

        return copy.ToArray();
    }

    private static XDocument Load(ZipArchiveEntry entry)
    {
        using var input = entry.Open();
        using var reader = XmlReader.Create(input);
        return XDocument.Load(reader);
    }

    /// <summary>The attribute, if it is there and true.</summary>
    private static XAttribute? Flag(XDocument? book, string element, string attribute) => book?.Root?.Elements()
        .Where(child => child.Name.LocalName == element).Attributes(attribute).FirstOrDefault(flag => flag.Value.Trim() is "1" or "true");

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool HasFormulas(ZipArchiveEntry sheet)
    {
        using var input = sheet.Open();
        var (buffer, held) = (new byte[1 << 16], 0);
        while (input.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            var filled = buffer.AsSpan(0, held + read);
            foreach (var sign in SignsOfFormulas)
            {
                if (filled.IndexOf(sign) >= 0) return true;
            }

            // The tail may be the start of a match.
            held = Math.Min(filled.Length, SignsOfFormulas[0].Length);
            filled[^held..].CopyTo(buffer);
        }

        return false;
    }

    private static void CopySheet(Stream input, Stream output, bool zeroIsNoValue)
    {
        using var reader = XmlReader.Create(input);
        using var writer = XmlWriter.Create(output);
        reader.MoveToContent();
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                var row = (XElement)XNode.ReadFrom(reader);
                foreach (var cell in row.Elements()) ShowFailure(cell, zeroIsNoValue);
                row.WriteTo(writer);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "worksheet" or "sheetData", IsEmptyElement: false })
            {
                writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
                writer.WriteAttributes(reader, defattr: false);
                reader.Read();
            }
            else
            {
                writer.WriteNode(reader, defattr: false);
            }
        }
    }

    // As text, a failure reads as it would in a CSV export.
    private static void ShowFailure(XElement cell, bool zeroIsNoValue)
    {
        var (names, type) = (cell.Name.Namespace, (string?)cell.Attribute("t"));
        var stored = (string?)cell.Element(names + "v") ?? (string?)cell.Element(names + "is");
        var hasNoValue = stored is null || (stored.Length == 0 && type is not ("str" or "inlineStr")) || (stored == "0" && zeroIsNoValue);
        var isUncalculated = hasNoValue && cell.Element(names + "f") is not null;
        if (isUncalculated) cell.SetElementValue(names + "v", Cell.Uncalculated);
        if (isUncalculated || type == "e") cell.SetAttributeValue("t", "str");
    }
}
