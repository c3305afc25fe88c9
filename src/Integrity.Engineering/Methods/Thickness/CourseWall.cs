namespace Integrity.Engineering.Thickness;

/// <summary>
/// A course of a tank's shell: t = 2.6·(H − 1)·D·G/(S·E), in inches, feet and psi. Its load is the fill height in metres.
/// </summary>
/// <remarks>Source: API 653, 4.3.3. Valid for: D ≤ 200 ft. Verified by: RequiredThicknessVerification.</remarks>
internal sealed record CourseWall(double DiameterMm, double BottomM, double Gravity) : LoadedWall
{
    public const double LeastMm = 0.1 * MmPerInch;

    private const double MmPerInch = 25.4;
    private const double MPerFoot = 0.3048;
    private const double WaterMPaPerM = 0.00980665;

    /// <summary>Above the liquid. It counts as so much more liquid.</summary>
    public double GasPressureMPa { get; init; }

    /// <summary>A whole course is judged 1 ft above its lower edge. A thin patch gets no such relief.</summary>
    public double ReliefFt { get; init; } = 1;

    public override Method Method => ThicknessMethods.Tank;

    public override string? OutOfRange => DiameterFt <= 200 ? null : "a diameter up to 200 ft";

    public double DiameterFt => DiameterMm / 1000 / MPerFoot;

    private double GasHeadM => GasPressureMPa / (WaterMPaPerM * Gravity);

    private double MmPerFootOfHead => 2.6 * DiameterFt * Gravity / new Stress(Strength).Psi * MmPerInch;

    /// <summary>The two lowest courses are allowed less. Tensile strength counts up to 80,000 psi.</summary>
    public static double AllowableStressMPa(double yieldMPa, double tensileMPa, bool isLow)
    {
        var tensile = Math.Min(tensileMPa, Stress.FromPsi(80_000).Megapascals);
        return isLow ? Math.Min(0.80 * yieldMPa, 0.429 * tensile) : Math.Min(0.88 * yieldMPa, 0.472 * tensile);
    }

    public override double HoopMm(double load) => MmPerFootOfHead * Math.Max(0, HeadFt(load) - ReliefFt);

    public override double? HoopRating(double wallMm) => BottomM + (wallMm / MmPerFootOfHead + ReliefFt) * MPerFoot - GasHeadM;

    protected override string ExplainLoad(Working working)
    {
        working.Given("Liquid above the course's lower edge, with any gas pressure", "H", HeadFt(Load), "ft");
        working.Given("Diameter", "D", DiameterFt, "ft").Given("Specific gravity", "G", Gravity);
        working.Given("Allowable stress", "S", new Stress(StressMPa).Psi, "psi").Given("Joint efficiency", "E", Efficiency);
        working.Step("For the liquid", "thoop = 25.4·2.6·max(0, H − 1)·D·G/(S·E)", HoopMm(Load), "mm")
            .InUs("2.6·max(0, H − 1)·D·G/(S·E)");
        return "thoop";
    }

    private double HeadFt(double fillM) => (Math.Max(0, fillM - BottomM) + GasHeadM) / MPerFoot;
}
