namespace Integrity.Engineering.Fracture;

/// <summary>A failure assessment diagram for one pair of strengths.</summary>
/// <remarks>Verified by: DiagramVerification.</remarks>
internal readonly struct Diagram
{
    private readonly ScreeningSettings settings;
    private readonly double yield;
    private readonly double tensile;
    private readonly double modulus;

    public Diagram(Structure structure, double yieldMPa, double tensileMPa)
    {
        // A sample may draw a yield strength above its tensile strength, and no steel yields after it breaks.
        (settings, yield, tensile) = (structure.Settings, Math.Min(yieldMPa, tensileMPa), tensileMPa);
        modulus = structure.Material.Modulus.Megapascals;
        if (settings.UserLine is { } line)
        {
            (Strength, Cutoff) = (line.OnYield ? yield : tensile, line.Points[^1].LoadRatio);
            return;
        }

        (Strength, Cutoff) = settings.Diagram switch
        {
            DiagramKind.TwoCriteria => (tensile, 1),
            DiagramKind.StripYield => ((yield + tensile) / 2, 1),
            DiagramKind.Bs7910Option1 or DiagramKind.Bs7910Option1Plateau or DiagramKind.Api579Level2 =>
                (yield, (yield + tensile) / (2 * yield)),
        };
    }

    /// <summary>The load ratio is the reference stress over this.</summary>
    public double Strength { get; }

    /// <summary>The load ratio of plastic collapse.</summary>
    public double Cutoff { get; }

    public string Name => DiagramMethods.Of(settings).Id;

    public string Axis =>
        settings.UserLine?.OnYield ?? settings.Diagram is not (DiagramKind.TwoCriteria or DiagramKind.StripYield) ? "Lr" : "Sr";

    public string StrengthSymbol =>
        Axis == "Lr" ? "σy" : settings is { UserLine: null, Diagram: DiagramKind.StripYield } ? "((σy + σu)/2)" : "σu";

    /// <summary>
    /// Whether the plasticity correction dies away towards yield. That is calibrated on the smooth Lr curves. The other lines fall
    /// too slowly there, and a weaker steel would gain by it, so they keep the whole correction.
    /// </summary>
    public bool Fades => settings is { UserLine: null, Diagram: DiagramKind.Bs7910Option1 or DiagramKind.Api579Level2 };

    private double Corner => 0.8 * yield / tensile;

    /// <summary>The Kr of the limit line; 0 past the cut-off.</summary>
    public double Line(double ratio)
    {
        if (ratio > Cutoff) return 0;
        if (settings.UserLine is { } line) return Along(line.Points, ratio);

        return settings.Diagram switch
        {
            DiagramKind.TwoCriteria => ratio <= Corner ? 1 : 1 - (1 - settings.DuctileKr) * (ratio - Corner) / (1 - Corner),
            DiagramKind.Api579Level2 => Api579(ratio),
            DiagramKind.StripYield => StripYield(ratio),
            DiagramKind.Bs7910Option1 => ratio <= 1 ? Option1(ratio) : Option1(1) * Hardening(ratio),
            DiagramKind.Bs7910Option1Plateau => ratio < 1 ? 1 / Math.Sqrt(1 + ratio * ratio / 2) : AfterPlateau() * Hardening(ratio),
        };
    }

    public static double Api579(double lr) => Math.Max(0, 1 - 0.14 * lr * lr) * (0.3 + 0.7 * Math.Exp(-0.65 * Sixth(lr)));

    /// <summary>The least multiple of the primary load that takes a point to the line. Secondary stress is not multiplied.</summary>
    /// <param name="kr">Primary K over toughness.</param>
    /// <param name="ratio">The load ratio.</param>
    /// <param name="secondaryKr">Secondary K over toughness.</param>
    /// <param name="rho">The plasticity correction at low load.</param>
    public double Reserve(double kr, double ratio, double secondaryKr = 0, double rho = 0)
    {
        if (secondaryKr + rho >= Line(0)) return 0;
        if (ratio <= 0) return LimitState.MaxReserve;

        var slope = kr / ratio;
        if (secondaryKr == 0 && settings is { UserLine: null, Diagram: DiagramKind.TwoCriteria })
        {
            var fall = (1 - settings.DuctileKr) / (1 - Corner);
            return Math.Min(1, Math.Min(1 / slope, (1 + fall * Corner) / (slope + fall))) / ratio;
        }

        // The correction fades between Lr = 0.8 and 1.05, where a point can leave the diagram and come back: take the first crossing.
        var (low, excess) = (0.0, new Excess(this, slope, secondaryKr, rho));
        foreach (var end in (ReadOnlySpan<double>)[0.8 * yield / Strength, yield / Strength, 1.05 * yield / Strength, Cutoff])
        {
            var high = Math.Min(end, Cutoff);
            if (excess.At(high) >= 0) return Roots.Rising(excess, low, high, 1e-12) / ratio;
            low = high;
        }

        return Cutoff / ratio;
    }

    /// <summary>The share of the plasticity correction that is left at this load ratio.</summary>
    public double Fade(double ratio) => Fades ? Math.Clamp(4 * (1.05 - ratio), 0, 1) : 1;

    /// <summary>
    /// From where the load meets the line. On the two-criteria diagram the limits are points B and C;
    /// the other diagrams take the same two, Lr = 0.8 and Kr = λ.
    /// </summary>
    public FractureMode Mode(double failureRatio, double failureKr) =>
        failureRatio * Strength <= 0.8 * yield && failureRatio < Cutoff / LimitState.Rounding ? FractureMode.Brittle
        : failureKr <= settings.DuctileKr ? FractureMode.Ductile
        : FractureMode.QuasiBrittle;

    public IReadOnlyList<DiagramPoint> Outline()
    {
        if (settings.UserLine is { } line) return line.Points;
        if (settings.Diagram == DiagramKind.TwoCriteria) return [new(0, 1), new(Corner, 1), new(1, settings.DuctileKr), new(1, 0)];

        var self = this;
        var ratios = Enumerable.Range(0, 101).Select(step => self.Cutoff * (1 - Math.Pow(1 - step / 100.0, 1.5))).Concat([1 - 1e-9, 1]);
        return [.. ratios.Order().Select(ratio => new DiagramPoint(ratio, self.Line(ratio))).Append(new(Cutoff, 0)).Distinct()];
    }

    /// <summary>The formula of the line at a load ratio X, for the working.</summary>
    public string Formula(double ratio)
    {
        const string Smooth = "(0.3 + 0.7·exp(−min(0.001·E/σy, 0.6)·X^6))/√(1 + X²/2)";
        const string Hardened = "X^(0.5 − 1/(0.6·(1 − σy/σu)))";
        const string Strain = "(1 + E·0.0375·max(0, 1 − σy/1000)/σy)";
        if (settings.UserLine is not null) return $"{Line(ratio):G6}";
        return settings.Diagram switch
        {
            DiagramKind.TwoCriteria => ratio <= Corner ? "1" : $"1 − (1 − {settings.DuctileKr})·(X − 0.8·σy/σu)/(1 − 0.8·σy/σu)",
            DiagramKind.Api579Level2 => "(1 − 0.14·X²)·(0.3 + 0.7·exp(−0.65·X^6))",
            DiagramKind.StripYield => "X/√(8/π²·ln(1/cos(π·X/2)))",
            DiagramKind.Bs7910Option1 => ratio <= 1 ? Smooth : $"{Smooth.Replace('X', '1')}·{Hardened}",
            DiagramKind.Bs7910Option1Plateau => ratio < 1 ? "1/√(1 + X²/2)" : $"{Hardened}/√({Strain} + 1/(2·{Strain}))",
        };
    }

    private double Option1(double lr) =>
        (0.3 + 0.7 * Math.Exp(-Math.Min(0.001 * modulus / yield, 0.6) * Sixth(lr))) / Math.Sqrt(1 + lr * lr / 2);

    private double Hardening(double lr) => lr <= 1 ? 1 : Math.Pow(lr, 0.5 - 1 / (0.6 * (1 - yield / tensile)));

    private double AfterPlateau()
    {
        var strain = 1 + modulus * 0.0375 * Math.Max(0, 1 - yield / 1000) / yield;
        return 1 / Math.Sqrt(strain + 1 / (2 * strain));
    }

    // The formula is 0/0 at the origin, so its series stands in there.
    private static double StripYield(double sr) =>
        sr < 1e-3 ? 1 - Math.PI * Math.PI * sr * sr / 48 : sr / Math.Sqrt(-8 / (Math.PI * Math.PI) * Math.Log(Math.Cos(Math.PI * sr / 2)));

    private static double Along(IReadOnlyList<DiagramPoint> points, double ratio)
    {
        for (var index = 1; index < points.Count; index++)
        {
            var (from, to) = (points[index - 1], points[index]);
            if (ratio <= to.LoadRatio && to.LoadRatio > from.LoadRatio)
                return double.Lerp(from.Kr, to.Kr, (ratio - from.LoadRatio) / (to.LoadRatio - from.LoadRatio));
        }

        return 0;
    }

    private static double Sixth(double value) => value * value * value * value * value * value;

    /// <summary>How far the load path lies above the line.</summary>
    private readonly struct Excess(Diagram diagram, double slope, double secondaryKr, double rho) : IFunction
    {
        public double At(double x) => slope * x + secondaryKr + rho * diagram.Fade(x) - diagram.Line(x);
    }
}
