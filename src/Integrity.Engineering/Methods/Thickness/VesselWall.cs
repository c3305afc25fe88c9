namespace Integrity.Engineering.Thickness;

/// <summary>A shell, head or cone under internal pressure: t = P·X/(2·S·E − b·P), where X is a span of the corroded inside.</summary>
/// <remarks>Source: ASME VIII-1, UG-27 and UG-32, and Appendix 1-4. Verified by: RequiredThicknessVerification.</remarks>
/// <param name="OuterDiameterMm">The inside diameter is this less twice the wall, as when the loss is from inside.</param>
/// <param name="Form">Gives X and b.</param>
internal sealed record VesselWall(double OuterDiameterMm, VesselForm Form) : LoadedWall
{
    /// <summary>UG-16's least wall, unconfirmed: the owner's own minimum takes its place.</summary>
    public const double LeastMm = 1.6;

    public double StaticHeadMPa { get; init; }

    public override Method Method => ThicknessMethods.Vessel;

    public override string? OutOfRange =>
        Load + StaticHeadMPa <= Form.HighestPressureShare * Strength ? null : $"a pressure up to {Form.HighestPressureShare}·S·E";

    public override double HoopMm(double load) => Needed(Form, load);

    public override double AxialMm(double load) => Form.Axial is { } axial ? Needed(axial, load) + AxialPull / Strength : 0;

    public override double? HoopRating(double wallMm) => Allowed(Form, wallMm);

    public override double AxialRating(double wallMm) =>
        Form.Axial is { } axial ? Allowed(axial, wallMm - AxialPull / Strength) : double.PositiveInfinity;

    protected override string ExplainLoad(Working working)
    {
        var hoop = HoopMm(Load);
        ExplainStrength(working.Given("Pressure, with any head of liquid", "P", Load + StaticHeadMPa, "MPa"));
        working.Given("Inside diameter, corroded to the required thickness", "D", OuterDiameterMm - 2 * hoop, "mm");
        working.Given($"Span of {Form.Name}", "X", Form.Span(OuterDiameterMm - 2 * hoop), "mm");
        working.Step("For pressure", $"thoop = P·X/(2·S·E − {Form.B}·P)", hoop, "mm");
        if (Form.Axial is null) return "thoop";

        working.Given("Further axial force", "F", AxialPull, "N/mm");
        working.Given("Half the span, corroded to the axial thickness", "Xa",
            Form.Axial.Span(OuterDiameterMm - 2 * Needed(Form.Axial, Load)), "mm");
        working.Step("For axial stress", "taxial = P·Xa/(2·S·E + 0.4·P) + F/(S·E)", AxialMm(Load), "mm");
        return "thoop, taxial";
    }

    // The formula, solved with X taken at the inside diameter Do − 2t.
    private double Needed(VesselForm form, double load)
    {
        var pressure = load + StaticHeadMPa;
        return pressure * form.Span(OuterDiameterMm) / (2 * Strength - form.B * pressure + 2 * form.SpanPerDiameter * pressure);
    }

    private double Allowed(VesselForm form, double wallMm)
    {
        var pressure = 2 * Strength * wallMm / (form.Span(OuterDiameterMm - 2 * wallMm) + form.B * wallMm);
        return Math.Min(pressure, form.HighestPressureShare * Strength) - StaticHeadMPa;
    }
}

/// <param name="Name">The form and its span X, in words.</param>
/// <param name="SpanPerDiameter">X over the inside diameter.</param>
/// <param name="B">The factor b.</param>
/// <param name="HighestPressureShare">The end of the formula's range, as P/(S·E).</param>
/// <param name="FixedSpanMm">X, where it does not follow from the diameter.</param>
internal sealed record VesselForm(string Name, double SpanPerDiameter, double B, double HighestPressureShare, double FixedSpanMm = 0)
{
    public static VesselForm Cylinder { get; } = Cone(0) with { Name = "a cylinder, D" };

    public static VesselForm Sphere { get; } = new("a sphere, D/2", 0.5, 0.2, 0.665);

    /// <summary>The same part across its girth weld.</summary>
    public VesselForm? Axial { get; private init; }

    public static VesselForm Ellipsoidal(double axisRatio) =>
        new($"a {axisRatio:0.##}:1 ellipsoidal head, D·(2 + {axisRatio:0.##}²)/6", (2 + axisRatio * axisRatio) / 6, 0.2, 0.385);

    public static VesselForm Torispherical(double crownMm, double knuckleMm) => new(
        $"a torispherical head, L·(3 + √(L/r))/4 with L/r = {crownMm / knuckleMm:0.##}", 0, 0.2, 0.385,
        crownMm * (3 + Math.Sqrt(crownMm / knuckleMm)) / 4);

    public static VesselForm Cone(double halfAngleDeg)
    {
        var secant = 1 / Math.Cos(double.DegreesToRadians(halfAngleDeg));
        return new($"a cone, D/cos {halfAngleDeg:0.#}°", secant, 1.2, 0.385) { Axial = new("its girth weld", secant / 2, -0.4, 1.25) };
    }

    public double Span(double insideDiameterMm) => SpanPerDiameter * insideDiameterMm + FixedSpanMm;
}
