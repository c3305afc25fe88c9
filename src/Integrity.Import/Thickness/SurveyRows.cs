using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

internal enum RowUse
{
    /// <summary>A heading, a note or a sum.</summary>
    Other,

    /// <summary>A location without a reading.</summary>
    Skipped,
    Readings,
}

/// <summary>Reads the rows of one table of a survey.</summary>
internal sealed class SurveyRows
{
    private readonly SurveyLayout layout;
    private readonly SurveySheet sheet;
    private readonly SurveyBuilder survey;
    private readonly SurveyCells cells;
    private readonly SurveyPlaces places;
    private readonly ScanPoints scans;
    private readonly List<Visit> visits;
    private readonly ILookup<Role, SurveyColumn> byRole;
    private readonly List<SurveyColumn> readings;
    private readonly RowRemarks remarks;
    private readonly List<(SurveyColumn Column, double Factor)> rates;
    private readonly RowParticulars particulars;
    private readonly List<double> values = [];

    /// <summary>The components that only this summary has.</summary>
    private readonly HashSet<string?> added = [];

    /// <summary>Where the columns are the components or locations, rows of their own give the nominal and required walls.</summary>
    private readonly Dictionary<Visit, (double? NominalMm, double? RequiredMm)> sizesAcross = [];
    private readonly HashSet<(Visit Visit, SurveyBuilder.Entry Entry)> entriesAcross = [];

    private readonly double? requiredByNoteMm;
    private bool isSignedOff;

    public SurveyRows(SurveyLayout layout, int headerRow, SurveySheet sheet, SurveyBuilder survey, Structure? structure, string? title)
    {
        (this.layout, this.sheet, this.survey) = (layout, sheet, survey);
        cells = new SurveyCells(layout, sheet, headerRow);
        places = new SurveyPlaces(layout, sheet, structure, title);
        scans = new ScanPoints(layout.Of(Role.Position), sheet, survey);
        byRole = layout.Columns.ToLookup(column => column.Role);
        readings = layout.Readings;
        remarks = new RowRemarks(layout, structure);
        rates = [.. layout.Columns.Where(column => column.RateFactor is not null).Select(column => (column, column.RateFactor!.Value))];
        particulars = new RowParticulars(layout, sheet);
        visits = Visit.Of(layout, sheet, headerRow);
        UnreadColumns.Check(layout, sheet, headerRow);
        if (sheet.Required is var (value, unit) && !byRole.Contains(Role.Required))
            requiredByNoteMm = value * SurveySheet.Factor(unit ?? readings[0].Unit);
    }

    /// <summary>
    /// Where other sheets hold the locations, a table without any only sums them up. It counts where it shows a thinner wall.
    /// </summary>
    public bool IsSummary { get; init; }

    public static bool MayBeHeader(Line line) =>
        line.Texts.Count(text => text.Length < 60 && SurveyWords.RoleOf(Column.Of(0, text).Name) is not (Role.Unknown or Role.Remark)) >= 2
        || line.Texts.Count(SurveyDates.IsDate) >= 2
        || line.Texts.Count(text => text.Length < 12 && SurveyWords.Spot().IsMatch(text.ToLowerInvariant())) >= 3;

    /// <summary>Quick, and true of nearly every row of readings.</summary>
    public bool HasNumber(Line line)
    {
        foreach (var column in readings)
        {
            if (sheet.Number(line[column.Index], column.Index) is { } number
                && (!double.IsInteger(number) || SurveyHeader.HoldsReadings(line, sheet))) return true;
        }

        return false;
    }

    public RowUse Read(Line line)
    {
        var hasNumber = readings.Exists(column => sheet.Measure(line[column.Index], column.Index) is not null);
        isSignedOff = !hasNumber && (isSignedOff || IsSignOff(line));
        if (!hasNumber && ((isSignedOff && !NamesLocation(line)) || IsHeadingOrNote(line)))
        {
            sheet.Learn(line);
            if (line.Texts.Count() == 1) places.Forget();
            return RowUse.Other;
        }

        if (SummaryLabel(line) is { } label && !IsOnlyReading(label)) return ReadSummary(line, label);
        places.Follow(line);
        if (places.OtherEquipment() is { } other)
        {
            sheet.Note($"The rows of {other} are of other equipment, and are not read.");
            return RowUse.Other;
        }

        var component = places.Component(line);
        if (IsSummary && !added.Contains(component) && survey.LeastOf(component) is { } known)
            return ReadLeast(line, component, "summary", known);
        if (IsSummary) added.Add(component);

        var use = RowUse.Skipped;
        foreach (var visit in visits)
        {
            var name = layout.IsTransposed ? visit.Columns[0].Title : places.Location(line);
            if (Read(line, visit, visit.Component ?? component, name)) use = RowUse.Readings;
        }

        return use;
    }

    public void Finish()
    {
        scans.Finish();
        foreach (var (visit, entry) in entriesAcross)
        {
            var (nominal, required) = sizesAcross.GetValueOrDefault(visit);
            entry.Location = entry.Location with
            {
                NominalMm = nominal ?? entry.Location.NominalMm,
                RequiredMm = new[] { required, entry.Location.RequiredMm }.Max(),
            };
        }
    }

    private bool Read(Line line, Visit visit, string? component, string? name)
    {
        var entry = scans.AreTaken ? scans.Pending(component, name, line)
            : survey.At(component, name ?? sheet.Location ?? LocationNames.Unnamed, sheet, line.Number);
        if (visit == visits[0] || layout.IsTransposed || visit.Component is not null) TakeSizes(entry, line);
        if (layout.IsTransposed || visit.Component is not null) entriesAcross.Add((visit, entry));

        values.Clear();
        foreach (var column in visit.Columns) Take(entry, line, column);
        foreach (var column in visit.Minima)
        {
            if (column.Role == Role.Minimum) TakeMinimum(entry, line, column);
            else if (values.Count > 0 && LeftMm(entry, line, column) is { } left && left < 0.9 * LeastOn(line)) Take(entry, line, column);
        }

        var mark = MarkOn(line, visit);
        if (remarks.On(line, visit, visits) is { } said && visit.IsLatestOn(line, visits))
            entry.Remarks.AddRange(said.Select(remark => remark with { On = values.Count > 0 ? visit.DateOn(line) : null }));
        if (values.Count == 0)
        {
            return mark != ReadingMark.Breached || visits.Exists(other => other.HasReadingOn(line))
                ? false
                : throw sheet.Refusal(line.Number)(
                "The row tells of a leak, a hole or a crack, but has no reading.", "Give the least wall that was measured there.");
        }

        var least = WithRemarks(entry, line, visit, values.Min() - PitMm(line, visit) - particulars.CoveringMm(line, visit));
        var reading = new ThicknessReading(line.Number, visit.DateOn(line), Math.Round(least, 6))
        {
            Mark = mark,
            PointsMm = values.Count >= GeneralMetalLoss.FewestPoints && least == values.Min() ? [.. values] : null,
            SpotsMm = SpotsOn(line, visit),
            StatedLifeYears = particulars.StatesLives && visit.IsLatestOn(line, visits) ? particulars.LifeYears(line, visit) : null,
        };
        if (reading.Mm <= 0)
            throw sheet.Refusal(line.Number)("The pit is as deep as the wall.", "Check both. For a hole, write \"hole\" as a remark.");
        if (scans.AreTaken) scans.Add(entry, reading, line);
        else survey.Add(entry, reading, sheet);
        return true;
    }

    private Dictionary<string, double>? SpotsOn(Line line, Visit visit)
    {
        if (visit.Spots.Count < 2) return null;
        var spots = new Dictionary<string, double>();
        foreach (var column in visit.Spots)
        {
            if (cells.Reading(line, column) is var (mm, _)) spots[column.Name] = Math.Min(mm, spots.GetValueOrDefault(column.Name, mm));
        }

        return spots;
    }

    // An inspector who finds a thin spot beside the location writes it as a remark.
    private double WithRemarks(SurveyBuilder.Entry entry, Line line, Visit visit, double leastMm)
    {
        foreach (var column in byRole[Role.Remark])
        {
            var text = line[column.Index].Text;
            if (!text.Any(char.IsAsciiDigit) || !visit.IsLatestOn(line, visits)) continue;
            var unit = visit.Columns[0].Unit;
            var isPitTold = PitMm(line, visit) > 0
                || visit.Columns.Exists(read => read.Name.Contains("remaining", StringComparison.Ordinal));
            var told = SurveyProse.WallMm(text, unit) ?? (isPitTold ? null : values.Min() - SurveyProse.PitMm(text, unit));
            told ??= (entry.Location.NominalMm ?? entry.Component?.WallMm ?? values.Max()) * (1 - SurveyProse.LostShare(text));
            if (!(told < leastMm - 1e-6)) continue;
            sheet.Note($"The remark in row {line.Number} tells of a thinner wall than its readings. The thinner counts.");
            leastMm = told.Value;
        }

        return leastMm;
    }

    private void Take(SurveyBuilder.Entry entry, Line line, SurveyColumn column)
    {
        var reading = column.Role != Role.Loss ? cells.Reading(line, column)
            : SurveyCells.Reading(sheet, line, column.Column) is null ? null
            : (LeftMm(entry, line, column)!.Value, false);
        if (reading is not var (mm, mayBeInches)) return;
        survey.Check(entry, mm, mayBeInches, () => sheet.Place(line.Number, column.Column));
        values.Add(mm);
    }

    private double? LeastOn(Line line) => byRole[Role.Thickness].Min(column => cells.Reading(line, column)?.Mm);

    // A loss is of the nominal wall. Where that is not known, the row's own wall stands in.
    private double? LeftMm(SurveyBuilder.Entry entry, Line line, SurveyColumn column)
    {
        if (sheet.Measure(line[column.Index], column.Index) is not var (loss, _)) return null;
        var wall = entry.Location.NominalMm ?? entry.Component?.WallMm ?? LeastOn(line) ?? throw sheet.Refusal(line.Number, column.Column)(
            "A loss needs the wall that it is a loss of.", "Add a column with the nominal wall.");
        var isShare = column.Unit == "%" || line[column.Index].Text.EndsWith('%');
        return Math.Round(wall - (isShare ? wall * Math.Abs(loss) / 100 : cells.Size(line, column) ?? 0), 6);
    }

    // A stated minimum adds nothing unless it is thinner than every reading on its row. A formula gives 0 for a row without any.
    private void TakeMinimum(SurveyBuilder.Entry entry, Line line, SurveyColumn column)
    {
        var least = LeastOn(line);
        if (Cell.IsError(line[column.Index].Text) || line[column.Index].Text == Cell.Uncalculated && least is not null) return;
        if (cells.Reading(line, column) is not var (mm, _) || (mm == 0 && least is null)) return;
        if (values.Count > 0 && mm > 1.02 * values.Min())
            sheet.Note($"Row {line.Number} has a reading below its stated minimum. The reading counts.");
        if (least is null || mm < least) Take(entry, line, column);
    }

    private double PitMm(Line line, Visit visit) =>
        byRole.Contains(Role.PitDepth) && visit.IsLatestOn(line, visits)
            && !visit.Columns.Exists(column => column.Name.Contains("remaining", StringComparison.Ordinal))
            ? byRole[Role.PitDepth].Max(column => cells.Depth(line, column)) ?? 0
            : 0;

    // A remark is of the row's latest reading; but any reading on the row may be the first of new metal.
    private ReadingMark? MarkOn(Line line, Visit visit)
    {
        var mark = remarks.MarkOn(line);
        return mark == ReadingMark.Replaced || (mark is not null && (visits.Count == 1 || visit.IsLatestOn(line, visits))) ? mark : null;
    }

    private void TakeSizes(SurveyBuilder.Entry entry, Line line)
    {
        var location = entry.Location;
        if (byRole.Contains(Role.Nominal) && byRole[Role.Nominal].Select(column => cells.Size(line, column)).Min() is { } nominal
            && nominal != location.NominalMm)
            location = location with { NominalMm = nominal };
        if (byRole.Contains(Role.Required) && byRole[Role.Required].Max(column => cells.Size(line, column)) is { } required
            && !(required <= location.RequiredMm))
            location = location with { RequiredMm = required };
        if (requiredByNoteMm is { } byNote && entry.Component?.Shape != ComponentShape.Branch && !(byNote <= location.RequiredMm))
        {
            sheet.Note("The required thickness in the notes counts for the table below them, apart from nozzles.");
            location = location with { RequiredMm = byNote };
        }

        if (byRole.Contains(Role.Size) && entry.Component?.Shape is ComponentShape.Pipe or ComponentShape.Branch
            && byRole[Role.Size].Max(column => DiameterMm(line, column)) is { } diameter && !(diameter <= location.OuterDiameterMm))
        {
            location = location with { OuterDiameterMm = diameter };
        }

        if (!byRole.Contains(Role.Size) && entry.Component is { Shape: ComponentShape.Pipe } pipe
            && byRole[Role.Description].Concat(byRole[Role.Location]).Concat(byRole[Role.Equipment])
                .Max(column => PipeSizes.Described(line[column.Index].Text)) is { } told
            && told > 1.02 * pipe.OuterDiameterMm)
        {
            location = location with { OuterDiameterMm = told };
        }

        if (location.OuterDiameterMm is null && entry.Component?.Shape == ComponentShape.Branch)
        {
            var names = byRole[Role.Description].Concat(byRole[Role.Location]).Select(column => line[column.Index].Text);
            location = location with { OuterDiameterMm = names.Append(entry.Component.Id).Max(PipeSizes.OfNozzle) };
        }

        foreach (var (column, factor) in rates)
        {
            if (sheet.Number(line[column.Index], column.Index) * factor is > 0 and var rate && !(rate <= location.RateMmPerYear))
                location = location with { RateMmPerYear = rate };
        }

        foreach (var column in byRole[Role.Installed].Where(column => !line[column.Index].IsEmpty))
            location = location with { InstalledOn = sheet.Dates.Read(line[column.Index].Text, sheet.Refusal(line.Number, column.Column)) };
        entry.Location = entry.Component is { } component ? particulars.Onto(location, component, line) : location;
    }

    private double? DiameterMm(Line line, SurveyColumn column)
    {
        var text = line[column.Index].Text;
        if (!text.Any(char.IsNumber)) return null;
        return PipeSizes.OuterDiameterMm(text, column.Column.Header, SurveySheet.Factor(column.Unit))
            ?? throw sheet.Refusal(line.Number, column.Column)(
            $"\"{text}\" is not a pipe size that we know.", $"Give the column's unit with --unit \"{column.Column.Header}=mm\" or in.");
    }

    // A location's name alone on its row is a location that was skipped. It looks like the names around it, and a heading does not.
    private bool IsHeadingOrNote(Line line)
    {
        var own = layout.Columns.FindAll(column => !line[column.Index].IsEmpty);
        if (own.Count == 0 || line.Texts.Any(text => text.EndsWith(':'))) return true;
        if (layout.Location is not { } location) return own.Count == 1 && !readings.Contains(own[0]);

        static string Form(string text) => string.Concat(text.Where(letter => !char.IsAsciiDigit(letter)));
        var name = line[location.Index].Text;
        var isLike = name.Length > 0 && location.Texts.Any(text => Form(text) == Form(name));
        static bool IsLabelled(string text) => text.Contains(": ", StringComparison.Ordinal);
        if (IsLabelled(name) || (!isLike && line.Texts.Any(IsLabelled))) return true;
        if (own.Count == 1) return !readings.Contains(own[0]) ? !isLike || name.All(char.IsAsciiDigit) : own[0].Index == 0;
        return !isLike && !readings.Exists(column => !line[column.Index].IsEmpty)
            && (name.Length is 0 or > 24 || own.Count == 2 && layout.Component is null);
    }

    private static bool IsSignOff(Line line) => line.Texts.Take(1).Any(SurveyWords.SignOff().IsMatch);

    private bool NamesLocation(Line line) => layout.Location is { } location && line[location.Index].Text is [.., >= '0' and <= '9'] name
        && !SurveyDates.IsDate(name) && !name.Contains(' ');

    private string? SummaryLabel(Line line)
    {
        foreach (var column in (ReadOnlySpan<SurveyColumn?>)[layout.Columns[0], layout.Location])
        {
            if (column is not null && line[column.Index].Text is { Length: > 2 and < 40 } text && !char.IsAsciiDigit(text[^1])
                && SurveyWords.Summary().IsMatch(text))
                return text;
        }

        return null;
    }

    // With a column for each course, "Minimum measured thickness" may be all the readings that there are.
    private bool IsOnlyReading(string label) =>
        entriesAcross.Count == 0 && visits.Exists(visit => visit.Component is not null)
            && SurveyWords.Summary().Match(label).Groups["least"].Success;

    private RowUse ReadSummary(Line line, string label)
    {
        var kind = SurveyWords.Summary().Match(label).Groups;
        foreach (var visit in visits.Where(visit => layout.IsTransposed || visit.Component is not null))
        {
            var (sizes, mm) = (sizesAcross.GetValueOrDefault(visit), visit.Columns.Max(column => cells.Size(line, column)));
            sizesAcross[visit] = (kind["nominal"].Success ? mm : sizes.NominalMm, kind["limit"].Success ? mm : sizes.RequiredMm);
        }

        return kind["least"].Success && survey.HasReadings ? ReadLeast(line, places.Component(line), label.TrimEnd(':'), survey.LeastMm)
            : RowUse.Other;
    }

    private RowUse ReadLeast(Line line, string? component, string name, double knownMm)
    {
        var least = readings.Where(column => column.Role != Role.Loss).Min(column => cells.Size(line, column));
        if (!(least < 0.98 * knownMm)) return RowUse.Other;

        sheet.Note($"Row {line.Number} sums up with a wall thinner than any reading, so it is kept as a location of its own.");
        var entry = survey.At(component, name, sheet, line.Number);
        survey.Add(entry, new ThicknessReading(line.Number, sheet.Date ?? survey.Date, least.Value), sheet);
        return RowUse.Readings;
    }
}
