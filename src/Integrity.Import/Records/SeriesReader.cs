using System.Globalization;
using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Fatigue;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Records;

/// <summary>Reads one column of a load record in the order of the file. A blank reading is passed over and counted.</summary>
internal sealed class SeriesReader
{
    private const int MostRows = 200_000_000;

    private static readonly Bounds Countable = Bounds.Between(-RainflowCounter.LargestReading, RainflowCounter.LargestReading);

    private static readonly HashSet<string> BlankWords = new(
        ["NaN", "NA", "N/A", "#N/A", "null", "none", "-"], StringComparer.OrdinalIgnoreCase);

    private readonly Table table;
    private readonly SeriesColumns columns;
    private readonly RecordClock? clock;
    private readonly Action<double> take;
    private readonly NoDataMarks noData;
    private int readings;
    private int lastRow;

    private SeriesReader(Table table, SeriesColumns columns, Action<double> take)
    {
        (this.table, this.columns, this.take) = (table, columns, take);
        clock = columns.Time is null ? null : new RecordClock(table, columns.Time);
        var index = columns.Reading.Index;
        noData = new NoDataMarks(
            table.Sample.Select(line => table.Numbers.Read(line[index], index, out var value) == Numbers.Reading.Number ? value : 0));
    }

    public static Series Read(SourceFile file, string? column, TableOptions? options = null)
    {
        var values = new List<double>();
        return Stream(file, column, values.Add, options) with { Values = [.. values] };
    }

    /// <summary>Hands each reading to <paramref name="take"/> and keeps none.</summary>
    public static Series Stream(SourceFile file, string? column, Action<double> take, TableOptions? options = null)
    {
        options = (options ?? new TableOptions()) with { HeaderIsOptional = true, RowLimit = MostRows };
        // A column of a file without a header goes by its number, which must not be mistaken for a header.
        var table = TableFile.Open(file, column is null || int.TryParse(column, out _) ? [] : [column], options);
        if (table.Sample.Count == 0) throw new BadInputException(table.Place, "There are no readings.", "Give a column of numbers.");

        var reader = new SeriesReader(table, SeriesColumns.Of(table, column), take);
        if (options.DecimalMark != ',' && reader.IsPlain(file.Content)) reader.ReadPlain(file.Content);
        else foreach (var row in table.Rows()) reader.ReadRow(row);
        return reader.Result();
    }

    public static bool MeansBlank(string text) => BlankWords.Contains(text);

    private Series Result()
    {
        var (column, place) = (columns.Reading, $"{table.Place}, {columns.Reading.Label}");
        if (readings == 0) throw new BadInputException(place, "There are no readings.", "Give a column of numbers.");

        var blanks = lastRow - table.Sample[0].Number + 1 - readings;
        string?[] notes =
        [
            blanks == 0 ? null : $"{place}: blank readings passed over: {blanks:N0}.",
            noData.Note is { } marks ? $"{place}: {marks}" : null,
            clock?.Note,
        ];
        return new Series
        {
            Place = place,
            Column = column.Header,
            Unit = column.UnitOrRemark,
            Readings = readings,
            Blanks = blanks,
            Duration = clock?.Duration,
            Notes = [.. notes.OfType<string>()],
        };
    }

    private void ReadRow(Row row)
    {
        lastRow = row.Number;
        clock?.See(
            columns.TimeOfDay is null ? row.Text(columns.Time) : $"{row.Text(columns.Time)} {row.Text(columns.TimeOfDay)}", row.Number);
        if (row.Text(columns.Reading) is not { } text || MeansBlank(text)) return;
        Take(row.RequiredValue(columns.Reading, Countable));
    }

    private void Take(double value)
    {
        if (noData.Holds(value)) return;
        take(value);
        readings++;
    }

    // What a data logger writes: a row a line, no quotes, decimal points.
    private bool IsPlain(ReadOnlySpan<byte> content) =>
        table.Text is { Encoding: UTF8Encoding or { IsSingleByte: true }, Separator: not ' ', EndsInLineBreak: true }
        && columns.TimeOfDay is null
        && !content.Contains((byte)'"') && content[..Math.Min(content.Length, 8)].IndexOf("sep="u8) < 0
        && content.Count((byte)'\r') == content.Count("\r\n"u8)
        && (table.Text.Separator == ',' || !content.Contains((byte)','));

    // Makes no string for an ordinary row, which is what long records spend their time on.
    private void ReadPlain(ReadOnlySpan<byte> content)
    {
        var (text, number) = (table.Text!, 0);
        foreach (var range in content.Split((byte)'\n'))
        {
            var line = content[range].TrimEnd((byte)'\r');
            if (++number < table.Sample[0].Number || line.IsEmpty || TryPlain(line, (byte)text.Separator, number)) continue;

            var row = new Row(table, new Line(number, Array.ConvertAll(text.Encoding.GetString(line).Split(text.Separator), Cell.Of)));
            if (row.Line.Cells.Skip(table.Columns.Count).Any(cell => !cell.IsEmpty))
            {
                throw row.Error(null, $"The row has {row.Line.Cells.Length} cells, but the table has {table.Columns.Count} columns.",
                    "Use a decimal point, and no mark between thousands.");
            }

            if (!row.IsEmpty) ReadRow(row);
        }
    }

    private bool TryPlain(ReadOnlySpan<byte> line, byte separator, int number)
    {
        ReadOnlySpan<byte> reading = [], time = [];
        var cells = 0;
        foreach (var cell in line.Split(separator))
        {
            if (cells == columns.Reading.Index) reading = line[cell];
            if (cells++ == columns.Time?.Index) time = line[cell].Trim((byte)' ');
        }

        Span<char> letters = stackalloc char[48];
        if (cells != table.Columns.Count || Ascii.ToUtf16(time, letters, out var length) != System.Buffers.OperationStatus.Done)
            return false;
        if (!double.TryParse(reading, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !Countable.Holds(value))
            return false;

        clock?.See(letters[..length], number);
        Take(value);
        lastRow = number;
        return true;
    }
}
