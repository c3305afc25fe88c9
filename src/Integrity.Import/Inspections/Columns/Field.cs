namespace Integrity.Import.Inspections;

/// <summary>What a column can hold. These are the words of <c>--column</c> and of a profile.</summary>
internal enum Field
{
    Ignore,
    Id,
    Type,
    Description,
    SizeClass,
    Comment,

    /// <summary>Yes or no to what its header says, such as "In dent".</summary>
    Flag,
    Distance,
    CentreDistance,
    EndDistance,
    Joint,
    JointLength,
    WeldDistance,
    UpstreamOffset,
    DownstreamOffset,
    Surface,
    Internal,
    External,
    Orientation,
    Clock,
    EndClock,
    SeamClock,
    SeamDistance,
    Depth,
    DentDepth,
    CrackDepth,
    MeanDepth,
    DepthWithTolerance,
    DepthTolerance,
    LengthTolerance,
    RemainingWall,
    Length,
    Width,
    Ligament,
    DepthProfile,

    /// <summary>A dent's depths round the pipe.</summary>
    WidthProfile,
    Wall,

    /// <summary>Measured beside the flaw, where another column gives the nominal wall.</summary>
    LocalWall,
    Yield,
    Tensile,
    Grade,
    Charpy,
    Toughness,
    SeamType,
    SeamCharpy,
    SeamToughness,
    Diameter,
    OperatingPressure,
    Latitude,
    Longitude,
    Elevation,
    Date,

    /// <summary>The kind of tool that made the call, such as MFL.</summary>
    Tool,
    Repair,
    Cluster,
    FailurePressure,
    SafePressure,
    FailureRatio,
    Erf,
    DesignFactor,
    Count,

    /// <summary>Tells apart the runs that share one table.</summary>
    Run,

    /// <summary>The vendor's own match: what an earlier run called the defect, and how deep it found it.</summary>
    EarlierId,
    EarlierDepth,

    /// <summary>Measured in the ditch.</summary>
    FieldDepth,
    FieldLength,
    FieldDate,

    /// <summary>The vendor's rate of deepening, whose unit stands in the header.</summary>
    GrowthRate,
    LocationClass,
}

/// <summary>The sort of value in a field, which decides the units that it takes.</summary>
internal enum Measure
{
    Text,
    Length,

    /// <summary>A length, or a share of the wall or the diameter.</summary>
    Depth,
    Angle,
    Stress,
    Energy,
    Toughness,
    Plain,
}

internal static class Fields
{
    public static Measure Measure(this Field field) => field switch
    {
        Field.Depth or Field.DentDepth or Field.CrackDepth or Field.MeanDepth or Field.DepthWithTolerance or Field.RemainingWall
            or Field.DepthProfile or Field.WidthProfile or Field.DepthTolerance or Field.EarlierDepth or Field.FieldDepth =>
            Inspections.Measure.Depth,
        Field.Distance or Field.CentreDistance or Field.EndDistance or Field.JointLength or Field.WeldDistance or Field.UpstreamOffset
            or Field.DownstreamOffset or Field.Length or Field.Width or Field.Ligament or Field.Wall or Field.Diameter
            or Field.LocalWall or Field.Elevation or Field.SeamDistance or Field.LengthTolerance
            or Field.FieldLength => Inspections.Measure.Length,
        Field.Clock or Field.EndClock or Field.SeamClock => Inspections.Measure.Angle,
        Field.Yield or Field.Tensile or Field.FailurePressure or Field.SafePressure or Field.OperatingPressure =>
            Inspections.Measure.Stress,
        Field.Charpy or Field.SeamCharpy => Inspections.Measure.Energy,
        Field.Toughness or Field.SeamToughness => Inspections.Measure.Toughness,
        Field.Latitude or Field.Longitude or Field.FailureRatio or Field.Erf or Field.Count or Field.DesignFactor =>
            Inspections.Measure.Plain,
        _ => Inspections.Measure.Text,
    };

    public static bool IsFlawDepth(this Field field) =>
        field is Field.Depth or Field.DentDepth or Field.CrackDepth or Field.RemainingWall or Field.DepthProfile or Field.FieldDepth;

    public static bool IsVendorFigure(this Field field) =>
        field is Field.FailurePressure or Field.SafePressure or Field.FailureRatio or Field.Erf;

    /// <summary>Several columns may hold it at once.</summary>
    public static bool Repeats(this Field field) =>
        field is Field.Type or Field.Description or Field.Comment or Field.Flag or Field.Tool or Field.EarlierDepth or Field.Ignore
        or Field.GrowthRate || field.IsVendorFigure() || field.IsUnused();

    /// <summary>It is never needed, so a doubt about its unit is not raised.</summary>
    public static bool IsUnused(this Field field) => field is Field.MeanDepth or Field.DepthWithTolerance or Field.Elevation or Field.Count;

    /// <summary>A wrong choice of column or unit would change a verdict, so a doubt stops the import.</summary>
    public static bool IsDecisive(this Field field) =>
        field is Field.Depth or Field.DentDepth or Field.CrackDepth or Field.DepthProfile or Field.Length or Field.FieldDepth
        or Field.Ligament or Field.Wall or Field.Yield or Field.Tensile or Field.Distance or Field.CentreDistance or Field.Clock
        or Field.Charpy or Field.Toughness or Field.SeamCharpy or Field.SeamToughness;
}
