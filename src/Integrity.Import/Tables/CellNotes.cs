using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Integrity.Import.Tables;

/// <summary>A note that is attached to a cell, and shows only when the pointer rests there.</summary>
internal sealed record CellNote(string Sheet, int Row, string Text);

/// <summary>Reads the notes of an XLSX file (ECMA-376, part 1, 18.7), which the workbook library leaves out.</summary>
internal static class CellNotes
{
    private const string ThreadMark = "Comment:";

    public static List<CellNote> Of(SourceFile file)
    {
        if (file.Content is not [(byte)'P', (byte)'K', 3, 4, ..]) return [];
        try
        {
            using var package = new ZipArchive(new MemoryStream(file.Content), ZipArchiveMode.Read);
            var book = package.Entries.FirstOrDefault(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));
            if (book is null || !package.Entries.Any(entry => entry.FullName.Contains("comment", StringComparison.OrdinalIgnoreCase)))
                return [];
            var parts = Related(book).ToLookup(related => related.Id, related => related.Part);
            return
            [
                .. from sheet in Named(book, "sheet")
                   from part in parts[sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value]
                   from related in Related(part)
                   where related.Type.EndsWith("/comments", StringComparison.Ordinal)
                   from comment in Named(related.Part, "comment")
                   let digits = string.Concat(
                       ((string?)comment.Attribute("ref") ?? "").SkipWhile(char.IsLetter).TakeWhile(char.IsAsciiDigit))
                   select new CellNote(
                       (string?)sheet.Attribute("name") ?? "", int.TryParse(digits, out var row) ? row : 0, TextOf(comment)),
            ];
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            throw new Engineering.BadInputException(
                file.Name, "The notes on the workbook's cells are damaged.", "Open it in a spreadsheet and save it again.");
        }
    }

    // A threaded comment is stored a second time as a note, behind a notice for older programs.
    private static string TextOf(XElement comment)
    {
        var text = string.Concat(comment.Descendants().Where(element => element.Name.LocalName == "t").Select(run => run.Value));
        if (text.StartsWith("[Threaded", StringComparison.Ordinal) && text.IndexOf(ThreadMark, StringComparison.Ordinal) is >= 0 and var at)
            text = text[(at + ThreadMark.Length)..];
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<(string? Id, string Type, ZipArchiveEntry Part)> Related(ZipArchiveEntry source)
    {
        var folder = source.FullName[..^source.Name.Length];
        if (source.Archive.GetEntry($"{folder}_rels/{source.Name}.rels") is not { } relations) yield break;
        foreach (var relation in Named(relations, "Relationship"))
        {
            if (source.Archive.GetEntry(Resolved(folder, (string?)relation.Attribute("Target") ?? "")) is { } part)
                yield return ((string?)relation.Attribute("Id"), (string?)relation.Attribute("Type") ?? "", part);
        }
    }

    private static string Resolved(string folder, string target)
    {
        var path = new Stack<string>();
        foreach (var step in (target.StartsWith('/') ? target : folder + target).Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == "..") path.TryPop(out _);
            else path.Push(step);
        }

        return string.Join('/', path.Reverse());
    }

    private static List<XElement> Named(ZipArchiveEntry part, string name)
    {
        using var input = part.Open();
        using var reader = XmlReader.Create(input);
        return [.. XDocument.Load(reader).Descendants().Where(element => element.Name.LocalName == name)];
    }
}
