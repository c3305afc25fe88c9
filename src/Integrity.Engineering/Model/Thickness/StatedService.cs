namespace Integrity.Engineering.Thickness;

/// <summary>A survey's own word on the service: its pressure, liquid, temperature, welds, class or size.</summary>
/// <param name="Text">The label and its figure, as written.</param>
/// <param name="Key">Its key in structure.json.</param>
/// <param name="Value">In MPa, kg/m³, mm or °C.</param>
internal sealed record StatedService(string Text, string Key, double Value)
{
    public const string Pressure = "loads.pressure";
    public const string Density = "loads.liquidDensity";
    public const string Fill = "loads.liquidHeight";
    public const string Temperature = "loads.temperature";
    public const string Efficiency = "assessment.jointEfficiency";
    public const string Class = "assessment.pipingClass";
    public const string Diameter = "geometry.outerDiameter";

    /// <summary>Null where it is a note, and so holds for every row.</summary>
    public int? Row { get; init; }

    /// <summary>True of a load that the equipment is rated for, and must not exceed.</summary>
    public bool IsRating { get; init; }

    /// <summary>True of a limit that has replaced the one on the nameplate.</summary>
    public bool IsRestriction { get; init; }
}
