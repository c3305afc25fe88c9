using System.Security.Cryptography;
using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Records;

/// <summary>A table of records. It accounts for every row and column, and finds the date.</summary>
internal sealed class RecordTable
{
    private readonly SourceFile file;
    private readonly ImportOptions options;
    private readonly List<string> known;
    private readonly HashSet<Column> used = [];
    private readonly Dictionary<string, int> rowOfId = new(Names.Same);
    private (int Filled, int Empty) rows;

    public RecordTable(SourceFile file, IEnumerable<string> names, ImportOptions? options = null)
    {
        (this.file, this.options, known) = (file, options ?? new ImportOptions(), [.. names]);
        Table = TableFile.Open(file, known, this.options.ForTable());
        if (Table.EncodingNote is { } guess) Notes.Add($"{Table.Place}: {guess}");
    }

    public Table Table { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The one of the names that a cell spells, whatever its case and punctuation.</summary>
    public static string? OneOf(Row row, Column? column, IReadOnlyList<string> names) => row.Text(column) is not { } text
        ? null
        : names.FirstOrDefault(name => name == text) ?? names.FirstOrDefault(name => HeaderText.Key(name) == HeaderText.Key(text))
            ?? throw row.Error(
                column, $"\"{text}\" is not known.",
                $"Did you mean \"{Spelling.Nearest(text, names)}\"? The choices are {string.Join(", ", names)}.");

    public Column? Find(params string[] names) => Table.Find(names) is { } column ? Use(column) : null;

    public Column Require(params string[] names) => Use(Table.Require(names));

    /// <summary>
    /// Call after asking for every column. A misspelt optional column is refused, because its default might be less safe.
    /// </summary>
    public IEnumerable<Row> Rows()
    {
        var unread = Table.Columns.Where(column => column.Header.Length > 0 && !used.Contains(column)).ToList();
        foreach (var column in unread)
        {
            if (known.Find(name => name.Length > 4 && Spelling.Resembles(column.Name, name) && Table.Find(name) is null) is { } meant)
            {
                throw new BadInputException(
                    $"{Table.Place}, row {Table.HeaderRow}, {column.Label}", "The column is not known.",
                    $"Did you mean \"{meant}\"? Rename it.");
            }
        }

        if (unread.Count > 0) Notes.Add($"{Table.Place}: columns not read: {string.Join(", ", unread.Select(column => column.Header))}.");
        foreach (var row in Table.AllRows())
        {
            rows = row.IsEmpty ? (rows.Filled, rows.Empty + 1) : (rows.Filled + 1, rows.Empty);
            if (!row.IsEmpty) yield return row;
        }

        if (rows.Filled == 0) throw new BadInputException(Table.Place, "There are no rows below the header.", "Add the records.");
    }

    public string Unique(Row row, Column column, string id) => rowOfId.TryAdd(id, row.Number)
        ? id
        : throw row.Error(
            column, $"\"{id}\" is already on row {rowOfId[id]}.", "Keep one row for it, and put earlier records in a file of their own.");

    /// <summary>The user's option wins, then the rows' latest date, then the file's name.</summary>
    public DateOnly? Date(DateOnly? latestRow = null) =>
        options.Date ?? latestRow ?? Dates.InName(file.Name) ?? (Table.Sheet is { } sheet ? Dates.InName(sheet) : null);

    public Inspection Inspection(AssetRecords records, DateOnly? latestRow = null) => new()
    {
        Name = file.Name,
        Id = options.Sheet is null || Table.Sheet is null
            ? file.Sha256
            : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{file.Sha256}/{Table.Sheet}"))),
        Date = Date(latestRow),
        Rows = new RowTally(rows.Filled + rows.Empty, rows.Filled, 0, rows.Empty),
        Records = records,
        Notes = Notes,
    };

    private Column Use(Column column)
    {
        used.Add(column);
        return column;
    }
}
