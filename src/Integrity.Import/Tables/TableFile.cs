using System.Runtime.ExceptionServices;
using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>Opens the tables in a CSV, TSV, XLSX or XLS file.</summary>
internal static class TableFile
{
    public const int OpeningRows = 2_000;

    /// <summary>The table whose header has most of the expected names. Two sheets that fit equally are an error.</summary>
    public static Table Open(SourceFile file, IReadOnlyCollection<string> expected, TableOptions? options = null)
    {
        var keys = expected.Select(HeaderText.Key).ToHashSet();
        var tables = OpenAll(file, columns => columns.Count(column => Expected(column, keys)), options ?? new TableOptions());
        var best = tables.Where(table => table.Score == tables.Max(other => other.Score)).ToList();
        return best is [var only] ? only : throw new BadInputException(
            file.Name, $"The table could be on any of the sheets {Quoted(best.Select(table => table.Sheet!))}.",
            "Name one with --sheet, or keep only that one.");
    }

    /// <summary>A table for each sheet that is not empty; there is at least one.</summary>
    public static IReadOnlyList<Table> OpenAll(SourceFile file, HeaderScore score, TableOptions options)
    {
        var tables = Workbook.Holds(file) ? Sheets(file, score, options) : Delimited(file, score, options);
        return tables.Count > 0 ? tables : throw new BadInputException(file.Name, "The file is empty.", "Give a table with a header row.");
    }

    private static bool Expected(Column column, HashSet<string> keys) =>
        keys.Contains(HeaderText.Key(column.Name)) || keys.Contains(HeaderText.Key(column.Header))
        || keys.Contains(HeaderText.Key(column.Header.Split('(')[0]));

    private static List<Table> Sheets(SourceFile file, HeaderScore score, TableOptions options)
    {
        var (workbook, names, tables) = (new Workbook(file), new List<string>(), new List<Table>());
        foreach (var index in Enumerable.Range(0, workbook.SheetCount))
        {
            var name = workbook.Open(index);
            names.Add(name);
            if (options.Sheet is { } wanted && !Names.Same.Equals(name, wanted)) continue;
            if (options.Opens?.Invoke(name) == false) continue;

            var opening = workbook.Lines().Take(OpeningRows).ToList();
            if (Header.Find(opening, score, options.HeaderIsOptional) is not { } header) continue;
            tables.Add(
                new Table(file.Name, name, header, opening, opening.Count < OpeningRows
                    ? () => opening : Again, null, options.DecimalMark));

            IEnumerable<Line> Again()
            {
                workbook.Open(index);
                return workbook.Lines();
            }
        }

        return options.Sheet is null || tables.Count > 0 ? tables : throw new BadInputException(
            file.Name, $"There is no sheet \"{options.Sheet}\" with anything on it.", $"The sheets are {Quoted(names)}.");
    }

    // The separator is the one under which the rows are as wide as the header. Among several such, the header's sense decides.
    private static List<Table> Delimited(SourceFile file, HeaderScore score, TableOptions options)
    {
        var encoding = TextEncodings.Of(file, options.Encoding);
        DelimitedText.CheckSize(file, options.RowLimit);
        var start = encoding.GetString(file.Content, 0, Math.Min(file.Content.Length, 1 << 16));
        OtherFormats.Refuse(file, start);
        var preamble = options.HeaderIsOptional ? Preamble.Of(start) : default;
        var candidates = DelimitedText.Separators
            .Where(separator => separator == DelimitedText.NoSeparator || start.Contains(separator))
            .Select(separator => new DelimitedText(file, encoding, separator, options.RowLimit) { Preamble = preamble })
            .Select(text => Candidate.Try(text, score, options))
            .ToList();

        // Headers cut up at their spaces can name more fields by chance than the true ones do.
        if (candidates.Exists(candidate => candidate.IsRegular))
            candidates.RemoveAll(candidate => candidate.Text.Separator is ' ' || candidate is { IsRegular: false, Header.Score: < 2 });
        var best = candidates.Where(candidate => candidate.IsPossible).MaxBy(candidate => (candidate.Header!.Score, candidate.Fits));
        if ((best is null || best.Header!.Score <= 0 ? candidates[0].Error : best.Error) is { } error) ExceptionDispatchInfo.Throw(error);
        if (best is null) return [];

        if (options.HeaderIsOptional && best.Text.Separator == ' ' && best.Opening.FindAll(line => !line.IsEmpty) is var filled
            && filled.Count(IsPadded) * 2 > filled.Count)
        {
            var usual = filled.CountBy(line => line.Texts.Count()).MaxBy(width => (width.Value, width.Key)).Key;
            var aligned = new DelimitedText(file, encoding, ' ', options.RowLimit) { AlignedColumns = usual, Preamble = preamble };
            best = Candidate.Try(aligned, score, options);
            if (best.Error is not null) ExceptionDispatchInfo.Throw(best.Error);
        }

        // A title over numbers cut at their commas is the header of one column with decimal commas.
        if (best.Text.Separator == ',' && best.Header!.LastRow < best.Header.FirstRow && best.MayHoldDecimalCommas
            && candidates.Find(candidate => candidate.Text.Separator == DelimitedText.NoSeparator) is { Header: { } whole } single
            && whole.LastRow >= whole.FirstRow)
        {
            best = single;
        }

        var table = new Table(file.Name, null, best.Header!, best.Opening, best.Text.Lines, best.Text, options.DecimalMark)
        {
            EncodingNote = options.Encoding is null && TextEncodings.IsCodePage(encoding)
                ? $"The text is not UTF-8, and is read as {encoding.WebName}. If names look garbled, save the file as UTF-8."
                : null,
        };
        if (!table.HasHeader && best.Text.Separator == ',' && options.DecimalMark is null && best.MayHoldDecimalCommas)
            throw new BadInputException(file.Name, "The commas could be decimal commas or could part two columns.", "Add a header row.");

        return [table];
    }

    private static bool IsPadded(Line line) => line.Cells.Reverse().SkipWhile(cell => cell.IsEmpty).Any(cell => cell.IsEmpty);

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));

    private sealed record Candidate(DelimitedText Text, List<Line> Opening, Header? Header, BadInputException? Error)
    {
        public bool IsPossible => Header is not null && (Header.Columns.Count > 1 || Text.Separator == DelimitedText.NoSeparator);

        /// <summary>A separator other than the space gives a header of several names, and rows of the same width.</summary>
        public bool IsRegular
        {
            get
            {
                if (Text.Separator == ' ' || Header is not { } header) return false;
                var rows = Opening.FindAll(line => line.Number > header.LastRow && !line.IsEmpty);
                var even = rows.Count(line => line.Cells.Length == header.Columns.Count);
                if (header.Score >= 2) return even * 2 >= rows.Count;
                var names = header.Columns.Count(column => column.Header.Length > 0 && !Tables.Header.LooksNumeric(column.Header));
                return names > 2 && names * 2 > header.Columns.Count && even > 0 && even >= 0.9 * rows.Count
                    && !rows.Exists(line => line.Texts.Count(text => text.Contains(' ') && Tables.Header.LooksNumeric(text)) > 1);
            }
        }

        public bool MayHoldDecimalCommas => Opening.Exists(line => line.Texts.Count() > 1)
            && Opening.TrueForAll(line => line.Number <= Header!.LastRow || line.IsEmpty
                || (line.Cells.Length <= 2 && line.Texts.All(text => long.TryParse(text, out _))));

        public bool Fits
        {
            get
            {
                var rows = Opening.FindAll(line => line.Number > Header!.LastRow && !line.IsEmpty);
                return Text.Separator == DelimitedText.NoSeparator
                    ? (Header!.LastRow >= Header.FirstRow && !Header.Columns[0].Header.Contains(' '))
                        || !rows.TrueForAll(line => line[0].Text.Contains(' '))
                    : rows.Count(line => line.Cells.Length > 1) * 2 >= rows.Count;
            }
        }

        public static Candidate Try(DelimitedText text, HeaderScore score, TableOptions options)
        {
            var (opening, failure) = (new List<Line>(), default(BadInputException));
            try
            {
                foreach (var line in text.Lines().Take(OpeningRows)) opening.Add(line);
            }
            catch (BadInputException error)
            {
                failure = error;
            }

            return new Candidate(text, opening, Header.Find(opening, score, options.HeaderIsOptional), failure);
        }
    }
}
