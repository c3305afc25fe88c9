namespace Integrity.Engineering.Thickness;

/// <summary>Straight pipe under internal pressure: t = P·Do/(2(S·E + P·Y)).</summary>
/// <remarks>Source: ASME B31.3, 304.1.2, with W = 1. Valid for: t &lt; Do/6. Verified by: RequiredThicknessVerification.</remarks>
internal sealed record PipeWall(double OuterDiameterMm) : LoadedWall
{
    /// <summary>For ferritic steel below the creep range.</summary>
    private const double Y = 0.4;

    public double ThreadDepthMm { get; init; }

    public override Method Method => ThicknessMethods.Pipe;

    public override string? OutOfRange => HoopMm(Load) - ThreadDepthMm < OuterDiameterMm / 6
        ? null
        : "a wall under a sixth of the diameter";

    /// <summary>API 574's values for carbon steel below 205 °C, unconfirmed: the owner's own minimum takes their place.</summary>
    public static double StructuralMinimumMm(double outerDiameterMm) => outerDiameterMm switch
    {
        < 65 => 1.8,
        < 95 => 2.0,
        < 120 => 2.3,
        < 470 => 2.8,
        _ => 3.1,
    };

    /// <summary>
    /// Of a taper pipe thread: 0.8 of its pitch, at 14, 11.5 or 8 threads an inch. The finer threads of the smallest sizes cut less.
    /// </summary>
    public static double UsualThreadDepthMm(double outerDiameterMm) =>
        0.8 * 25.4 / (outerDiameterMm < 30 ? 14 : outerDiameterMm < 65 ? 11.5 : 8);

    public override double HoopMm(double load) => load * OuterDiameterMm / (2 * (Strength + load * Y)) + ThreadDepthMm;

    public override double AxialMm(double load) =>
        load * OuterDiameterMm / (4 * (Strength + load * Y)) + AxialPull / Strength + ThreadDepthMm;

    public override double? HoopRating(double wallMm) => Pressure(2, wallMm - ThreadDepthMm);

    public override double AxialRating(double wallMm) => Pressure(4, wallMm - ThreadDepthMm - AxialPull / Strength);

    protected override string ExplainLoad(Working working)
    {
        ExplainStrength(working.Given("Pressure", "P", Load, "MPa").Given("Outer diameter", "Do", OuterDiameterMm, "mm"));
        working.Given("Depth of threads", "c", ThreadDepthMm, "mm").Given("Further axial force", "F", AxialPull, "N/mm");
        working.Step("For hoop stress", "thoop = P·Do/(2·(S·E + 0.4·P)) + c", HoopMm(Load), "mm");
        working.Step("For axial stress", "taxial = P·Do/(4·(S·E + 0.4·P)) + F/(S·E) + c", AxialMm(Load), "mm");
        return "thoop, taxial";
    }

    // A wall beyond the formula's range is credited only as far as the range goes.
    private double Pressure(int factor, double wallMm)
    {
        var wall = Math.Min(wallMm, OuterDiameterMm / 6);
        return factor * Strength * wall / (OuterDiameterMm - factor * Y * wall);
    }
}
