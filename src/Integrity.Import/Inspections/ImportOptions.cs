using System.Text.Json.Serialization;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>What the user says about a file. It is stored as JSON beside the file, so that the import can be repeated.</summary>
internal sealed record ImportOptions
{
    public DateOnly? Date { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The sheets to read, where there are several.</summary>
    public IReadOnlyList<string>? Sheets { get; init; }

    /// <summary>The sheets to leave out.</summary>
    public IReadOnlyList<string>? SkippedSheets { get; init; }

    /// <summary>The sheets that are part of the main sheet's run, although they look like another.</summary>
    public IReadOnlyList<string>? JoinedSheets { get; init; }

    /// <summary>A mapping profile's JSON text.</summary>
    public string? Profile { get; init; }

    /// <summary>The date of each run, by sheet, in a workbook that holds several.</summary>
    public IReadOnlyDictionary<string, DateOnly>? SheetDates { get; init; }

    /// <summary>The field that a column holds, or "ignore", by the column's header or letter.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>A column's unit, by its header, its letter or its field.</summary>
    public IReadOnlyDictionary<string, string>? Units { get; init; }

    /// <summary>What the vendor's name for a feature means; "*" stands for rows that have none.</summary>
    public IReadOnlyDictionary<string, string>? Types { get; init; }

    /// <summary>The distance between the readings of a thickness grid, such as "25 mm".</summary>
    public string? Spacing { get; init; }

    public string? Encoding { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Where the tool looked, for what, and how well it could see.</summary>
    public CoverOptions? Cover { get; init; }

    /// <summary>The name that advice must give to reach this file alone, where a command reads several.</summary>
    [JsonIgnore]
    public string? Scope { get; init; }

    /// <summary>The headers among <see cref="Columns"/> that were named for several files at once.</summary>
    [JsonIgnore]
    public IReadOnlyList<string>? SharedColumns { get; init; }

    /// <summary>For a reader of one table.</summary>
    public TableOptions ForTable() => Sheets is null
        ? new() { Sheet = Sheet, Opens = Reads, Encoding = Encoding, DecimalMark = DecimalMark }
        : throw new BadInputException("--sheet", "This kind of file is read from one sheet.", "Name only one.");

    /// <summary>The date given for a sheet, or for a run within a table.</summary>
    public DateOnly? DateOf(string? name) =>
        SheetDates?.Where(pair => Names.Same.Equals(pair.Key, name)).Select(pair => (DateOnly?)pair.Value).FirstOrDefault();

    public bool Reads(string sheet) => Sheets?.Contains(sheet, Names.Same) != false && !Skips(sheet);

    public bool Skips(string? sheet) => sheet is not null && SkippedSheets?.Contains(sheet, Names.Same) == true;

    public bool Joins(string? sheet) => sheet is not null && JoinedSheets?.Contains(sheet, Names.Same) == true;
}
