namespace Integrity.Engineering.Dents;

/// <summary>The strain at a dent's apex, from its curvatures. A curvature is 1/R, and negative where the wall curves inwards.</summary>
/// <remarks>Source: following ASME B31.8 (2020), Appendix R. Verified by: DentVerification.</remarks>
internal static class DentStrain
{
    /// <summary>Fewer depths than this would round off a sharp apex.</summary>
    public const int FewestPoints = 9;

    /// <summary>Null where the dent has no length. It is measured only with a profile in each direction.</summary>
    public static (double Strain, bool IsMeasured)? Of(DentShape shape, Defect dent, Working? working = null)
    {
        if (shape is not { Length: { } length, Width: { } width }) return null;

        var along = dent.DepthProfileMm is { Count: >= FewestPoints } axial ? AxialCurvature(axial, length) : (double?)null;
        var round = dent is { WidthProfileMm: { Count: >= FewestPoints } hoop, WidthMm: > 0 }
            ? HoopCurvature(hoop, width, shape.Diameter / 2)
            : (double?)null;
        var hoopCurvature = round ?? -8 * shape.Depth / (width * width);
        var axialCurvature = along ?? -8 * shape.Depth / (length * length);

        working?.Section("Strain").Given("Length", "L", length, "mm").Given("Width", "W", width, "mm").From("a parabola in the dent's box");
        if (round is null) working?.Step("Curvature round the pipe, estimated", "κ1 = −8·H/W²", hoopCurvature, "1/mm");
        else working?.Given("Sharpest curvature of the profile round the pipe", "κ1", hoopCurvature, "1/mm");
        if (along is null) working?.Step("Curvature along the pipe, estimated", "κ2 = −8·H/L²", axialCurvature, "1/mm");
        else working?.Given("Sharpest curvature of the profile along the pipe", "κ2", axialCurvature, "1/mm");

        var (inside, outside) = AtSurfaces(shape, hoopCurvature, axialCurvature, working);
        working?.From(null).Step("The greater strain", "ε = 100·max(εi, εo)", 100 * Math.Max(inside, outside), "%");
        return (Math.Max(inside, outside), along is not null && round is not null);
    }

    public static (double Inside, double Outside) AtSurfaces(
        DentShape shape, double hoopCurvature, double axialCurvature, Working? working = null)
    {
        var (hoop, axial, stretch) = Parts(shape, hoopCurvature, axialCurvature);
        var (inside, outside) = (Combined(hoop, stretch + axial), Combined(-hoop, stretch - axial));
        working?.From("following ASME B31.8, Appendix R").Step("Bending round the pipe", "ε1 = t/2·(2/D − κ1)", hoop)
            .Step("Bending along the pipe", "ε2 = −t/2·κ2", axial).Step("Stretching", "ε3 = (H/L)²/2", stretch)
            .Step("Inside", "εi = 2/√(3)·√(ε1² + ε1·(ε3 + ε2) + (ε3 + ε2)²)", inside)
            .Step("Outside", "εo = 2/√(3)·√(ε1² − ε1·(ε3 − ε2) + (ε3 − ε2)²)", outside);
        return (inside, outside);
    }

    public static (double Hoop, double Axial, double Stretch) Parts(DentShape shape, double hoopCurvature, double axialCurvature)
    {
        var slope = shape.Depth / shape.Length!.Value;
        return (shape.Wall / 2 * (2 / shape.Diameter - hoopCurvature), -shape.Wall / 2 * axialCurvature, slope * slope / 2);
    }

    /// <summary>The sharpest inward curvature of depths at equal steps along the pipe.</summary>
    public static double AxialCurvature(IReadOnlyList<double> depths, double length) =>
        Derivatives(depths, length / (depths.Count - 1)).Min(at => at.Second / Math.Pow(1 + at.First * at.First, 1.5));

    /// <summary>The same round the pipe, where the profile is the radius less the depth, against the angle.</summary>
    public static double HoopCurvature(IReadOnlyList<double> depths, double width, double radius) =>
        Derivatives(depths, width / radius / (depths.Count - 1)).Min(at =>
        {
            var (r, slope, bend) = (radius - at.Depth, -at.First, -at.Second);
            return (r * r + 2 * slope * slope - r * bend) / Math.Pow(r * r + slope * slope, 1.5);
        });

    private static double Combined(double x, double y) => 2 / Math.Sqrt(3) * Math.Sqrt(x * x + x * y + y * y);

    private static IEnumerable<(double Depth, double First, double Second)> Derivatives(IReadOnlyList<double> depths, double step)
    {
        for (var point = 1; point < depths.Count - 1; point++)
        {
            var (before, here, after) = (depths[point - 1], depths[point], depths[point + 1]);
            yield return (here, (after - before) / (2 * step), (after - 2 * here + before) / (step * step));
        }
    }
}
