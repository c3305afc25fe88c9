namespace Integrity.Engineering.MetalLoss;

/// <summary>The allowable pressure by partial safety factors.</summary>
/// <remarks>
/// Source: DNV-RP-F101 Part A. Valid for: a depth scatter of at most 0.16 of the wall. Verified by: MetalLossVerification.
/// </remarks>
internal sealed class DnvPartA : MetalLossFormula
{
    public const double GreatestDepthSd = 0.16;

    public override Method Method { get; } = new(
        "dnv-rp-f101-part-a", "1", "Safe pressure following DNV-RP-F101 Part A", "DNV-RP-F101, Part A",
        $"{UsualRange}; a depth scatter of at most 0.16 of the wall")
    {
        Settings = structure => $", safety class {structure.Settings.DnvPartA.Class.Word()}; burst pressure by Part B",
        Error = MetalLossFormulas.Dnv.Method.Error,
    };

    public override StrengthBasis Strength => StrengthBasis.Tensile;

    public override bool WorksOnAreas => true;

    public override InteractionRule UsualInteraction => InteractionRule.Dnv;

    public override double FailurePressure(in Thinning loss, double strength, Working? working = null) =>
        MetalLossFormulas.Dnv.FailurePressure(loss, strength, working);

    public override void Record(MethodLog log)
    {
        log.Ran(Method);
        MetalLossFormulas.Dnv.Record(log);
    }

    public override double SafePressure(CorrodedShell shell, double failurePressure, Working? working)
    {
        var axial = shell.Site.Membrane - shell.Site.BeamStress(shell.Nominal.WallMm);
        if (axial < 0) working?.Given("Greatest axial compression, with bending", "σa", axial, "MPa");
        return AllowablePressure(shell.Structure.Settings.DnvPartA, shell.Site.DiameterMm, shell.Nominal, shell.WidthMm, axial, working);
    }

    /// <summary>A negative axial stress, with the flaw's width, lowers the result.</summary>
    public static double AllowablePressure(
        DnvPartASettings settings, double diameter, in FlawState flaw, double width, double axialStress, Working? working = null)
    {
        var (wall, scatter) = (flaw.WallMm, settings.DepthSd);
        var (model, depthFactor, usage) = Factors(settings);
        var fractile = scatter <= 0.04 ? 0 : Math.Max(0, -1.33 + 37.5 * scatter - 104.2 * scatter * scatter);
        var strength = 0.96 * Math.Max(0, flaw.TensileMPa - settings.DeratingMPa);
        var lost = depthFactor * (flaw.DepthMm / wall + fractile * scatter);
        var bulging = Math.Sqrt(1 + 0.31 * flaw.LengthMm * flaw.LengthMm / (diameter * wall));
        var remaining = Bulging.Remaining(lost, bulging);
        var pressure = model * 2 * wall * strength / (diameter - wall) * remaining;
        working?.From("following DNV-RP-F101 Part A").Given("Scatter of d/t", "S", scatter)
            .Given($"Model factor, safety class {settings.Class.Word()}", "γm", model).Given("Depth factor", "γd", depthFactor)
            .Given("Fractile factor", "εd", fractile)
            .Given("Derating for temperature", "σd", settings.DeratingMPa, "MPa")
            .Step("Design tensile strength", "fu = 0.96·max(0, σu − σd)", strength, "MPa")
            .Step("Factored depth", "y = γd·(d/t + εd·S)", lost).Step("Length correction", "Q = √(1 + 0.31·L²/(D·t))", bulging)
            .Step("Remaining strength", lost < 1 ? "Rd = (1 − y)/(1 − y/Q)" : "Rd = 0", remaining)
            .Step("Allowable pressure", "Ps = γm·2·t·fu/(D − t)·Rd", pressure, "MPa");
        if (axialStress >= 0 || pressure == 0) return pressure;

        var area = 1 - flaw.DepthMm / wall * Math.Min(1, width / (Math.PI * diameter));
        var divisor = 1 - model * remaining / (2 * usage * area);
        var held = Math.Max(0, 1 + axialStress / (usage * strength * area));
        var share = held == 0 ? 0 : held < divisor ? held / divisor : 1;
        working?.Given("Usage factor", "ξ", usage).Given("Width", "w", width, "mm").Step("Area left", "Ar = 1 − d/t·min(1, w/(π·D))", area)
            .Step("Allowance for axial compression", share is 0 or 1 ? $"H1 = {share}" : "H1 = (1 + σa/(ξ·fu·Ar))/(1 − γm·Rd/(2·ξ·Ar))",
            share)
            .Step("Allowable pressure under compression", "Ps = Ps·H1", pressure * share, "MPa");
        return pressure * share;
    }

    private static (double Model, double Depth, double Usage) Factors(DnvPartASettings settings)
    {
        var (s, absolute) = (settings.DepthSd, settings.AbsoluteDepths);
        return settings.Class switch
        {
            SafetyClass.Low => (absolute ? 0.94 : 0.90, s < 0.04 ? 1 + 4 * s : s < 0.08 ? 1 + 5.5 * s - 37.5 * s * s : 1.2, 0.90),
            SafetyClass.Medium => (absolute ? 0.88 : 0.85, 1 + 4.6 * s - 13.9 * s * s, 0.85),
            SafetyClass.High => (absolute ? 0.82 : 0.80, 1 + 4.3 * s - 4.1 * s * s, 0.80),
            SafetyClass.VeryHigh => (absolute ? 0.77 : 0.76, s < 0.03 ? 1 + 4 * s : 0.92 + 7.1 * s - 8.3 * s * s, 0.75),
        };
    }
}
