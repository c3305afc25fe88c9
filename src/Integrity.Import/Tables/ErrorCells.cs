using System.IO.Compression;

namespace Integrity.Import.Tables;

/// <summary>
/// The workbook library reads a failed formula as an empty cell. Changing the cell's type in the sheet's XML makes it give the error's
/// text instead, as a CSV export would.
/// </summary>
internal static class ErrorCells
{
    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>An XLSX file whose error cells read as text; the same bytes where it has none.</summary>
    public static byte[] AsText(byte[] xlsx)
    {
        using var source = new ZipArchive(new MemoryStream(xlsx), ZipArchiveMode.Read);
        if (!source.Entries.Any(entry => IsSheet(entry) && Retype(entry, Stream.Null))) return xlsx;

        var copy = new MemoryStream();
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var output = target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (IsSheet(entry)) Retype(entry, output);
                else
                {
                    using var input = entry.Open();
                    input.CopyTo(output);
                }
            }
        }

        return copy.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry entry) => entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

    /// <summary>Copies a sheet, and says whether it has an error cell.</summary>
    private static bool Retype(ZipArchiveEntry sheet, Stream output)
    {
        using var input = sheet.Open();
        var (buffer, held, found) = (new byte[1 << 16], 0, false);
        while (input.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            var filled = buffer.AsSpan(0, held + read);
            for (var rest = filled; rest.IndexOf(ErrorType) is >= 0 and var at; rest = rest[(at + ErrorType.Length)..])
                (rest[at + ErrorType.IndexOf((byte)'e')], found) = ((byte)'x', true);

            // The tail may be the start of a match.
            held = Math.Min(filled.Length, ErrorType.Length - 1);
            output.Write(filled[..^held]);
            filled[^held..].CopyTo(buffer);
        }

        output.Write(buffer, 0, held);
        return found;
    }
}
