namespace Integrity.Engineering.Inspections;

/// <summary>A file's own word on the service: its pressure, liquid, temperature, welds, class, size or design factor.</summary>
/// <param name="Text">The label and its figure, as written.</param>
/// <param name="Key">Its key in structure.json.</param>
/// <param name="Value">In MPa, kg/m³, mm or °C.</param>
internal sealed record StatedService(string Text, string Key, double Value)
{
    /// <summary>Two figures closer than this ratio differ by rounding, or are two parties' figures for the same limit.</summary>
    public const double Noticeably = 1.02;

    public const string Pressure = "loads.pressure";
    public const string Stress = "loads.membraneStress";
    public const string Density = "loads.liquidDensity";
    public const string Fill = "loads.liquidHeight";
    public const string Temperature = "loads.temperature";
    public const string LowestTemperature = "material.lowestTemperature";
    public const string Vacuum = "assessment.minimumThickness";
    public const string Efficiency = "assessment.jointEfficiency";
    public const string JointFactor = "seam.jointFactor";
    public const string DesignFactor = "assessment.designFactor";
    public const string Class = "assessment.pipingClass";
    public const string Diameter = "geometry.outerDiameter";

    /// <summary>The row of a survey that it is said of. Null where it is a note, and so holds for every row.</summary>
    public int? Row { get; init; }

    /// <summary>Given where a list of defects says it of some of its rows only.</summary>
    public StatedPipe? Pipe { get; init; }

    /// <summary>True of a load that the equipment is rated for, and must not exceed.</summary>
    public bool IsRating { get; init; }

    /// <summary>True of a limit that has replaced the one on the nameplate.</summary>
    public bool IsRestriction { get; init; }
}

/// <summary>Rows in sequence that give the same wall and steel.</summary>
internal sealed record StatedPipe(double? FromM, double? ToM, double? WallMm, double? YieldMPa)
{
    public bool MayHold(double? distanceM) => !(distanceM < FromM || distanceM > ToM);
}
