using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>One sheet while it is read: its numbers and dates, and what its name and its notes have said so far.</summary>
internal sealed partial class SurveySheet
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly string[] GaugeUnits = ["mm", "in", "mil"];

    private readonly Table table;
    private readonly Numbers numbers;
    private readonly double wallMm;
    private (string Text, int Row)? titleDate;
    private readonly List<(string Text, int Row)> otherDays = [];
    private int notesFrom;
    private int headingRow;
    private int requiredRow;
    private int firstTableRow = int.MaxValue;
    private string? headed;

    public SurveySheet(Table table, string fileName, ImportOptions options, Structure? structure)
    {
        (this.table, FileName, Options) = (table, fileName, options);
        numbers = new Numbers([.. table.Opening.Where(line => !line.IsEmpty)], table.Text?.Separator, options.DecimalMark);
        Dates = new SurveyDates(table.Opening, options.Units?.Values.FirstOrDefault(unit => unit is "dmy" or "mdy"), options.Date);
        Components = structure is null ? null : new NamedComponents(structure);
        wallMm = structure?.Geometry.Wall.Millimetres ?? 10;
        Spacing = options.Spacing;
        OfName = Components?.InTitle(Name) ?? FloorIn(fileName);
        Section = (Undated(Name ?? ""), null);
    }

    public string FileName { get; }

    public string? Name => table.Sheet;

    public bool IsText => table.Text is not null;

    public ImportOptions Options { get; }

    public SurveyDates Dates { get; }

    /// <summary>Null in a preview without a structure.</summary>
    public NamedComponents? Components { get; }

    public string? Unit { get; private set; }

    public string? Spacing { get; private set; }

    public bool? AxisRunsAcross { get; private set; }

    public string? Component { get; private set; }

    public string? Location { get; private set; }

    /// <summary>The last line that held one text alone.</summary>
    public string? Heading { get; private set; }

    /// <summary>The component that the headings or the sheet's name tell of. A company's name on top may well have "Shell" in it.</summary>
    public string? TitledComponent =>
        headed is null || (headed == NamedComponents.MainShell && (headingRow <= firstTableRow || IsOfCourse)) ? OfName ?? headed : headed;

    /// <summary>The part of the file that is being read, without any date. Each part may number its locations from 1.</summary>
    public (string? Sheet, string? Heading) Section { get; private set; }

    /// <summary>A required thickness that the notes give for the table below them.</summary>
    public (double Value, string? Unit)? Required { get; private set; }

    /// <summary>The sentences of its notes that may be findings.</summary>
    public List<string> Remarks { get; } = [];

    private string? OfName { get; }

    private bool IsOfCourse => OfName is not null && ComponentWords.CourseIn(OfName) is not null;

    /// <summary>The name of a grid or a scan. It leaves out any date, so that the next survey of the area continues this one.</summary>
    public string AreaName => Location ?? (Name is { } name && !DefaultSheet().IsMatch(name) ? Undated(name) : null)
        ?? Undated(Path.GetFileNameWithoutExtension(FileName)) ?? "grid";

    public List<string> Notes { get; } = [];

    /// <summary>The lines that belong to no table, each as one text.</summary>
    public List<(int Row, string Text)> Prose { get; } = [];

    /// <summary>The day that its notes give for the survey before.</summary>
    public DateOnly? PreviousDate => Prose.Concat(Cover?.Prose ?? []).Select(note => (note.Row, Match: PreviousNote().Match(note.Text)))
        .Where(note => note.Match.Success).Select(note => Dates.In(note.Match.Groups["date"].Value, Refusal(note.Row))).LastOrDefault();

    /// <summary>What its columns say of the service.</summary>
    public List<StatedService> Service { get; } = [];

    /// <summary>How many lines of notes have been read. The date may change with each.</summary>
    public int NotesLearned { get; private set; }

    /// <summary>For readings that have no date of their own.</summary>
    public DateOnly? Date =>
        Options.SheetDates?.Where(pair => Names.Same.Equals(pair.Key, Name ?? "")).Select(pair => (DateOnly?)pair.Value).FirstOrDefault()
        ?? (Name is { } name && titleDate is null && SheetTitle().IsMatch(name) ? Dates.In(name, Refusal(0)) : null)
        ?? Options.Date
        ?? TitleDate
        ?? Cover?.TitleDate
        ?? Tables.Dates.InName(FileName)
        ?? (YearInName().Match(Path.GetFileNameWithoutExtension(FileName)) is { Success: true } year
            ? Dates.In(year.Value, Refusal(0))
            : null)
        ?? (otherDays.Count == 0 ? Sibling?.TitleDate : null)
        ?? OnlyDay(this)
        ?? OnlyDay(Cover);

    /// <summary>A sheet without readings whose notes give the survey's date.</summary>
    public SurveySheet? Cover { get; set; }

    /// <summary>Another sheet of readings, where all that give a date give the same.</summary>
    public SurveySheet? Sibling { get; set; }

    public bool HasTitleDate => titleDate is not null;

    public bool HasOtherDay => otherDays.Count > 0;

    public string? TitleDay => titleDate is var (text, _) ? SurveyDates.DayIn(text) : null;

    private DateOnly? TitleDate => titleDate is var (text, row) ? Dates.In(text, Refusal(row)) : null;

    public static string? Option(IReadOnlyDictionary<string, string>? given, params string[] names) =>
        given?.FirstOrDefault(pair => names.Any(name => name.Length > 0 && Names.Same.Equals(pair.Key, name))).Value;

    /// <summary>The millimetres in one of a unit; null where it is no length.</summary>
    public static double? Factor(string? unit) =>
        Dimension.Length.Units.FirstOrDefault(known => known.Symbol == HeaderText.KnownUnit(unit ?? ""))?.Factor;

    public string Place(int row, Column? column = null) =>
        $"{table.Place}{(row > 0 ? $", row {row}" : "")}{(column is null ? "" : $", {column.Label}")}";

    public Func<string, string, Exception> Refusal(int row, Column? column = null) =>
        (problem, remedy) => new BadInputException(Place(row, column), problem, remedy);

    /// <summary>Null where the cell is no plain number.</summary>
    public double? Number(Cell cell, int column) =>
        !cell.IsEmpty && numbers.Read(cell, column, out var value) == Numbers.Reading.Number ? value : null;

    /// <summary>A number that may carry its own unit, or a footnote's mark. Of several in one cell, the least.</summary>
    public (double Value, string? Unit)? Measure(Cell cell, int column)
    {
        if (Number(cell, column) is { } plain) return (plain, null);
        if (cell.Text.EndsWith('%'))
            return Number(cell with { Text = cell.Text.TrimEnd('%', ' ') }, column) is { } share ? (share, "%") : null;
        if (Several().IsMatch(cell.Text)) return (cell.Text.Split('/', ';', ' ').Min(part => Number(new Cell(part), column)) ?? 0, null);
        if (Decorated().Match(cell.Text) is not { Success: true } match) return null;
        var unit = match.Groups["unit"].Success ? HeaderText.KnownUnit(match.Groups["unit"].Value) : null;
        if (match.Groups["unit"].Success && Factor(unit) is null) return null;
        return Number(new Cell(match.Groups["number"].Value), column) is { } value ? (value, unit) : null;
    }

    /// <summary>The one unit in which such a number is a wall like the structure's. They are 25 times apart, so two never fit.</summary>
    public string? UnitThatFits(double typical) => Array.Find(GaugeUnits, unit => typical * Factor(unit) / wallMm is >= 0.3 and <= 2.5);

    public bool IsNearWall(double value, string? unit) => value * Factor(unit ?? UnitThatFits(value)) / wallMm is >= 0.6 and <= 1.3;

    /// <summary>The unit of readings whose header gives none.</summary>
    public string UnitFor(IReadOnlyList<double> values, int row, Column? column)
    {
        if ((Option(Options.Units, "thickness") ?? Unit) is { } said) return said;
        var unit = Components is not null && values.Count > 0 ? UnitThatFits(values.Order().ElementAt(values.Count / 2)) : null;
        if (unit is null)
            throw Refusal(row, column)("The readings have no unit.", "Put it in the header, or give --unit thickness=mm, in or mil.");
        Note($"The readings have no unit. They are read in {(unit == "in" ? "inches" : unit)}, the only one in which they fit the wall.");
        return unit;
    }

    public void Note(string note)
    {
        note = Name is null ? note : $"Sheet \"{Name}\": {note}";
        if (!Notes.Contains(note)) Notes.Add(note);
    }

    public void Hear(CellNote note)
    {
        Prose.Add((note.Row, note.Text));
        if (!RemarkWords.IsRoutine(note.Text)) Remarks.Add(note.Text);
    }

    /// <summary>Takes what a line that is neither a header nor readings has to say.</summary>
    public void Learn(Line line)
    {
        var texts = line.Texts.Select(text => text.TrimStart('#', ' ')).ToList();
        NotesLearned++;
        Remarks.AddRange(SurveyProse.Findings(texts, isTitle: line.Number <= 3 && notesFrom == 0));
        Prose.Add((line.Number, string.Join(' ', texts)));
        if (texts is [var alone]) TakeHeading(alone, line.Number);
        foreach (var (text, phrase) in texts.Zip(Phrases(line)))
        {
            if (UnitNote().Match(phrase) is { Success: true } unit) Unit = HeaderText.KnownUnit(unit.Groups["unit"].Value) ?? Unit;
            if (SpacingNote().Match(phrase) is { Success: true } spacing)
                Spacing = Options.Spacing ?? Joined(spacing.Groups["value"].Value);
            if (AxisNote().Match(phrase) is { Success: true } axis) AxisRunsAcross = axis.Groups["across"].Success;
            if (ComponentNote().Match(phrase) is { Success: true } component) Component = component.Groups["value"].Value.Trim();
            if (LocationNote().Match(phrase) is { Success: true } location) Location = location.Groups["value"].Value.Trim();

            if (RequiredNote().Match(phrase) is { Success: true } required)
                (Required, requiredRow) = (Measure(new Cell(required.Groups["value"].Value), 0) is var (value, own)
                    ? (value, own ?? HeaderText.KnownUnit(required.Groups["unit"].Value))
                    : null, line.Number);

            var isDate = DatesSurvey(phrase) || (texts.Count == 1 && SurveyDates.IsDate(text));
            if (isDate && SurveyDates.Without(phrase) is not null && Outranks(phrase, line.Number)) titleDate = (phrase, line.Number);
            var isLabelled = texts.Count == 1 || !SurveyDates.IsDate(text);
            if (isLabelled && !OtherDate().IsMatch(Reported().Replace(phrase, "")) && SurveyDates.DayIn(phrase) is { } day)
                otherDays.Add((day, line.Number));
        }
    }

    /// <summary>One for each filled cell. A label and its value may share a cell or stand side by side.</summary>
    public static IEnumerable<string> Phrases(Line line)
    {
        var texts = line.Texts.Select(text => text.TrimStart('#', ' ')).ToList();
        bool IsLabel(string text, string next) => !text.TrimEnd(':').Contains(':')
            && (!text.Any(char.IsAsciiDigit) || (SurveyDates.IsDate(next) && SurveyDates.Without(text) is null));
        return texts.Select((text, index) =>
            index + 1 < texts.Count && IsLabel(text, texts[index + 1]) ? $"{text.TrimEnd(':')}: {texts[index + 1]}" : text);
    }

    public static bool DatesSurvey(string phrase) => DateNote().IsMatch(phrase) && !OtherDate().IsMatch(phrase);

    /// <summary>A new table or grid has begun, so the next notes are not its own.</summary>
    public void EndNotes(int row)
    {
        if (requiredRow < notesFrom && headingRow > notesFrom) Required = null;
        (notesFrom, firstTableRow) = (row, Math.Min(row, firstTableRow));
    }

    // Among one table's headings, "All readings in mm" does not undo "Roof plates".
    private void TakeHeading(string text, int row)
    {
        var named = text.Length < 80 && !text.Contains(':') ? Components?.InTitle(text) : null;
        headed = named ?? (headingRow > notesFrom && row - headingRow <= 3 ? headed : null);
        (Heading, headingRow, Section) = (text, row, (Section.Sheet, Undated(text)));
    }

    // A date under a label that we do not know, or a report's date, is nearer the truth than today's.
    private DateOnly? OnlyDay(SurveySheet? notes)
    {
        if (notes?.otherDays.DistinctBy(day => day.Text).ToList() is not [var (text, row)]) return null;
        Note($"No note says when the readings were taken, so the only date in the notes counts: {text}. Give another with --date.");
        return notes.Dates.Read(text, notes.Refusal(row));
    }

    // A floor's scan is usually a file of its own, whose rows name only plates.
    private string? FloorIn(string fileName) => IsText && Components is { HasDeclared: false }
        && Components.InTitle(Path.GetFileNameWithoutExtension(fileName).Replace('-', ' ')) is "Floor" and var floor ? floor : null;

    private static string? Undated(string name) => (SurveyDates.Without(name) ?? name).Trim(' ', '-', '_') is { Length: > 0 } rest
        ? rest
        : null;

    // Among one table's notes, a labelled date outranks a year in the title.
    private bool Outranks(string phrase, int row) => titleDate is not var (before, at) || at < notesFrom
        || (row >= at && phrase.Contains("date", StringComparison.OrdinalIgnoreCase)
            && !before.Contains("date", StringComparison.OrdinalIgnoreCase));

    // Two spacings on two lines, as "Axial spacing" and "Circumferential spacing": which is which is not known, so the wider counts.
    private string Joined(string spacing) =>
        Spacing is null || notesFrom > 0 || GridSpacing.Parse(spacing, Place(0)).AcrossMm > GridSpacing.Parse(Spacing, Place(0)).AcrossMm
            ? spacing
            : Spacing;

    [GeneratedRegex(@"^[>≥~≈]?\s*(?<number>[0-9.,]*[0-9])\s*(?<unit>\p{L}{2,6}\.?|""|″|'')?\s*(\*+|\(\d\)|[¹²³†])?$")]
    private static partial Regex Decorated();

    [GeneratedRegex(@"^[0-9]*[.,][0-9]+([/; ]+[0-9]*[.,][0-9]+)+$")]
    private static partial Regex Several();

    [GeneratedRegex(
        @"\b(units?|readings?|thickness(es)?|measurements?|values|dimensions)\b[^0-9]*?(\b(?<unit>mm|millimet\w+|inch(es)?|mils?)\b"
        + @"|[:(\[] ?(?<unit>in)\b\.?[)\]]?$)", AnyCase)]
    private static partial Regex UnitNote();

    [GeneratedRegex(
        @"\b(spacing|pitch|grid size|grid)\b[^0-9]*(?<value>[0-9.]+ ?(mm|cm|in|inch|"")?( ?[x×] ?[0-9.]+)? ?(mm|cm|inch(es)?|in"
        + @"|""))(?!\p{L})", AnyCase)]
    private static partial Regex SpacingNote();

    [GeneratedRegex(@"^(axis|axial( direction)?) ?[:=] ?((?<across>across)|down)$", AnyCase)]
    private static partial Regex AxisNote();

    [GeneratedRegex(@"^component( id)? ?[:=](?<value>.+)$", AnyCase)]
    private static partial Regex ComponentNote();

    [GeneratedRegex(@"^(location|cml|tml)( id)? ?[:=](?<value>.+)$", AnyCase)]
    private static partial Regex LocationNote();

    [GeneratedRegex(
        @"\b(date|inspected|surveyed|measured|fecha|\w*datum|дата|tarih\w*|tanggal)\b|^data\b[^:]*:|日期|検査日|測定日"
        + @"|\b(survey|inspection|readings?)( of| on| in)?[ :,-]+(\d{1,2}\b|(19"
        + @"|20)\d\d\b|\p{L}{3,9} \d)", AnyCase)]
    private static partial Regex DateNote();

    [GeneratedRegex(
        @"next|due|install|built|construct|manufact|commission|service(?! insp)|print|issue|report date|revis|prev|prior|last|calib"
        + @"|expir|retire"
        + @"|repair|erect|valid|prochain|pr[oó](x|ss)im|nächst|volgende|следующ|下次|anterior|précédent|letzte|上次|fabrica|construc"
        + @"|herstell|制造",
        AnyCase)]
    private static partial Regex OtherDate();

    [GeneratedRegex(
        @"\b(prev(ious|\.)?|prior|last) (ut |thickness )?(inspection|survey|readings?|inspected)( date| on)?[ :=]+"
        + @"(?<date>(\w{1,9}[-./ ]){0,2}(19|20)[0-9]{2}(-[0-9]{2}-[0-9]{2})?)", AnyCase)]
    private static partial Regex PreviousNote();

    [GeneratedRegex("print|issue|report", AnyCase)]
    private static partial Regex Reported();

    [GeneratedRegex(
        @"^(t[- _]?(min|req)|(min(imum)?\.? )?(required|allowable|acceptable) (min(imum)?\.? )?(wall )?(thickness|thk|wall)"
        + @"|min(imum)?\.? (required|allowable|acceptable)|retirement"
        + @" (thickness|thk|limit))\.? ?([(\[](?<unit>\w+)\.?[)\]])? ?[:=] ?(?<value>[0-9.,]+ ?(mm|in|inch|mils?|"")?)\.?$", AnyCase)]
    private static partial Regex RequiredNote();

    [GeneratedRegex(@"^(sheet|tabelle|hoja|feuil|planilha|лист|аркуш) ?\d*$", AnyCase)]
    private static partial Regex DefaultSheet();

    // "Tank 2001" is a name, not a year.
    [GeneratedRegex(@"^(?!.*\b(tank|tk|line|circuit|vessel|drum|[a-z])[- ]?\d{4}\b)", AnyCase)]
    private static partial Regex SheetTitle();

    [GeneratedRegex(@"(?<=(^|survey|readings|thickness|inspection|ut)[-_ ]?)(19[6-9]|20[0-9])[0-9](?![0-9])", AnyCase)]
    private static partial Regex YearInName();
}
