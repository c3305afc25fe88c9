namespace Integrity.Engineering.Inspections;

/// <summary>Where an inspection looked, for what, and how well it could see. A part that nobody gave is null.</summary>
internal sealed record InspectionCover
{
    /// <summary>The stretch that the tool ran through, in the file's own distances.</summary>
    public Given<Extent>? Range { get; init; }

    /// <summary>The kinds of flaw that the tool finds.</summary>
    public Given<IReadOnlyList<Sought>>? Flaws { get; init; }

    public Given<ToolTolerances>? Tolerances { get; init; }

    /// <summary>The shallowest metal loss that is reported, as a share of the wall.</summary>
    public Given<double>? ReportingThreshold { get; init; }

    /// <summary>Stretches inside the range where the tool recorded nothing of use.</summary>
    public IReadOnlyList<MissingData>? Missing { get; init; }

    /// <summary>True where the file's name says that it lists what digs found, which look at a few metres each.</summary>
    public bool? IsOfDigs { get; init; }

    /// <summary>What the file's titles say against its being a whole inspection of this structure. It follows the file's name.</summary>
    public string? Reservation { get; init; }
}

internal sealed record Given<T>(T Value, CoverSource From);

internal enum CoverSource
{
    /// <summary>Nobody gave it, so it was worked out from the rows.</summary>
    Inferred,
    File,

    /// <summary>An option of the command or the API, or a field of the upload form.</summary>
    User,
}

/// <summary>From one distance along a line to a greater one.</summary>
internal readonly record struct Extent(double FromM, double ToM);

/// <summary>Each is a ± bound that holds with 80 % certainty, as vendors state them.</summary>
/// <param name="DepthShare">Of depth, as a share of the wall.</param>
/// <param name="LengthMm">Of a flaw's length.</param>
/// <param name="DistanceM">Of a flaw's distance from its girth weld.</param>
/// <param name="AngleDeg">Of a flaw's clock position.</param>
internal sealed record ToolTolerances(double? DepthShare = null, double? LengthMm = null, double? DistanceM = null, double? AngleDeg = null);

/// <param name="FromM">Where it starts.</param>
/// <param name="ToM">Where it ends.</param>
/// <param name="Words">What the file calls it, such as "sensor loss".</param>
internal sealed record MissingData(double FromM, double ToM, string? Words = null);
