using System.Security.Cryptography;
using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>One reading of a file of thickness readings. However many sheets and dates it holds, it is one inspection.</summary>
internal sealed class SurveyImport
{
    /// <summary>A sheet with this many numbers like a wall is not passed over without a word from the user.</summary>
    private const int ManyWalls = 12;

    private readonly SourceFile file;
    private readonly ImportOptions options;
    private readonly Structure? structure;

    private SurveyImport(SourceFile file, ImportOptions options, Structure? structure, List<SheetScan> sheets) =>
        (this.file, this.options, this.structure, Sheets) = (file, options, structure, sheets);

    public List<SheetScan> Sheets { get; }

    /// <summary>Null where the structure takes no readings, or the file holds none and so is a list of defects.</summary>
    public static SurveyImport? Of(SourceFile file, ImportOptions options, Structure? structure)
    {
        if (structure is { Traits: not EquipmentKind } || options.Profile is not null) return null;
        var settings = new TableOptions
        {
            Sheet = options.Sheet,
            Opens = options.Reads,
            Encoding = options.Encoding,
            DecimalMark = options.DecimalMark,
        };
        var tables = TableFile.OpenAll(file, columns => columns.Count(column => SurveyWords.RoleOf(column.Name) != Role.Unknown), settings);
        var sheets = tables.Select(table => Resplit(table, file, options)).Select(table =>
            new SheetScan(table, () => new SurveySheet(table, file.Name, options, structure), structure)).ToList();

        // Beside a list of defects, only a table that names its locations is a survey.
        var least = sheets.Exists(ListsDefects) ? SheetKind.Readings : SheetKind.Grid;
        return sheets.Exists(sheet => sheet.Kind >= least) ? new SurveyImport(file, options, structure, sheets) : null;
    }

    /// <summary>For a preview, which must not throw. Without a structure, a file that reads as a list of defects is one.</summary>
    public static SurveyImport? Offered(SourceFile file, ImportOptions options, Structure? structure)
    {
        try
        {
            return Of(file, options, structure) is { } survey
                && (structure is not null || survey.Sheets.TrueForAll(sheet => sheet.Kind != SheetKind.Flaws))
                ? survey
                : null;
        }
        catch (BadInputException)
        {
            // The reader of defects meets the same fault, and reports it.
            return null;
        }
    }

    /// <summary>The survey, and then any lists of defects on other sheets.</summary>
    public IReadOnlyList<Inspection> Read()
    {
        if (structure is not null && EquipmentReader.LacksHotStress(structure))
        {
            throw new BadInputException(
                $"{structure.Id}, material.allowableStress", "Above 200 °C, thickness readings cannot be judged without it.",
                "Add it to structure.json.");
        }

        var survey = ReadSurvey();
        var flawSheets = Sheets.Where(ListsDefects).Select(sheet => sheet.Table.Sheet!).ToList();
        var flaws = flawSheets.SelectMany(sheet => new FileImport(file, options with { Sheet = sheet, Sheets = null }, structure).Read())
            .Select(run => run with { Date = run.Date ?? survey.Date, ReadBy = Engineering.Methods.ReaderMethods.Inspections.Used() });
        return [.. flaws.Append(survey).OrderBy(run => run.Date ?? DateOnly.MaxValue)];
    }

    // A grid has no header to show its separator, and the words of its notes may pass for one that spaces part.
    private static Table Resplit(Table table, SourceFile file, ImportOptions options)
    {
        if (table.Text is not { } text) return table;
        var lines = table.Opening.Where(line => !line.IsEmpty).ToList();
        var isUnparted = text.Separator is ' ' or DelimitedText.NoSeparator;
        int Holding(char separator) => lines.Count(line => line.Texts.Any(cell => cell.Contains(separator)));

        // A short table may have more notes than rows, or a remark with another separator in it. Its header still shows the true one.
        bool PartsHeader(char separator) => Holding(separator) > 2
            && (isUnparted || Holding(separator) > 2 * lines.Count(line => line.Texts.Count() > 1))
            && lines.SelectMany(line => line.Texts).Any(cell => cell.Split(separator).Count(IsName) > 2);
        static bool IsName(string name) => name is [> ' ', ..] && SurveyWords.RoleOf(Column.Of(0, name).Name) != Role.Unknown;
        bool IsUsual(char separator) => isUnparted && 2 * Holding(separator) >= lines.Count;
        var found = Array.Find(['\t', ';', '|', ','], separator => IsUsual(separator) || PartsHeader(separator));
        if (!isUnparted && found == default) return table;
        var again = new DelimitedText(file, text.Encoding, found == default ? ' ' : found, TableLimits.Rows);

        // Columns that are lined up with spaces have runs of them.
        IEnumerable<Line> Lines() =>
            again.Lines().Select(line => found == default ? line with { Cells = [.. line.Texts.Select(Cell.Of)] } : line);
        var opening = Lines().Take(TableFile.OpeningRows).ToList();
        return new Table(file.Name, null, Header.Find(opening, _ => 0, optional: false)!, opening, Lines, again, options.DecimalMark);
    }

    // A sheet of design data may well give a length, but it gives no depth and names no flaw.
    private static bool ListsDefects(SheetScan sheet)
    {
        static bool IsDepth(string text) => text.Length < 60 && SurveyWords.RoleOf(Column.Of(0, text).Name) == Role.PitDepth;
        static bool IsFlaw(string text) => text.Length < 40 && Feature.Named(text).Type != DefectType.Anomaly;
        return sheet.Kind == SheetKind.Flaws && sheet.Table.Opening.Take(200).Where(line => line.Texts.Count() > 2)
            .Any(line => line.Texts.Any(SurveyHeader.HoldsReadings(line, sheet.Sheet) ? IsFlaw : IsDepth));
    }

    private Inspection ReadSurvey()
    {
        var (survey, rows) = (new SurveyBuilder(structure), new RowTally(0, 0, 0, 0));
        var dated = Sheets.Where(sheet => sheet.Kind >= SheetKind.Grid && sheet.Preface!.TitleDay is not null)
            .Select(sheet => sheet.Preface!)
            .DistinctBy(notes => notes.TitleDay).ToList();
        var covers = Sheets.Where(sheet => sheet.Kind < SheetKind.Grid && !sheet.MeasuresOtherThings).Select(sheet => sheet.Preface!)
            .ToList();
        foreach (var sheet in Sheets.Where(sheet => sheet.Kind >= SheetKind.Grid).OrderBy(sheet => sheet.Kind == SheetKind.Summary))
        {
            sheet.Sheet.Cover = covers.Find(cover => cover.HasTitleDate) ?? covers.Find(cover => cover.HasOtherDay);
            sheet.Sheet.Sibling = dated is [var only] ? only : null;
            var isSummary = sheet.Kind == SheetKind.Summary && Sheets.Exists(other => other.Kind is SheetKind.Readings);
            var more = sheet.Read(survey, isSummary);
            rows = new(rows.Read + more.Read, rows.Defects + more.Defects, rows.Other + more.Other, rows.Skipped + more.Skipped);
            if (isSummary)
                sheet.Sheet.Note("It is taken as a summary, so it counts only where it adds a component or shows a thinner wall.");
            if (sheet.Sheet.Dates.WasCoarse) sheet.Sheet.Note("A date that gives only a month or a year is taken as its first day.");
            if (sheet.Unread.Count > 0)
                sheet.Sheet.Note(
                    $"Rows {Phrases.Some([.. sheet.Unread.Select(row => $"{row}")])} hold numbers like a wall, "
                    + "but stand under no header and are not read.");
        }

        if (!survey.HasReadings) throw new BadInputException(file.Name, "The file holds no thickness reading.", "Fill in the readings.");
        foreach (var sheet in Sheets.Where(sheet => sheet.Kind < SheetKind.Grid && !ListsDefects(sheet))) PassOver(sheet);
        var worded = Sheets.Where(sheet => !ListsDefects(sheet)).Select(sheet => sheet.Kind < SheetKind.Grid ? sheet.Preface! : sheet.Sheet)
            .ToList();
        foreach (var note in CellNotes.Of(file)) worded.Find(sheet => sheet.Name == note.Sheet)?.Hear(note);
        worded.ForEach(sheet => SurveyProse.CheckNotes(sheet, survey));
        var remarks = worded.SelectMany(sheet => sheet.Remarks).Distinct().ToList();
        var service = worded.SelectMany(sheet => sheet.Prose.SelectMany(note => ServiceWords.In(note.Text)).Concat(sheet.Service)).ToList();
        var built = survey.Build() with { Remarks = remarks.Count > 0 ? remarks : null, Service = service.Count > 0 ? service : null };
        if (structure is not null) built = SurveyNotes.Onto(built, worded, structure);
        built = SurveyNotes.WithFailures(built, Sheets.Where(sheet => sheet.Kind < SheetKind.Grid && !ListsDefects(sheet)));
        var notes = Sheets.Select(sheet => sheet.Table.EncodingNote).OfType<string>()
            .Concat(Sheets.SelectMany(sheet => Few(sheet.Sheet.Notes)));
        var isPart = options.Sheet is not null && Sheets[0].Table.Sheet is not null;
        return new Inspection
        {
            Name = file.Name,
            Id = isPart ? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{file.Sha256}/{Sheets[0].Table.Sheet}")))
                : file.Sha256,
            Date = survey.Date,
            Rows = rows,
            Survey = built,
            Cover = new() { Flaws = new([], CoverSource.File) },
            Notes = [.. notes.Select(note => $"{file.Name}: {note}")],
            ReadBy = ThicknessMethods.Reader.Used(),
        };
    }

    private static List<string> Few(List<string> notes) =>
        notes.Count <= 12 ? notes : [.. notes.Take(12), $"There are {notes.Count - 12:N0} more such notes."];

    private static void PassOver(SheetScan sheet)
    {
        var walls = sheet.Table.Opening.Select(sheet.WallsOn).ToList();
        if (!sheet.MeasuresOtherThings && walls.Sum() >= ManyWalls && walls.Count(count => count > 0) >= 6
            && sheet.Table.Opening.Count(line => line.Texts.Count() > 3) >= 6)
        {
            throw new BadInputException(
                sheet.Table.Place, "The sheet seems to hold readings, but its columns are not recognised.",
                $"Name them with --column \"HEADER=thickness\" and =location, or leave it out with --skip-sheet \"{sheet.Table.Sheet}\".");
        }

        sheet.Sheet.Note("It holds no table of readings, and is not read.");
    }
}
