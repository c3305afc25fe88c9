namespace Integrity.Engineering.Dents;

/// <summary>A dent in a cylinder, in mm. A missing width is taken as the length.</summary>
internal sealed record DentShape(double Diameter, double Wall, double Depth, double? Length, double? Width)
{
    /// <summary>The depth in an empty pipe over that under pressure. Source: EPRG.</summary>
    private const double SpringBack = 1.43;

    public static DentShape Of(Structure structure, Defect dent)
    {
        var length = dent.LengthMm is > 0 ? dent.LengthMm : null;
        var depth = Math.Max(FlawSizes.PeakDepth(dent) ?? 0, dent.WidthProfileMm?.Max() ?? 0);
        var diameter = structure.Geometry.OuterDiameter!.Value.Millimetres;
        return new(diameter, FlawSizes.Wall(structure, dent), depth, length, dent.WidthMm is > 0 ? dent.WidthMm : length);
    }

    /// <summary>The fatigue and gouge models were fitted to depths at zero pressure.</summary>
    public DentShape Unpressurised(DentSettings settings, Working? working = null)
    {
        var depth = settings.MeasuredUnderPressure ? SpringBack * Depth : Depth;
        working?.From("EPRG").Step("Depth at zero pressure", settings.MeasuredUnderPressure ? "H0 = 1.43·H" : "H0 = H", depth, "mm");
        return this with { Depth = depth };
    }
}
