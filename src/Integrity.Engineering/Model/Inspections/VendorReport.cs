namespace Integrity.Engineering.Inspections;

/// <summary>What a file's title blocks say of the inspection. It is compared with the structure, and never replaces it.</summary>
internal sealed record VendorReport(
    string? Vendor = null, string? Tool = null, double? DiameterMm = null, double? PressureMPa = null, double? DesignFactor = null)
{
    /// <summary>Of the line, or of the run.</summary>
    public double? LengthM { get; init; }
}

internal sealed record StatedClass(double DistanceM, int Class);

/// <summary>The depth that an earlier run found, by the vendor's own match.</summary>
/// <param name="Year">Null where the file only calls it "previous".</param>
/// <param name="DepthMm">Into the wall.</param>
internal sealed record EarlierDepth(int? Year, double DepthMm);

/// <summary>One girth weld as an earlier run and this one measured it, by the vendor's own match.</summary>
internal sealed record WeldMatch(double EarlierM, double LaterM);

/// <summary>Sizes measured in the ditch, which an inspection's file gives beside the tool's.</summary>
internal sealed record DugSizes(double DepthMm, double? LengthMm = null, DateOnly? MeasuredOn = null);
