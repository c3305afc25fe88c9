using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>The sheets of an XLSX or XLS file. It is told by its first bytes, not by its name.</summary>
internal sealed class Workbook
{
    private readonly SourceFile file;
    private readonly IExcelDataReader reader;
    private bool started;
    private int current;

    public Workbook(SourceFile file)
    {
        this.file = file;
        reader = Guarded(() =>
        {
            var isZip = file.Content is [(byte)'P', ..];
            if (isZip) CheckArchive();
            // The library's constructor asks for a code page, so ours must be fetched first: that registers them.
            var western = TextEncodings.Western;
            var settings = new ExcelReaderConfiguration { FallbackEncoding = western };
            return ExcelReaderFactory.CreateReader(new MemoryStream(isZip ? XlsxPackage.Readable(file.Content) : file.Content), settings);
        });
        if (reader.ResultsCount > TableLimits.Sheets)
            throw new BadInputException(
                file.Name, $"There are more than {TableLimits.Sheets} sheets.", "Remove those that are not needed.");
    }

    public int SheetCount => reader.ResultsCount;

    public static bool Holds(SourceFile file) =>
        file.Content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    /// <summary>Starts on a sheet. The reader is shared, so one sheet is read at a time.</summary>
    public string Open(int sheet) => Guarded(() =>
    {
        if (sheet < current || (sheet == current && started))
        {
            reader.Reset();
            current = 0;
        }

        for (; current < sheet; current++) reader.NextResult();
        started = true;
        return reader.Name;
    });

    /// <summary>The rows of the sheet last opened.</summary>
    public IEnumerable<Line> Lines()
    {
        var place = $"{file.Name}, sheet \"{reader.Name}\"";
        // A cell merged downward speaks for every row that it covers.
        var merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (Cell Cell, int LastRow)>();
        Func<bool> advance = reader.Read;
        for (var row = 0; Guarded(advance); row++)
        {
            if (row >= TableLimits.Rows) throw TableLimits.TooManyRows(place);
            var cells = new Cell[Math.Min(reader.FieldCount, TableLimits.Columns)];
            for (var column = 0; column < cells.Length; column++) cells[column] = CellAt(column);
            for (var column = cells.Length; column < reader.FieldCount; column++)
            {
                if (!reader.IsDBNull(column)) throw TableLimits.TooManyColumns(place);
            }

            foreach (var (column, above) in carried)
            {
                if (row <= above.LastRow) cells[column] = above.Cell;
            }

            foreach (var range in merged[row].Where(range => range.FromColumn < cells.Length))
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            yield return new Line(row + 1, cells);
        }
    }

    private Cell CellAt(int column) => reader.GetValue(column) switch
    {
        null => Cell.Empty,
        string text => Cell.Of(text),
        double number => NumberCell(number, column),
        int number => NumberCell(number, column),
        // A time of day is stored as a moment of the spreadsheet's day zero.
        DateTime { Year: < 1900 } or DateTime { Year: 1900 or 1904, DayOfYear: 1 } =>
            new Cell($"{reader.GetDateTime(column).AddSeconds(0.5):H:mm:ss}"),
        DateTime moment => new Cell(moment.ToString(moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss")),
        TimeSpan span => new Cell($"{(int)span.Add(TimeSpan.FromSeconds(0.5)).TotalHours}:{span.Add(TimeSpan.FromSeconds(0.5)):mm\\:ss}"),
        var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    // A cell that shows 35% holds 0.35, unless its format has the sign as a mere label.
    private Cell NumberCell(double number, int column) =>
        reader.GetNumberFormatString(column) is { } format && format.IndexOf('%') is > 0 and var at
            && format[at - 1] != '\\' && format.AsSpan(0, at).Count('"') % 2 == 0
            ? new Cell($"{number * 100:G15}%", IsNumber: true)
            : new Cell(number.ToString("G15"), IsNumber: true);

    private void CheckArchive()
    {
        // The archive never yields more of an entry than the length it declares.
        using var archive = new ZipArchive(new MemoryStream(file.Content), ZipArchiveMode.Read);
        if (archive.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedBytes)
        {
            throw new BadInputException(
                file.Name, $"The workbook unpacks to more than {TableLimits.UnpackedBytes >> 30} GiB.",
                "Save the sheet as CSV, or split it.");
        }

        OtherFormats.Refuse(file, archive);
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new BadInputException(file.Name, "The workbook is protected by a password.", "Save a copy without one.");
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or IOException
            or ArgumentException
            or FormatException or InvalidOperationException or NotSupportedException or IndexOutOfRangeException or OverflowException
            or NullReferenceException or KeyNotFoundException)
        {
            throw new BadInputException(
                file.Name, "The file is damaged, or is not an XLSX or XLS workbook.",
                "Open it in a spreadsheet and save it as XLSX or CSV.");
        }
    }
}
