namespace Integrity.Engineering.Dents;

/// <summary>The mean fatigue life of a dent, by Miner's sum. Every cycle is taken to fall from the operating pressure.</summary>
/// <remarks>Source: EPRG (1995, 2000); PRCI MD-5-3, Level 0. Verified by: DentVerification.</remarks>
/// <param name="dent">With its depth at zero pressure.</param>
/// <param name="tensile">In MPa.</param>
/// <param name="gougeMm">The depth of a gouge or a crack in the dent.</param>
internal sealed class DentFatigue(DentShape dent, double tensile, double gougeMm = 0)
{
    /// <summary>The models are for dents away from welds, and a weld shortens the life about this many times (unconfirmed).</summary>
    private const double WeldFactor = 10;

    private const double LongestYears = 1e9;

    public static double MeanLifeYears(Structure structure, Defect defect, DentShape dent, Site site, Working? working)
    {
        var (cycles, model, flaw) = (structure.Loads.Cycles!, structure.Dents.Fatigue, defect.FlawInDent);
        var state = site.State(structure, defect, 0, 0);
        var (gouge, loss) = flaw is null ? (0, 0) : flaw.IsSharp ? (flaw.DepthMm, 0.0) : (0.0, flaw.DepthMm);
        if (loss >= dent.Wall) return 0;

        var fatigue = new DentFatigue(dent, state.TensileMPa, gouge);
        var hoopPerMPa = dent.Diameter / (2 * (dent.Wall - loss));
        double Cycles(double range, Working? shown)
        {
            var amplitude = hoopPerMPa * range / 2;
            var mean = hoopPerMPa * Math.Max(site.Pressure, range) - amplitude;
            shown?.Given("Greatest range of pressure", "Δp", range, "MPa").Given("Depth of metal loss in the dent", "dm", loss, "mm")
                .Given("Depth of a gouge in the dent", "a", gouge, "mm").From(null)
                .Step("Amplitude of the hoop stress", "σa = Δp/2·D/(2·(t − dm))", amplitude, "MPa")
                .Step("Mean hoop stress", "σm = max(p, Δp)·D/(2·(t − dm)) − σa", mean, "MPa");
            return fatigue.CyclesToFailure(model, amplitude, mean, shown);
        }

        if (working is not null) Cycles(cycles.GreatestRange, working.Section("Fatigue"));
        var damage = cycles.Cycles.Sum(cycle => cycle.PerYear / Cycles(cycle.Range, null));
        var factor = defect.AtWeld is null ? 1 : WeldFactor;
        var life = Math.Min(1 / (damage * factor), LongestYears);
        if (life is > 0 and < LongestYears)
        {
            working?.From("Miner's rule").Given("Damage a year: cycles over the shortest life, summed over all ranges", "Dy", damage)
                .Given("Factor for a weld (unconfirmed)", "kw", factor).Step("Mean life", "Tm = 1/(Dy·kw)", life, "years");
        }

        return life;
    }

    /// <summary>The factor on the nominal hoop stress. It does not depend on the dent's shape.</summary>
    public static double Level0Factor(double diameterOverWall, DentRestraint restraint) => restraint switch
    {
        DentRestraint.NoneAtLowPressure => 9.4 * (1 - Math.Exp(-0.045 * diameterOverWall)),
        DentRestraint.None => 7.5 * (1 - Math.Exp(-0.065 * diameterOverWall)),
        DentRestraint.Shallow => 0.1183 * diameterOverWall - 1.146,
        DentRestraint.Deep => 0.1071 * diameterOverWall + 0.1332,
    };

    public double Eprg1995(double amplitude, double mean, Working? working = null)
    {
        var ratio = amplitude / tensile / Math.Sqrt(1 - mean / tensile);
        var range = tensile * ratio * (Math.Sqrt(4 + ratio * ratio) - ratio);
        var factor = 2.871 * Math.Sqrt(dent.Depth * dent.Wall / dent.Diameter);
        var cycles = 1000 * Math.Pow(Math.Max(0, tensile - 50) / (range * factor), 4.292);
        working?.From("EPRG 1995").Step("Stress ratio", "B = σa/σu/√(1 − σm/σu)", ratio)
            .Step("Equivalent range", "Δ = σu·B·(√(4 + B²) − B)", range, "MPa").Step("Concentration", "Ks = 2.871·√(H0·t/D)", factor)
            .InUs("14.4694·√(H0·t/D)")
            .Step("Cycles to failure", "N95 = 1000·((σu − 50)/(Δ·Ks))^4.292", cycles)
            .InUs("1000·((σu − 7251.89)/(Δ·Ks))^4.292");
        return cycles;
    }

    public double Eprg2000(double amplitude, double mean, Working? working = null)
    {
        // A dent of unknown size is taken as blunt, which this model counts as the worse.
        var span = dent is { Length: { } length, Width: { } width } ? Math.Min(length, width) : double.PositiveInfinity;
        var radius = (span * span + 4 * dent.Depth * dent.Depth) / (8 * dent.Depth);
        var shape = radius < 5 * dent.Wall ? 1 : 2;

        var range = 2 * amplitude / (1 - mean * mean / (tensile * tensile));
        var ofDent = 1 + shape * Math.Sqrt(Math.Pow(dent.Depth, 1.5) * dent.Wall / dent.Diameter);
        var ofGouge = 1 + 9 * gougeMm / dent.Wall;
        var cycles = 5622 * Math.Pow(tensile / (range * ofDent * ofGouge), 5.26);
        working?.From("EPRG 2000").Step("Equivalent range", "Δ = 2·σa/(1 − (σm/σu)²)", range, "MPa")
            .Given("1 where the dent's radius is under five walls, and otherwise 2", "C", shape)
            .Step("Concentration of the dent", "Kd = 1 + C·√(H0^1.5·t/D)", ofDent)
            .InUs("1 + C·√((25.4·H0)^1.5·t/D)").Step("That of a gouge", "Kg = 1 + 9·a/t", ofGouge)
            .Step("Cycles to failure", "N00 = 5622·(σu/(Δ·Kd·Kg))^5.26", cycles);
        return cycles;
    }

    /// <summary>A tally does not say whether the dent is restrained, so the greatest factor counts.</summary>
    public double Level0(double amplitude, Working? working = null)
    {
        var factor = Enum.GetValues<DentRestraint>().Max(restraint => Level0Factor(dent.Diameter / dent.Wall, restraint));
        var cycles = Math.Pow(10, 12.6007 - 2 * 0.2095) / Math.Pow(factor * 2 * amplitude, 3);
        working?.From("PRCI MD-5-3 Level 0, on the design curve of BS 7608 class D")
            .Given("Greatest concentration at this D/t", "K0", factor)
            .Step("Cycles to failure", "N0 = 10^(12.6007 − 2·0.2095)/(K0·2·σa)^3", cycles)
            .InUs("10^(12.6007 − 2·0.2095)/(K0·2·σa/145.038)^3");
        return cycles;
    }

    // Only the model of 2000 knows of a gouge, so it joins whichever is chosen.
    private double CyclesToFailure(DentFatigueModel model, double amplitude, double mean, Working? working)
    {
        if (mean >= tensile) return 0;
        var chosen = model switch
        {
            DentFatigueModel.Eprg or DentFatigueModel.Eprg1995 => Eprg1995(amplitude, mean, working),
            DentFatigueModel.Eprg2000 => Eprg2000(amplitude, mean, working),
            DentFatigueModel.PrciLevel0 => Level0(amplitude, working),
        };
        var joins = model == DentFatigueModel.Eprg || (gougeMm > 0 && model != DentFatigueModel.Eprg2000);
        return joins ? Math.Min(chosen, Eprg2000(amplitude, mean, working)) : chosen;
    }
}

internal enum DentRestraint
{
    /// <summary>Unrestrained, at up to 20 % of the yield pressure.</summary>
    NoneAtLowPressure,
    None,
    Shallow,
    Deep,
}
