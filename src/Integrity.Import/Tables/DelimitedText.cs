using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>The lines of a CSV or TSV file.</summary>
internal sealed class DelimitedText(SourceFile file, Encoding encoding, char separator, int rowLimit)
{
    /// <summary>Stands for the separator of a file with one column.</summary>
    public const char NoSeparator = '\u001F';

    /// <summary>In order of preference: a comma also serves as a decimal mark, and a space parts words.</summary>
    public static IReadOnlyList<char> Separators { get; } = ['\t', ';', '|', ',', NoSeparator, ' '];

    public Encoding Encoding => encoding;

    public char Separator => separator;

    /// <summary>The number of columns, where runs of spaces line them up. An empty cell cannot be placed then.</summary>
    public int? AlignedColumns { get; init; }

    public Preamble Preamble { get; init; }

    public bool EndsInLineBreak =>
        encoding.GetString(file.Content.AsSpan(Math.Max(0, file.Content.Length - 4))).AsSpan().ContainsAny('\r', '\n');

    /// <summary>Counts line breaks first, so that a file far beyond the limit is refused at once.</summary>
    public static void CheckSize(SourceFile file, int rowLimit)
    {
        if (file.Content.AsSpan().Count((byte)'\n') > rowLimit + 1) throw TableLimits.TooManyRows(file.Name, rowLimit);
    }

    public IEnumerable<Line> Lines()
    {
        var number = 0;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            BufferSize = 1 << 16,
            MaxFieldSize = TableLimits.CellCharacters,
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            // An inch mark inside a cell is harmless. A quote that never closes would swallow the rows after it.
            BadDataFound = bad =>
            {
                if (bad.Field.AsSpan().ContainsAny('\r', '\n')) throw OpenQuote(number);
            },
        };
        var reader = new StreamReader(new MemoryStream(file.Content), encoding, false, 1 << 16);
        for (; number < Preamble.Lines; number++) reader.ReadLine();
        reader.ReadBlock(new char[Preamble.MarkLength]);
        using var parser = new CsvParser(reader, settings);
        var isBelowTitles = false;
        while (Advance(parser, ++number))
        {
            if (number > rowLimit) throw TableLimits.TooManyRows(file.Name, rowLimit);
            if (parser.Count > TableLimits.Columns) throw TableLimits.TooManyColumns($"{file.Name}, row {number}");

            // A spreadsheet takes this first line as an instruction, and does not show it.
            if (parser.Row == 1 && parser.RawRecord.Trim('"', '\r', '\n') is ['s', 'e', 'p', '=', _])
            {
                number--;
                continue;
            }

            var cells = new Cell[parser.Count];
            for (var index = 0; index < cells.Length; index++) cells[index] = Cell.Of(parser[index]);
            // A logger may close each reading with a comma, although its header has none.
            if (separator == NoSeparator && cells is [{ Text: [.. var reading, ','] }] && !reading.Contains(','))
                cells[0] = Cell.Of(reading);
            if (parser.RawRow > parser.Row && Array.Exists(cells, cell => HoldsRows(cell.Text, cells.Length))) throw OpenQuote(number);
            if (AlignedColumns is { } columns)
            {
                var line = new Line(number, cells);
                isBelowTitles = isBelowTitles || line.Texts.Count() == columns || (!line.IsEmpty && line.Texts.All(Header.LooksNumeric));
                cells = isBelowTitles ? Aligned(cells, columns, number) : [Cell.Of(string.Join(' ', line.Texts))];
            }

            yield return new Line(number, cells);
        }
    }

    private Cell[] Aligned(Cell[] cells, int columns, int number) =>
        Array.FindAll(cells, cell => !cell.IsEmpty) is var filled && (filled.Length == 0 || filled.Length == columns)
            ? filled
            : throw new BadInputException(
                $"{file.Name}, row {number}", $"Spaces part the columns, and this row fills {filled.Length} where others fill {columns}.",
                "Write NaN for a missing reading, or part the columns with tabs.");

    // Two stray quotes on different rows make one well-formed cell of everything between them.
    private bool HoldsRows(string text, int columns) =>
        columns > 2 && separator != ' ' && text.Contains('\n')
            && text.Split('\n').Skip(1).Any(line => line.Count(separator) >= columns - 1);

    private bool Advance(CsvParser parser, int number)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw new BadInputException(
                $"{file.Name}, row {number}", $"A cell is longer than {TableLimits.CellCharacters:N0} characters.",
                "Look for a quote (\") that is not closed.");
        }
    }

    private BadInputException OpenQuote(int number) =>
        new($"{file.Name}, row {number}", "A quote (\") opens a cell and is not closed on its row.", "Close it or remove it.");
}
