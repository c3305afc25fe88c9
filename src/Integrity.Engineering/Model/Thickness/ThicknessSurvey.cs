namespace Integrity.Engineering.Thickness;

/// <summary>The thickness readings of one file, which may be of many dates. It is stored as it stands.</summary>
/// <param name="Locations">In the file's order.</param>
/// <param name="LatestOn">The latest date of any reading.</param>
/// <param name="LatestAt">Its file and row, for a message about it.</param>
internal sealed record ThicknessSurvey(IReadOnlyList<SurveyedLocation> Locations, DateOnly? LatestOn = null, string? LatestAt = null)
{
    /// <summary>The sentences outside its tables that were not understood.</summary>
    public IReadOnlyList<string>? Remarks { get; init; }

    public IReadOnlyList<StatedService>? Service { get; init; }

    public void RefuseAfter(DateOnly day)
    {
        if (LatestOn > day)
            throw new BadInputException(LatestAt!, $"The reading is dated {LatestOn:O}, in the future as of {day:O}.", "Correct the date.");
    }
}

/// <param name="Component">Null where neither the file nor the structure names components.</param>
/// <param name="Name">As the file gives it.</param>
/// <param name="Row">The first row that names it.</param>
/// <param name="Readings">One for each date. Empty where the file lists the location without a reading.</param>
internal sealed record SurveyedLocation(string? Component, string Name, int Row, IReadOnlyList<ThicknessReading> Readings)
{
    public double? NominalMm { get; init; }

    /// <summary>The file's own retirement thickness.</summary>
    public double? RequiredMm { get; init; }

    public double? OuterDiameterMm { get; init; }

    public DateOnly? InstalledOn { get; init; }

    /// <summary>The greatest corrosion rate that the file states.</summary>
    public double? RateMmPerYear { get; init; }

    public double? CourseHeightM { get; init; }

    /// <summary>The form that the file gives its head.</summary>
    public SurveyedHead? Head { get; init; }

    public bool? IsThreaded { get; init; }

    public bool? IsInjectionPoint { get; init; }

    /// <summary>Of a floor: beside the shell.</summary>
    public bool? IsCriticalZone { get; init; }

    public IReadOnlyList<SurveyRemark>? Remarks { get; init; }
}

/// <summary>The inspector's own words on a location, where they reject it or were not understood.</summary>
/// <param name="Row">In the file.</param>
/// <param name="On">Null where it takes the inspection's date.</param>
/// <param name="Text">As written.</param>
/// <param name="Rejects">True of "Reject", "not acceptable" and their like.</param>
internal sealed record SurveyRemark(int Row, DateOnly? On, string Text, bool Rejects = false);

/// <param name="Row">The row of the least reading.</param>
/// <param name="On">Null where it takes the inspection's date.</param>
/// <param name="Mm">The least reading at the location on that day.</param>
internal sealed record ThicknessReading(int Row, DateOnly? On, double Mm)
{
    /// <summary>Every reading, where there are enough to be averaged.</summary>
    public IReadOnlyList<double>? PointsMm { get; init; }

    /// <summary>By the name of the spot, where the row has several.</summary>
    public IReadOnlyDictionary<string, double>? SpotsMm { get; init; }

    public ThicknessGrid? Grid { get; init; }

    public ReadingMark? Mark { get; init; }

    /// <summary>The remaining life that the file states. It may rest on readings that are not seen.</summary>
    public double? StatedLifeYears { get; init; }
}

/// <summary>What the inspector wrote beside a reading.</summary>
internal enum ReadingMark
{
    /// <summary>Checked, so it stands although it is thicker than an earlier one.</summary>
    Verified,

    /// <summary>The first reading of new metal.</summary>
    Replaced,

    /// <summary>A leak, a hole or a crack, which a thickness cannot judge.</summary>
    Breached,
}

/// <summary>Readings at even spacings. A scan along one line is a grid of one row.</summary>
/// <param name="Mm">By row, then by column. Null where there is no reading.</param>
/// <param name="AcrossMm">From one column to the next.</param>
/// <param name="DownMm">From one row to the next.</param>
/// <param name="AxisRunsAcross">Whether a row lies along the axis (up, on a tank). Null where it is not known.</param>
internal sealed record ThicknessGrid(IReadOnlyList<IReadOnlyList<double?>> Mm, double AcrossMm, double DownMm, bool? AxisRunsAcross);
