namespace Integrity.Engineering.Fracture;

/// <summary>A crack on the diagram, at the point of its front that governs. K includes the stress concentration.</summary>
internal readonly record struct CrackPoint(CrackDrive Drive, double Kr, double LoadRatio, double Reserve, FractureMode Mode)
{
    /// <summary>True where residual stress so outweighs the load that its plasticity correction is out of range.</summary>
    public bool ResidualOutOfRange { get; init; }

    /// <summary>True where collapse of the ligament has lowered the reserve.</summary>
    public bool LigamentGoverns { get; init; }

    /// <summary>What a chosen standard gives by itself, where the ligament allows less.</summary>
    public double? StandardsReserve { get; init; }
}

/// <summary>A crack of known kind, surface and orientation under one load case.</summary>
internal sealed class Crack : LimitState
{
    /// <summary>Keeps a sampled size of zero or less out of the denominators.</summary>
    private const double SmallestMm = 1e-6;

    /// <summary>The Jc of <see cref="Model"/> at the nominal toughness.</summary>
    private double fractureEnergy;

    private Crack(Structure structure, Site site, FlawState nominal) : base(structure, site, nominal)
    {
    }

    public required CrackForm Form { get; init; }

    public required Surface Surface { get; init; }

    public required Orientation Orientation { get; init; }

    public required CrackSolution Solution { get; init; }

    public required double StressConcentration { get; init; }

    public required double ResidualMPa { get; init; }

    /// <summary>From an embedded crack's centre to the nearer surface. It stays put as the crack grows.</summary>
    public required double CentreMm { get; init; }

    /// <summary>The length of the front, which scales the Master Curve.</summary>
    public required double FrontMm { get; init; }

    /// <summary>Null for a crack through the wall.</summary>
    public required Ligament? Ligament { get; init; }

    public required FlawCause? Cause { get; init; }

    /// <summary>The growth that does not come from cycles: measured, or that of its cause.</summary>
    public required GrowthRate? Growth { get; init; }

    /// <summary>Null where the diagram judges it.</summary>
    public PipeCrackModel? Model { get; private set; }

    /// <summary>Why the model that the structure chose does not judge it.</summary>
    public Statement? ModelRefusal { get; private set; }

    public override Method Predictor => Model?.Method ?? DiagramMethods.Of(Structure.Settings);

    // A Master Curve's toughness depends on the reported size.
    public override object? Likeness => Form != CrackForm.Surface || Structure.Material.MasterCurve is not null ? null : (
        Nominal with { DepthMm = 0, LengthMm = 0 }, Site, Structure.Material, Surface, Orientation, StressConcentration, ResidualMPa,
        Model, Ligament!.MayPart, Growth);

    public bool IsPartWall => !Form.IsThroughWall();

    /// <summary>No formula says when the last fifth of a shell's wall gives way, so reaching it counts as a leak.</summary>
    public override double LeakDepthShare =>
        IsPartWall && Structure.Geometry.Shape != Shape.Plate ? DeepestShare * Rounding : double.PositiveInfinity;

    private bool UsesTwoCriteria => Structure.Settings is { UserLine: null, Diagram: DiagramKind.TwoCriteria };

    /// <summary>
    /// The two-criteria diagram's axis is the load over the limit load, and an axial crack's reference stress misses the ligament's.
    /// Elsewhere the reference stress sees the ligament, or a standard defines the axis, so the ligament only caps the reserve.
    /// </summary>
    private bool HasLigamentOnAxis => UsesTwoCriteria && IsPartWall && Solution is AxialCracks;

    public static Crack Of(Structure structure, Defect defect, Site site, Surface surface, Orientation orientation)
    {
        var form = defect.Traits.Form ?? throw new ArgumentException($"{defect.Id} is no crack.", nameof(defect));
        if (LocalMaterial.At(structure, defect) is var local && !ReferenceEquals(local, structure.Material))
            structure = structure with { Material = local };

        var wall = FlawSizes.Wall(structure, defect);
        var length = FlawSizes.CrackLength(structure, defect, orientation) ?? 0;
        var depth = form.IsThroughWall() ? wall : defect.DepthMm ?? 0;

        // With no ligament given, the worst place is just too near the surface for the embedded formula.
        var ligament = Math.Max(0, Math.Min(defect.LigamentMm ?? depth / 8 * (1 - 1e-6), wall - depth - (defect.LigamentMm ?? 0)));
        var front = form switch
        {
            CrackForm.Edge => wall,
            CrackForm.Through => 2 * wall,
            CrackForm.Embedded => 2 * double.Hypot(length, depth),
            CrackForm.Surface => double.Hypot(length, 2 * depth),
        };
        var state = site.State(structure, defect, depth, length);
        var toughness = LocalMaterial.Toughness(structure.Material, state.YieldMPa, state.TensileMPa, site.Celsius, front) ?? 0;
        var weld = structure.Weld is { OnlyWhereReported: true } && defect.AtWeld is null ? new() : structure.Weld;
        var (inside, radius) = (surface == Surface.Internal, site.DiameterMm / 2 / wall);

        var crack = new Crack(structure, site, state with { ToughnessMPaSqrtM = toughness })
        {
            Form = form,
            Surface = surface,
            Orientation = orientation,
            StressConcentration = weld.StressConcentration,
            ResidualMPa = weld.ResidualShareOfYield * (defect.YieldMPa ?? structure.Material.Yield.Megapascals)
                ?? weld.ResidualStress.Megapascals,
            CentreMm = ligament + depth / 2,
            FrontMm = front,
            Cause = defect.Cause,
            Growth = defect.Growth,
            Ligament = form.IsThroughWall() ? null : new(structure, defect, site, orientation),
            Solution = structure.Geometry.Shape switch
            {
                Shape.Plate => new PlateCracks(structure.Geometry.Width!.Value.Millimetres, structure.Settings.PlateEnds),
                Shape.Sphere => new SphereCracks(inside),
                Shape.Cylinder when orientation == Orientation.Axial => new AxialCracks(inside, structure.Settings.AxialCollapse, radius - 1),
                Shape.Cylinder => new CircumferentialCracks(inside, radius - 0.5),
            },
        };
        if (PipeCrackModel.Of(structure.Cracks.Model) is { } chosen) crack.Choose(chosen);
        return crack;
    }

    public override void Record(MethodLog log)
    {
        log.Ran(Solution.Method);
        Ligament?.Record(log);
        if (Model is not null) log.Ran(Model.Method);
        if (Cause == FlawCause.StressCorrosion) log.Ran(FractureMethods.StressCorrosion);
        if (Cause == FlawCause.SelectiveSeamCorrosion) log.Ran(FractureMethods.SeamCorrosion);
        LocalMaterial.Record(Structure.Material, log);
        if (ResidualMPa > 0) log.Ran(FractureMethods.ResidualStress);
        if (Structure.Loads.Cycles is not null) log.Ran(FractureMethods.Fatigue);
    }

    /// <summary>Past <see cref="LeakDepthShare"/>, counting the ligament of an embedded crack that has broken out.</summary>
    public bool Leaks(in FlawState state)
    {
        var (half, centre) = (state.DepthMm / 2, Math.Min(CentreMm, state.WallMm / 2));
        var brokenOut = Form == CrackForm.Embedded && Solution.BreaksOut(half, state.LengthMm / 2, centre);
        return Math.Max(state.DepthMm, brokenOut ? half + centre : 0) > LeakDepthShare * state.WallMm;
    }

    /// <summary>K and the reference stress at a size, under any load.</summary>
    public CrackDrive Drive(double depthMm, double lengthMm, double wallMm, Site load, Working? working = null)
    {
        var (depth, length) = (Math.Max(depthMm, SmallestMm), Math.Max(lengthMm, SmallestMm));
        var centre = Math.Min(CentreMm, wallMm / 2);
        if (Form == CrackForm.Edge) working?.Step("Reach from the edge", "a = L", length, "mm");
        else working?.Step("Half-length", "c = L/2", length / 2, "mm");
        if (Form == CrackForm.Surface) working?.Step("Depth", "a = d", depth, "mm");
        if (Form == CrackForm.Embedded)
            working?.Step("Half-height", "a = d/2", depth / 2, "mm").Given("From the centre to the nearer surface", "h", centre, "mm");

        var drive = Form switch
        {
            CrackForm.Surface => Solution.Surface(depth, length / 2, wallMm, load, working),
            CrackForm.Through => Solution.Through(length / 2, wallMm, load, working),
            CrackForm.Edge => ((PlateCracks)Solution).Edge(length, load, working),
            CrackForm.Embedded => Solution.Embedded(depth / 2, length / 2, centre, wallMm, load, working),
        };
        if (StressConcentration == 1 || drive.Refusal is not null) return drive;

        drive = drive with { KDeepest = drive.KDeepest * StressConcentration, KSurface = drive.KSurface * StressConcentration };
        working?.From(null).Given("Stress concentration", "Kt", StressConcentration)
            .Step("Concentrated K", "Kd = Kt·Kd", drive.KDeepest, "MPa√m");
        if (IsPartWall) working?.Step("Concentrated K, surface point", "Ks = Kt·Ks", drive.KSurface, "MPa√m");
        return drive;
    }

    /// <summary>The point on the diagram, at the state's load factor. A crack outside every formula has a reserve of 0.</summary>
    public CrackPoint Point(in FlawState state, Working? working = null)
    {
        var ligament = Ligament?.Reserve(state, working) / state.LoadFactor ?? double.PositiveInfinity;
        working?.Section("Stress intensity and reference stress");
        if (IsPartWall) working?.Given("Reported depth", "d", state.DepthMm, "mm").Given("Full length", "L", state.LengthMm, "mm");
        var drive = Drive(state.DepthMm, state.LengthMm, state.WallMm, Site, working);
        if (drive.Refusal is not null || !(state.ToughnessMPaSqrtM > 0 && ligament > 0)) return new(drive, 0, 0, 0, FractureMode.Brittle);

        var point = Model is null
            ? OnDiagram(drive, HasLigamentOnAxis ? Ligament!.HoopStress(state, working) : 0, state, working)
            : OnDiagram(drive, 0, state, null) with { Reserve = ModelReserve(state, working) };
        if (point.Reserve <= ligament * Rounding) return point;

        working?.Section("Ligament").Given("Reserve factor so far", "n", point.Reserve)
            .Step("The ligament collapses first", "n = min(n, nL)", ligament);
        return point with
        {
            Reserve = ligament,
            Mode = FractureMode.Ductile,
            LigamentGoverns = true,
            StandardsReserve = UsesTwoCriteria && Model is null ? null : point.Reserve,
        };
    }

    /// <summary>ρ at low load. Source: following BS 7910. Valid for: χ ≤ 4; past that it is given its greatest value.</summary>
    public static double Rho(double chi) => chi <= 4 ? 0.1 * Math.Pow(chi, 0.714) - 0.007 * chi * chi + 0.00003 * Math.Pow(chi, 5) : 0.25;

    protected override double NominalLoadReserve(in FlawState state, Working? working) =>
        Point(state with { LoadFactor = 1 }, working).Reserve;

    private void Choose(PipeCrackModel chosen)
    {
        ModelRefusal = chosen.Refusal(this);
        if (ModelRefusal is null) (Model, fractureEnergy) = (chosen, PipeCrackModel.FractureEnergy(this));
    }

    // J goes with the square of K, so a drawn toughness scales it so.
    private double ModelReserve(in FlawState state, Working? working)
    {
        if (working is not null) PipeCrackModel.FractureEnergy(this, working.Section("Failure pressure"));
        var energy = fractureEnergy * Math.Pow(state.ToughnessMPaSqrtM / Nominal.ToughnessMPaSqrtM, 2);
        working?.Given("Fracture energy: the lowest that the data give", "Jc", energy, "N/mm");

        var depth = Math.Clamp(state.DepthMm, SmallestMm, DeepestShare * state.WallMm);
        var crack = new PipeCrack(
            Site.DiameterMm, state.WallMm, depth, Math.Max(state.LengthMm, SmallestMm), state.YieldMPa, state.TensileMPa,
            Structure.Material.Modulus.Megapascals, energy);
        var pressure = 2 * state.WallMm * Model!.HoopStress(crack, working) / Site.DiameterMm;
        var reserve = Math.Min(pressure / (Site.Pressure * state.LoadFactor), MaxReserve);
        working?.From(null).Step("Failure pressure", "Pf = 2·t·σh/D", pressure, "MPa")
            .Step("Reserve factor", Site.Pressure > 0 ? $"n = min(Pf/p, {MaxReserve})" : $"n = {MaxReserve}", reserve);
        return reserve;
    }

    private CrackPoint OnDiagram(in CrackDrive drive, double onLigament, in FlawState state, Working? working)
    {
        var diagram = new Diagram(Structure, state.YieldMPa, state.TensileMPa);
        if (ResidualMPa == 0 || !IsPartWall)
        {
            working?.Section("Diagram").Step(
                "Primary K that governs", IsPartWall ? "Kp = max(Kd, Ks)" : "Kp = Kd", Math.Max(drive.KDeepest, drive.KSurface), "MPa√m");
            return Place(drive, Math.Max(drive.KDeepest, drive.KSurface), drive.Unit.Deepest, onLigament, diagram, state, working);
        }

        working?.Section("Diagram, deepest point").Step("Primary K", "Kp = Kd", drive.KDeepest, "MPa√m");
        var deepest = Place(drive, drive.KDeepest, drive.Unit.Deepest, onLigament, diagram, state, working);
        working?.Section("Diagram, surface point").Step("Primary K", "Kp = Ks", drive.KSurface, "MPa√m");
        var surface = Place(drive, drive.KSurface, drive.Unit.Surface, onLigament, diagram, state, working);
        return surface.Reserve < deepest.Reserve || (surface.Reserve == deepest.Reserve && surface.Kr > deepest.Kr) ? surface : deepest;
    }

    private CrackPoint Place(
        in CrackDrive drive, double k, double unit, double onLigament, in Diagram diagram, in FlawState state, Working? working)
    {
        var kr = state.LoadFactor * k / state.ToughnessMPaSqrtM;
        var ratio = state.LoadFactor * Math.Max(drive.ReferenceStress, onLigament) / diagram.Strength;
        var residualK = ResidualMPa * unit;
        var chi = residualK > 0 && ratio > 0 ? residualK * drive.ReferenceStress / state.YieldMPa / k : 0;
        var (secondary, rho) = (residualK / state.ToughnessMPaSqrtM, chi > 0 ? Rho(chi) : 0);
        var reserve = Math.Min(diagram.Reserve(kr, ratio, secondary, rho), MaxReserve);
        var failureKr = reserve * kr + secondary + rho * diagram.Fade(reserve * ratio);
        var (total, mode) = (kr + secondary + rho * diagram.Fade(ratio), diagram.Mode(reserve * ratio, failureKr));
        var point = new CrackPoint(drive, total, ratio, reserve, mode)
        {
            ResidualOutOfRange = chi > 4,
            LigamentGoverns = onLigament > drive.ReferenceStress && mode != FractureMode.Brittle,
        };
        if (working is not null) Show(working, diagram, point, unit, chi, failureKr);
        return point;
    }

    private void Show(Working working, in Diagram diagram, in CrackPoint point, double unit, double chi, double failureKr)
    {
        var (source, failureRatio, rho) = ($"the {diagram.Name} diagram", point.Reserve * point.LoadRatio, Rho(chi));
        var fade = diagram.Fades ? "·min(1, max(0, 4·(1.05 − X)))" : "";
        var stress = HasLigamentOnAxis ? "max(σref, σL)" : "σref";
        working.From(source).Step("Load ratio", $"{diagram.Axis} = {stress}/{diagram.StrengthSymbol}", point.LoadRatio);
        if (ResidualMPa > 0)
        {
            working.From("following BS 7910").Given("Residual stress", "Qm", ResidualMPa, "MPa")
                .Given("K per unit uniform stress", "Yq", unit, "√m")
                .Step("Residual K", "Kq = Qm·Yq", ResidualMPa * unit, "MPa√m")
                .Step("Weight of the residual stress", chi > 0 ? "χ = Kq·σref/σy/Kp" : "χ = 0", chi)
                .Step("Plasticity correction at low load", chi <= 4 ? "ρ1 = 0.1·χ^0.714 − 0.007·χ² + 0.00003·χ^5" : "ρ1 = 0.25", rho)
                .Step("Plasticity correction", $"ρ = ρ1{fade.Replace("X", "Lr")}", rho * diagram.Fade(point.LoadRatio));
        }

        working.From(source).Step("Fracture ratio", ResidualMPa > 0 ? "Kr = (Kp + Kq)/Kmat + ρ" : "Kr = Kp/Kmat", point.Kr)
            .Given("Reserve factor: the multiple of the load that reaches the line, as checked next", "n", point.Reserve)
            .Step("Load ratio at failure", $"X = n·{diagram.Axis}", failureRatio)
            .Step("Fracture ratio at failure", ResidualMPa > 0 ? $"Krf = (n·Kp + Kq)/Kmat + ρ1{fade}" : "Krf = n·Kr", failureKr);
        if (failureRatio >= 0.9999 * diagram.Cutoff)
            working.Given("The load meets the cut-off for plastic collapse", "Xmax", diagram.Cutoff);
        else if (point.Reserve > 0)
            working.Step("The line at that load ratio", $"f = {diagram.Formula(failureRatio)}", diagram.Line(failureRatio))
                .InUs(diagram.Formula(failureRatio).Replace("σy/1000", "σy/145038"));
    }
}
