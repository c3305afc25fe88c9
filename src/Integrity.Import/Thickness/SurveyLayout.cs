using Integrity.Engineering.Inspections;
using Integrity.Engineering.Thickness;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>The columns of one table of readings. Headers come first; where they leave a doubt, the values below them settle it.</summary>
internal sealed class SurveyLayout
{
    private readonly SurveySheet sheet;

    public SurveyLayout(List<SurveyColumn> columns, SurveySheet sheet)
    {
        (Columns, this.sheet) = (columns, sheet);
        var isNamed = columns.Exists(column => column.Role is Role.Thickness or Role.Minimum or Role.Average);
        FindCourseHeights();
        FindSpots();
        FindWords();
        FindNominal();
        SettleMinima();
        if (Of(Role.Thickness).Count == 0) Of(Role.Average).ForEach(column => column.Role = Role.Thickness);
        FindNames();
        FindLocationsAcross(isNamed);
        FindUnnamedReadings();
        PairDates();
    }

    public List<SurveyColumn> Columns { get; }

    public SurveyColumn? Location { get; private set; }

    public SurveyColumn? Component { get; private set; }

    /// <summary>True where the dates run down and each column is a location.</summary>
    public bool IsTransposed { get; private set; }

    /// <summary>The columns that give a visit its readings. A loss does so only where no wall is given.</summary>
    public List<SurveyColumn> Measured => Of(Role.Thickness) is [_, ..] walls ? walls : Of(Role.Loss);

    public List<SurveyColumn> Readings => [.. Measured, .. Of(Role.Minimum)];

    /// <summary>
    /// A list of defects has types and sizes of flaws. A survey may have a pit's depth beside a wall, or a spool's length.
    /// </summary>
    public bool ListsFlaws
    {
        get
        {
            var hasDepth = Columns.Exists(column => column.Role is Role.PitDepth or Role.Loss
                || column.AsDefectField is Field.Depth or Field.DepthProfile);
            var hasLength = Columns.Exists(column => column.Role == Role.Length || column.AsDefectField == Field.Length);
            if (hasDepth && hasLength && Measured.Count <= 2) return true;
            if (Readings.Count > 2 || Readings.Exists(column => column.IsStated) || SurveyWords.Monitoring().IsMatch(Location?.Name ?? ""))
                return false;

            var namesFlaws = Columns.Exists(column => (column.Role == Role.Description || column.AsDefectField == Field.Type)
                && column.Texts.Any(text => Feature.Named(text).Type != DefectType.Anomaly));
            var isRemaining = Columns.Exists(column => column.AsDefectField == Field.RemainingWall)
                && Columns.Exists(column => column.Role == Role.Length && column.HasGaugeUnit);
            return isRemaining || (namesFlaws && (hasDepth || hasLength || !NamesPlaces))
                || (hasDepth && !NamesPlaces && Of(Role.Nominal).Count == 0);
        }
    }

    /// <summary>0 where it is no table of readings.</summary>
    public double Score
    {
        get
        {
            var readings = Readings.FindAll(column => column.Numbers.Count > 0);
            var isPlaced = Location is not null || Component is not null || IsTransposed
                || Of(Role.Position).Count + Of(Role.Course).Count > 0;
            if (IsForm || (readings is [var only] && IsLabelledValue(only))) return 0;
            if (readings.Count == 0 || !(isPlaced || Of(Role.Date).Count > 0)) return 0;
            return Columns.Count(column => column.Role != Role.Unknown && column.Column.Header.Length > 0)
                + 0.1 * readings.Count(column => column.Unit is not null) + 0.2 * readings.Count(column => column.DateText is not null);
        }
    }

    /// <summary>The gauge's check on a step block reads like a very thin wall.</summary>
    public bool IsCalibration => !NamesPlaces && Columns.Exists(column => SurveyWords.Calibration().IsMatch(column.Name));

    private bool NamesPlaces =>
        SurveyWords.RoleOf(Location?.Name ?? "") is Role.Location or Role.Point || Component is not null || Of(Role.Course).Count > 0
        || Readings.Exists(column => sheet.Components?.In(column.Title) is not null);

    // Labels such as "Diameter" and "Year built" run down the side of a cover sheet.
    private bool IsForm => !NamesPlaces && Columns.Find(column => column.Texts.Count > 0) is { } side
        && side.Texts.Count(SurveyWords.FormLabel().IsMatch) is >= 2 and var labels && 2 * labels >= side.Texts.Count
        && !Readings.Exists(column => column.HasGaugeUnit);

    public List<SurveyColumn> Of(Role role) => Columns.FindAll(column => column.Role == role);

    /// <summary>The least of a sample row's readings, as written.</summary>
    public double? LeastOn(int row, SurveyColumn? except = null) =>
        Of(Role.Thickness).Where(column => column != except).Min(column => column.Values[row]);

    // On a cover sheet, "Method, Ultrasonic thickness" may stand above "Diameter, 60".
    private bool IsLabelledValue(SurveyColumn column) =>
        Columns.Count(other => other.Column.Header.Length > 0) == 2 && !column.HasGaugeUnit && !IsWallLike(column)
        && (column.Median is null || (!sheet.IsText && column.Numbers.TrueForAll(double.IsInteger) && column.Numbers.Count < 5));

    private bool IsWallLike(SurveyColumn column) => column.Median is { } median && sheet.UnitThatFits(median) is { } unit
        && (column.HasGaugeUnit || unit == "mil" || !column.Numbers.TrueForAll(double.IsInteger) || !IsCounting(column));

    private static bool IsCounting(SurveyColumn column) =>
        column.Numbers is { Count: > 1 } numbers && numbers.Zip(numbers.Skip(1))
            .Count(pair => pair.Second == pair.First + 1) * 2 >= numbers.Count - 1;

    // A plain "height" is a course's own if each course has one, and they do not mount up as elevations do.
    private void FindCourseHeights()
    {
        var hasCourses = Of(Role.Course).Count > 0
            || Of(Role.Component).Exists(column => column.Texts.Any(text => ComponentWords.CourseIn(text) > 0));
        foreach (var column in Columns.Where(column => !column.IsStated))
        {
            var metres = column.Numbers.ConvertAll(number => number * SurveySheet.Factor(column.Unit) / 1000 ?? 0);
            if (column.Role == Role.CourseHeight && !metres.TrueForAll(SurveyNotes.IsCourseHeight)) column.Role = Role.Ignore;
            else if (hasCourses && column.Name is "height" or "ht" or "plate width" or "plate height" && metres.Count > 2
                && metres.TrueForAll(height => height >= Requirement.ShortestCourseM - 0.02 && SurveyNotes.IsCourseHeight(height))
                && metres.Max() < 1.5 * metres.Min() && IsSteadyByCourse(column))
                column.Role = Role.CourseHeight;
        }

        bool IsSteadyByCourse(SurveyColumn column) => Columns.Find(other => other.Role is Role.Course or Role.Component) is { } course
            && course.Texts.Distinct().Count() > 2
                && column.Values.Index().Where(value => value.Item is not null && course.Cells[value.Index] != "")
                .GroupBy(value => course.Cells[value.Index], value => value.Item).All(heights => heights.Distinct().Count() == 1);
    }

    // "UT technique" and "Measured by" have a reading's word and hold none. Their cells are still read as remarks.
    private void FindWords()
    {
        if (!Readings.Exists(column => column.Numbers.Count > 0)) return;
        var ofWords = Of(Role.Thickness).Where(column => column is { Numbers.Count: 0, IsStated: false, HasGaugeUnit: false, IsSpot: false }
            && column.DateText is null && column.Tag == "" && column.Name.Contains(' ') && column.Texts.Count > 1
            && column.Texts.All(text => char.IsLetter(text[0]) && text != Cell.Uncalculated)
            && !column.Texts.All(RemarkWords.NoReading().IsMatch));
        foreach (var column in ofWords) column.Role = Role.Unknown;
    }

    // Neighbouring spots are readings together, so that one which is thin all the way down is not taken for something else.
    private void FindSpots()
    {
        List<SurveyColumn> run = [];
        foreach (var column in Columns.Append(null))
        {
            var continues = column is { Role: Role.Unknown, Name.Length: 0, Median: not null } && column.Index > 0
                && (run.Count > 0 || Columns.Find(other => other.Index == column.Index - 1) is { Role: Role.Thickness, Median: not null });
            var isAxis = column is { Role: Role.Position, Name: "x" or "y" } && run.Count > 1;
            if (continues || isAxis || column is { Role: Role.Unknown, IsSpot: true }
                && (column.Median is not null || column.Texts.All(RemarkWords.NoReading().IsMatch)))
            {
                run.Add(column!);
                continue;
            }

            if (run is [{ Numbers.Count: > 1 } counter, _, ..] && IsCounting(counter)) run.RemoveAt(0);
            var likely = run.FindAll(IsWallLike);
            if (!AreInSeries(run)) likely.Clear();
            if (likely.Count >= 2 || likely.Exists(spot => spot.HasGaugeUnit || spot.Name.Length != 1)) run.ForEach(TakeAsReading);
            run = [];
        }
    }

    // Single letters are spots if they go round the compass or through the alphabet, and not if they are a formula's P, D, S and E.
    private static bool AreInSeries(List<SurveyColumn> run)
    {
        var letters = run.Where(column => column is { Name: [var letter], HasGaugeUnit: false } && char.IsLetter(letter))
            .Select(column => column.Name[0]).ToList();
        return letters.TrueForAll("nesw".Contains) || letters.TrueForAll("tmblrc".Contains)
            || letters.Zip(letters.Skip(1)).All(pair => pair.Second - pair.First is 1 or 2);
    }

    // A merged header stands over its first column only.
    private void TakeAsReading(SurveyColumn column)
    {
        column.Role = Role.Thickness;
        if (column.Column.Header.Length > 0 || Columns.Find(other => other.Index == column.Index - 1) is not { } left) return;
        (column.DateText, column.Unit) = (left.DateText, left.Unit);
    }

    // Beside a measured wall, a plain "wall thickness" that takes few values is the nominal one.
    private void FindNominal()
    {
        var readings = Of(Role.Thickness);
        var plain = readings.Find(column =>
            column is { IsStated: false, DateText: null, Name: "wall" or "wt" or "wall thickness" or "thickness" });
        if (plain is null || readings.Count < 2 || Of(Role.Nominal).Count > 0 || !IsSteady(plain)) return;
        var isThinner = plain.Values.Index().Any(value => value.Item < 0.85 * LeastOn(value.Index, plain));
        if (!isThinner && readings.Count(column => column.Name == plain.Name) == 1) plain.Role = Role.Nominal;
    }

    // A design figure takes a few values, or one for each size or component. Measurements do neither.
    private bool IsSteady(SurveyColumn column)
    {
        if (column.Numbers is not { Count: >= 3 } numbers) return false;
        var (values, kinds) = (column.Values.Index().Where(value => value.Item is not null), Columns.FindAll(
            other => other != column && other.Role is Role.Size or Role.Nominal or Role.Course or Role.Component));
        var groups = values.GroupBy(value => string.Join('|', kinds.Select(kind => kind.Cells[value.Index])), value => value.Item).ToList();
        return numbers.Distinct().Count() <= 1 + numbers.Count / 16
            || (groups.Count < numbers.Count && groups.TrueForAll(group => group.Distinct().Count() == 1));
    }

    // "Minimum" is the row's least reading on some sheets, and the retirement thickness on others.
    private void SettleMinima()
    {
        foreach (var column in Of(Role.Minimum).OrderBy(IsCodeName))
        {
            var beside = column.Values.Index().Where(value => value.Item is not null && LeastOn(value.Index) is not null).ToList();
            if (beside.Count == 0)
            {
                var isDesign = IsCodeName(column) && IsSteady(column) && Of(Role.Average).Count > 0;
                column.Role = isDesign ? Role.Required : column.Numbers.Count > 0 || Of(Role.Thickness).Count == 0
                    ? Role.Thickness
                    : Role.Minimum;
                continue;
            }

            var agrees = beside.Count(value => Of(Role.Thickness).Exists(reading => reading.Values[value.Index] == value.Item));
            var usualShare = beside.Select(value => value.Item / LeastOn(value.Index)).Order().ElementAt(beside.Count / 2);
            var isAboveReading = agrees == 0 && beside.Exists(value => value.Item > 1.05 * LeastOn(value.Index));
            if (2 * agrees > beside.Count) continue;
            if (column.DateText is not null && !IsCodeName(column)) column.Role = Role.Thickness;
            else if (IsMeasured(column)) continue;
            else if (IsSteady(column) || (IsCodeName(column) && (usualShare < 0.8 || isAboveReading))) column.Role = Role.Required;
            else if (usualShare < 0.8) (column.Role, column.IsInDoubt) = (Role.Unknown, true);
        }

        static bool IsCodeName(SurveyColumn column) => column.Name.Replace(" ", "").StartsWith("tmin", StringComparison.Ordinal);
        static bool IsMeasured(SurveyColumn column) =>
            column.Name.Split(' ').Any(word =>
                word is "measured" or "meas" or "reading" or "actual" or "found" or "lowest" or "scan" or "tmm" or "remaining");
    }

    private void FindNames()
    {
        var texts = Columns.FindAll(column =>
            column.Role is Role.Component or Role.Description or Role.Equipment or Role.Unknown or Role.Course or Role.Point);
        var declared = sheet.Components is { HasDeclared: true } components
            ? texts.Find(column =>
                column.Texts.Count > 0 && 2 * column.Texts.Count(text => components.Find(text) is not null) > column.Texts.Count)
            : null;
        Component = Of(Role.Component).Find(column => column.IsStated) ?? declared ?? Of(Role.Component).FirstOrDefault();
        if (Component is not null) Component.Role = Role.Component;

        Location = Of(Role.Location)
            .MaxBy(column => (column.IsStated, SurveyWords.Monitoring().IsMatch(column.Name), column.Texts.Distinct().Count()))
            ?? Of(Role.Point).FirstOrDefault()
            ?? Of(Role.Unknown).Find(column => SurveyWords.Serial().IsMatch(column.Name));
        var isOtherwisePlaced = Of(Role.Position).Count > 0;
        if (Location is null && !isOtherwisePlaced)
        {
            Location = Of(Role.Description).FirstOrDefault()
                ?? (Columns is [{ Role: Role.Unknown, Texts.Count: > 0 } first, ..] && (!IsWallLike(first) || IsCounting(first))
                    ? first
                    : null)
                ?? Of(Role.Unknown).Find(column => column is { Texts.Count: > 0, Numbers.Count: 0 });
        }

        foreach (var other in Of(Role.Location).Concat(Of(Role.Component)).Where(column => column != Location && column != Component))
            other.Role = Role.Description;
        if (Location is not null) Location.Role = Role.Location;

        Component ??= Of(Role.Unknown).Find(column =>
            column.Numbers.Count == 0 && 2 * column.Texts.Count(text => sheet.Components?.In(text) is not null) > column.Texts.Count);
        if (Component is not null) Component.Role = Role.Component;
    }

    private void FindLocationsAcross(bool isNamed)
    {
        IsTransposed = Location is null && Of(Role.Date).Count == 1 && Of(Role.Position).Count == 0
            && (Of(Role.Thickness).Count > 1 || !isNamed) && Of(Role.Thickness).TrueForAll(column => column is { Tag: "", DateText: null });
        if (!IsTransposed) return;

        // Numbers under words that we do not know could be depths, so some column must already be known for a reading.
        var likely = Readings.Count > 0 ? Of(Role.Unknown).FindAll(column => column.Median is not null) : [];
        likely.ForEach(TakeAsReading);
        IsTransposed &= Readings.Count > 0;
    }

    // Beside monitoring locations, figures near the nominal wall that differ from row to row are readings, whatever heads them.
    private void FindUnnamedReadings()
    {
        var isMonitored = SurveyWords.Monitoring().IsMatch(Location?.Name ?? "") || Of(Role.Course).Count > 0;
        if (!isMonitored || Readings.Count > 0 || Measured.Count > 0 || sheet.Components is null) return;
        var likely = Of(Role.Unknown).FindAll(column => column.Median is { } median && sheet.IsNearWall(median, column.Unit)
            && !column.Numbers.TrueForAll(double.IsInteger) && column.Numbers.Count > 1 && !IsSteady(column));
        foreach (var column in likely) (column.Role, column.IsInferred) = (Role.Thickness, true);
    }

    // "Previous date" dates "Previous reading". Several untagged dates each date the readings that follow them, or that they follow.
    private void PairDates()
    {
        var (dates, readings) = (Of(Role.Date), Readings);
        var datesLead = dates.Count > 0 && readings.Count > 0 && dates[0].Index < readings[0].Index;
        foreach (var reading in readings)
        {
            var fitting = reading.DateText is not null
                ? dates.FindAll(date => date.DateText is not null && Dates.YearIn(date.DateText) == Dates.YearIn(reading.DateText))
                : dates.FindAll(date => date.Tag == reading.Tag);
            var isOnlySurvey = readings.TrueForAll(other => other.Tag == reading.Tag)
                || (reading.Tag == "last" && readings.TrueForAll(other => other.Tag != ""));
            if (fitting.Count == 0 && reading.DateText is null && (isOnlySurvey || reading.Tag == ""))
                fitting = dates.FindAll(date => date.Tag is "" or "last" && !readings.Exists(other => other.Tag == date.Tag));
            reading.DatedBy = (datesLead ? fitting.FindLast(date => date.Index < reading.Index)
                : fitting.Find(date => date.Index > reading.Index))
                ?? fitting.MinBy(date => Math.Abs(date.Index - reading.Index));
        }
    }
}
