using Integrity.Engineering;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>One column of a survey, and what its header and its first values make of it.</summary>
internal sealed class SurveyColumn
{
    public static readonly Role[] CanBeNamed = [.. Enum.GetValues<Role>().Except([Role.Unknown, Role.Minimum, Role.Average, Role.Length])];

    public SurveyColumn(int index, string header, SurveySheet sheet, IReadOnlyList<Line> sample)
    {
        Column = Column.Of(index, header);
        var undated = SurveyDates.Without(header);
        var named = undated is null ? Column : Column.Of(index, undated);
        DateText = undated is null ? null : header;
        Unit = SurveySheet.Option(sheet.Options.Units, Column.Header, Column.Letter) ?? named.Unit
            ?? HeaderText.KnownUnit(undated ?? header);

        // The 90° of "Reading 90°" is a spot's name.
        if (Unit == "deg" && header.Any(char.IsAsciiDigit) && !header.Contains("deg)", StringComparison.Ordinal)) Unit = null;
        Name = HeaderText.KnownUnit(undated ?? header) is not null && SurveySheet.Factor(Unit) <= 25.4 ? "" : named.Name;
        Cells = [.. sample.Select(line => line[index].Text)];
        Texts = [.. Cells.Where(text => text.Length > 0)];
        Values = [.. sample.Select(line => sheet.Measure(line[index], index)?.Value)];
        AsDefectField = header.Length is > 0 and < 120 ? ColumnRecogniser.Recognise(Column, Texts)?.Field : null;
        Role = ByHeader();
        if (SurveySheet.Option(sheet.Options.Columns, Column.Header, Column.Letter) is { } stated) Take(stated);
    }

    public Column Column { get; }

    public int Index => Column.Index;

    /// <summary>The header's words, without its unit and its date.</summary>
    public string Name { get; }

    /// <summary>The header as written, without a unit in brackets.</summary>
    public string Title => Column.Unit is null ? Column.Header : Column.Header.Split('[', '(')[0].Trim();

    public Role Role { get; set; }

    /// <summary>What a list of defects would take it for. That vocabulary knows more languages.</summary>
    public Field? AsDefectField { get; private set; }

    /// <summary>Set where the values cannot tell a least reading from a required thickness.</summary>
    public bool IsInDoubt { get; set; }

    /// <summary>Set where only its values make it a column of readings.</summary>
    public bool IsInferred { get; set; }

    public bool IsStated { get; private set; }

    public string? Unit { get; set; }

    /// <summary>A text that holds the date of its readings.</summary>
    public string? DateText { get; set; }

    /// <summary>The column that dates its readings.</summary>
    public SurveyColumn? DatedBy { get; set; }

    public string Tag => SurveyWords.TagOf(Name);

    /// <summary>One for each row of the sample.</summary>
    public IReadOnlyList<string> Cells { get; }

    /// <summary>Those that are filled.</summary>
    public IReadOnlyList<string> Texts { get; }

    /// <summary>One for each row of the sample.</summary>
    public IReadOnlyList<double?> Values { get; }

    public List<double> Numbers => field ??= [.. Values.OfType<double>()];

    public double? Median =>
        Numbers is { Count: > 0 } numbers && 2 * numbers.Count >= Texts.Count(text => !RemarkWords.NoReading().IsMatch(text))
        ? numbers.Order().ElementAt(numbers.Count / 2)
        : null;

    public bool HasGaugeUnit => SurveySheet.Factor(Unit) <= 25.4;

    public bool IsSpot => SurveyWords.Spot().IsMatch(Name) && !SurveyWords.Serial().IsMatch(Name);

    /// <summary>For a column of corrosion rates, the millimetres a year in one of its unit.</summary>
    public double? RateFactor => Role == Role.Ignore && !IsStated ? SurveyProse.RateFactor(Column.Header) : null;

    /// <summary>For a column of remaining lives, the years in one of its unit.</summary>
    public double? LifeFactor => Role == Role.Ignore && !IsStated ? SurveyProse.LifeFactor(Column.Header) : null;

    public bool HoldsRetirementDates => Role == Role.Ignore && !IsStated && SurveyProse.Retirement().IsMatch(Name);

    private bool HoldsDates => Texts.Count > 0 && 2 * Texts.Count(SurveyDates.IsDate) > Texts.Count;

    private bool HoldsVerdicts => Numbers.Count == 0 && !HasGaugeUnit && DateText is null && (Texts.Any(RemarkWords.IsVerdict)
        || (Texts.Any(text => RemarkWords.Yes().IsMatch(text) || RemarkWords.No().IsMatch(text))
            && (RemarkWords.AsksIfSound().IsMatch(Column.Header) || RemarkWords.AsksIfUnsound().IsMatch(Column.Header))));

    private Role ByHeader()
    {
        var role = SurveyWords.RoleOf(Name);

        // "Quad D" is no depth.
        if (role == Role.Unknown && !(IsSpot && Name is [.., ' ', >= 'a'])) role = ByOtherVocabulary();
        return role switch
        {
            Role.Unknown when DateText is not null && (Name.Length == 0 || IsSpot || Name is "survey" or "inspection" or "insp") =>
                Role.Thickness,
            Role.Unknown or Role.Thickness when HoldsDates && Median is null => Role.Date,
            Role.Date when DateText is not null && !HoldsDates && Median < 2000 => Role.Thickness,
            Role.Date when Index == 0 && Texts.Count > 0 && Texts.All(text =>
                char.IsLetter(text[0]) && SurveyDates.Without(text) is null) => Role.Unknown,
            Role.Thickness or Role.Minimum or Role.Required or Role.Ignore or Role.Unknown when HoldsVerdicts => Role.Remark,
            Role.Covering when !HasGaugeUnit => HoldsVerdicts ? Role.Remark : Role.Ignore,
            Role.PitDepth when Unit == "%" => Role.Loss,
            Role.Thickness or Role.Minimum or Role.Average or Role.Nominal or Role.Required when Unit is "%" or "psi" or "MPa" or "bar" =>
                Role.Ignore,
            Role.Location or Role.Course or Role.Point or Role.Component when HasGaugeUnit && Median is not null =>
                role is Role.Point or Role.Location && Numbers.TrueForAll(double.IsInteger) ? Role.Position : Role.Unknown,
            Role.Course or Role.Component or Role.Equipment when IsSpot && Median is not null => Role.Unknown,
            Role.Unit when !Texts.Any(text => SurveySheet.Factor(text) is not null) => Role.Ignore,
            _ => role,
        };
    }

    private Role ByOtherVocabulary()
    {
        if (AsDefectField is Field.Depth or Field.DentDepth or Field.CrackDepth or Field.DepthProfile && Name.Length > 1)
            return Role.PitDepth;
        if (AsDefectField == Field.Length && Name.Length > 1) return Role.Length;
        if (AsDefectField == Field.Type) return Role.Description;
        return HasGaugeUnit && (Name == "t" || AsDefectField is Field.Wall or Field.RemainingWall) ? Role.Thickness : Role.Unknown;
    }

    // A date in place of a field says that the column holds the readings of that day.
    private void Take(string stated)
    {
        (IsStated, AsDefectField) = (true, null);
        if (SurveyDates.IsDate(stated)) (Role, DateText) = (Role.Thickness, stated);
        else if (Array.Find(CanBeNamed, role => role.Word() == stated) is not Role.Unknown and var role) Role = role;
        else if (stated is "depth" or "length") (Role, AsDefectField) = stated == "depth"
            ? (Role.PitDepth, Field.Depth)
            : (Role.Length, Field.Length);
        else IsStated = false;
    }
}
