using System.Text.Json.Nodes;
using Integrity.Engineering;
using Integrity.Host.Assess;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Host.Registers;

/// <summary>One structure's row. A value of null takes its key out.</summary>
internal sealed record RegisterRow(string Id, Row Row, string? Sheet, IReadOnlyList<(RegisterColumn Column, JsonNode? Value)> Values);

/// <summary>A spreadsheet of structures, read as far as it can be, with everything that is wrong in its cells.</summary>
internal sealed class RegisterSheet
{
    private static readonly string[] Remarks = ["note", "notes", "comment", "comments", "remark", "remarks"];

    private readonly HashSet<string> placesBlamed = [];
    private readonly Dictionary<string, string> placeOfId = new(StringComparer.OrdinalIgnoreCase);

    private RegisterSheet()
    {
    }

    /// <summary>Those whose every cell could be read.</summary>
    public List<RegisterRow> Rows { get; } = [];

    public List<Question> Problems { get; } = [];

    /// <summary>What was left unread.</summary>
    public List<string> Notes { get; } = [];

    public static bool IsOne(SourceFile file) =>
        AssessInputs.IsTable(file.Name) && file.Content.AsSpan().TrimStart("\uFEFF \t\r\n"u8) is not [(byte)'{', ..];

    /// <summary>Reads every sheet that has a column of ids, so each kind may have a sheet of its own.</summary>
    public static RegisterSheet Read(SourceFile file, TableOptions options)
    {
        var sheet = new RegisterSheet();
        var tables = TableFile.OpenAll(file, columns => columns.Count(column => RegisterColumn.Of(column) is not null), options);
        var listings = tables.Where(table => table.Columns.Any(column => RegisterColumn.Of(column)?.Field.Key == "id")).ToList();
        if (listings.Count == 0) tables.MaxBy(table => table.Score)!.Require("id");

        foreach (var table in tables.Except(listings))
        {
            if (table.Score > 2) sheet.Try(() => table.Require("id"));
            else sheet.Notes.Add($"The sheet \"{table.Sheet}\" has no column \"id\", and is not read.");
        }

        foreach (var table in listings) sheet.Try(() => sheet.ReadTable(table));
        if (sheet is { Rows: [], Problems: [] }) throw new BadInputException(file.Name, "No structure is listed.", "Give a row for each.");
        return sheet;
    }

    private static bool IsBlank(string? text) =>
        text?.ToLowerInvariant() is null or "-" or "'-" or "–" or "—" or "n/a" or RegisterValues.Kept;

    private void ReadTable(Table table)
    {
        if (table.EncodingNote is { } guessed) Notes.Add(guessed);
        var (columns, unnamed) = (new List<RegisterColumn>(), table.Columns.Where(column => column.Header.Length == 0).ToList());
        var headerIsSound = true;
        foreach (var column in table.Columns.Except(unnamed))
        {
            if (column.Header.StartsWith('#') || column.Is(Remarks)) Notes.Add($"The {column.Label} is not read.");
            else headerIsSound &= Try(() => columns.Add(Recognise(table, column, columns)));
        }

        var id = columns.Find(column => column.Field.Key == "id")?.Column ?? table.Require("id");
        foreach (var row in table.Rows().Where(row => !table.Repeats(row.Line) && !row.Line.Texts.All(IsBlank)))
        {
            var values = new List<(RegisterColumn, JsonNode?)>();
            var isSound = Try(() => Claim(row, id)) & Try(() => RefuseUnnamed(table, row, unnamed));
            foreach (var column in columns.Where(column => column.Column != id && !IsBlank(row.Text(column.Column))))
            {
                var removes = RegisterValues.Remove.Equals(row.Text(column.Column), StringComparison.OrdinalIgnoreCase);
                isSound &= Try(() => values.Add((column, removes ? null : column.Read(row, PlaceOf(table, column.Column)))));
            }

            // Without one of its columns every row would be blamed for a missing key.
            if (isSound && headerIsSound) Rows.Add(new RegisterRow(row.RequiredText(id), row, table.Sheet, values));
        }
    }

    private static RegisterColumn Recognise(Table table, Column column, List<RegisterColumn> earlier)
    {
        var place = PlaceOf(table, column);
        var known = RegisterColumn.Of(column) ?? throw new BadInputException(
            place, "No key has this name.",
            $"Did you mean \"{RegisterKeys.Nearest(column.Name)}\"? To have a column left unread, begin its header with #.");
        if (earlier.Find(other => other.Field.Key == known.Field.Key && other.Unit == known.Unit) is { } twin)
            throw new BadInputException(place, $"Column {twin.Column.Letter} gives {known.Field.Key} too.", "Keep one.");
        known.CheckUnit(place);
        return known;
    }

    private static void RefuseUnnamed(Table table, Row row, List<Column> unnamed)
    {
        var beyond = Enumerable.Range(table.Columns.Count, Math.Max(0, row.Line.Cells.Length - table.Columns.Count))
            .Select(index => Column.Of(index, ""));
        if (unnamed.Concat(beyond).FirstOrDefault(column => row.Text(column) is not null) is { } filled)
            throw new BadInputException(
                PlaceOf(table, filled), $"It has no header, and row {row.Number} fills it.", "Name it, or empty it.");
    }

    private static string PlaceOf(Table table, Column column) => $"{table.Place}, row {table.HeaderRow}, {column.Label}";

    private void Claim(Row row, Column id)
    {
        var text = row.RequiredText(id);
        if (!placeOfId.TryAdd(text, row.Error(null, "", "").Place))
            throw row.Error(id, $"{text} is also in {placeOfId[text]}.", "Give each structure one row.");
    }

    private bool Try(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (BadInputException error)
        {
            if (placesBlamed.Add(error.Place)) Problems.AddRange(Question.In(error));
            return false;
        }
    }
}
