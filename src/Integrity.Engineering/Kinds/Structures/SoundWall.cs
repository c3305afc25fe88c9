namespace Integrity.Engineering.Kinds;

/// <summary>Judges the wall where it has no flaw, against the design factor of each place.</summary>
/// <remarks>
/// Source: 49 CFR 192.105, 192.111 and 192.113 for a line's hoop stress. The other limits are our own, after ASME B31.8 and ASME VIII-2.
/// Verified by: SoundWallTests.
/// </remarks>
internal sealed class SoundWall
{
    /// <summary>A tool that measures the wall finds it a little off the nominal. Within this share it is the same pipe.</summary>
    private const double SamePipe = 0.95;

    private const double CombinedOnALine = 0.9;

    /// <summary>Bending makes a wall yield right through only at this multiple of the first yield.</summary>
    private const double ShapeFactor = 1.5;

    private static readonly Defect Nominal = new() { Row = 0, Id = "sound wall", Type = DefectType.MetalLoss };

    private readonly Structure structure;
    private readonly List<Piece> pieces;

    public SoundWall(AssessmentCase input)
    {
        structure = (Structure)input.Asset;
        var classes = new LocationClasses(structure);
        var stretches = structure.Traits.Stretches(input);
        pieces = stretches.Count > 1
            ? [.. stretches.Select(stretch => PieceOf(stretch, classes) with { FromM = stretch.FromM, ToM = stretch.ToM })]
            : [stretches is [var only] ? PieceOf(only, classes) : new(Nominal, structure.Settings)];
        var joints = KnownPipe.Of(input.Inspections)
            .Select(weld => Nominal with { DistanceM = weld.DistanceM, WallMm = weld.WallMm, YieldMPa = weld.YieldMPa });
        pieces.AddRange(WeakerPieces(input.Latest.Defects.Concat(joints)));
    }

    /// <summary>The worst check of each place that fails, worst first; or else the one that comes nearest.</summary>
    public IReadOnlyList<WallCheck> Judge()
    {
        LoadCase[] cases = [LoadCase.Operating, .. structure.Loads.Cases];
        var worst = pieces.Select(piece => cases.SelectMany(load => Checks(structure, piece, load)).MaxBy(check => check.Use)!)
            .OrderByDescending(check => check.Use).ToList();
        return worst[0].Holds ? [worst[0]] : worst.FindAll(check => !check.Holds);
    }

    public static bool Holds(Structure structure, StatedPipe pipe)
    {
        var piece = new Piece(Nominal with { WallMm = pipe.WallMm, YieldMPa = pipe.YieldMPa }, structure.Settings);
        return Checks(structure, piece, LoadCase.Operating).All(check => check.Holds);
    }

    /// <summary>The highest share of the operating load, up to all of it, that the wall may carry beside its other loads.</summary>
    public double HighestShare()
    {
        var share = 1.0;
        foreach (var piece in pieces)
        {
            bool Passes(Structure loaded) => Checks(loaded, piece, LoadCase.Operating).All(check => check.Use <= 1);
            if (!Checks(structure, piece, LoadCase.Operating).All(check => check.Holds)) share = Throttle.Highest(structure, share, Passes);
        }

        return share;
    }

    private static Piece PieceOf(Stretch stretch, LocationClasses classes) =>
        new(Nominal with { WallMm = stretch.Surroundings.WallMm }, classes.At((stretch.FromM + stretch.ToM) / 2, 0).Settings);

    private static IEnumerable<WallCheck> Checks(Structure structure, Piece piece, LoadCase load)
    {
        var site = Site.Of(structure, piece.Steel, load);
        var steel = site.State(structure, piece.Steel, 0, 0);
        var (inOperation, isLine) = (ReferenceEquals(load, LoadCase.Operating), structure.Traits.IsLine);

        // A surge or a test may pass the design stress, but not yield. No flaw could have the required reserve where the wall has not.
        var designStress = Math.Min(piece.Settings.DesignFactor * steel.YieldMPa, steel.TensileMPa / piece.Settings.SafetyFactor);
        var allowed = inOperation ? designStress : steel.YieldMPa;
        var combinedAllowed = isLine ? Math.Max(allowed, CombinedOnALine * steel.YieldMPa) : allowed;

        // The design formula of a line takes the outer diameter, and those of vessels the mean one.
        var diameter = isLine ? site.DiameterMm : site.DiameterMm - steel.WallMm;
        var shape = structure.Geometry.Shape;
        var (kind, membrane) = shape switch
        {
            Shape.Plate => (WallStress.Membrane, site.Membrane),
            Shape.Sphere => (WallStress.Membrane, site.Pressure * diameter / (4 * steel.WallMm)),
            Shape.Cylinder => (WallStress.Hoop, site.Pressure * diameter / (2 * steel.WallMm)),
        };
        yield return Check(kind, membrane, inOperation ? Math.Min(allowed, AcrossSeam(structure, piece, steel.YieldMPa)) : allowed);

        var greatest = membrane;
        if (shape == Shape.Cylinder && (site.Membrane != 0 || site.MomentNmm != 0))
        {
            var combined = Combined(site, steel.WallMm, membrane);
            greatest = Math.Max(membrane, combined);
            yield return Check(WallStress.Combined, combined, combinedAllowed);
        }

        if (site.Bending > 0) yield return Check(WallStress.MembraneAndBending, greatest + site.Bending, ShapeFactor * combinedAllowed);

        WallCheck Check(WallStress stress, double value, double limit) => new(stress, value, limit, steel.YieldMPa, steel.WallMm)
        {
            LoadCase = inOperation ? null : load.Name,
            LocationClass = isLine && !IsAboveItsClass(piece.Settings) ? piece.Settings.LocationClass : null,
            FromM = piece.FromM,
            ToM = piece.ToM,
        };
    }

    /// <summary>
    /// The stress that the long seam may carry. Components have their own figures, and a tank's courses their own formula.
    /// </summary>
    private static double AcrossSeam(Structure structure, Piece piece, double yieldMPa)
    {
        var usual = piece.Settings.DesignFactor * yieldMPa;
        return structure.Equipment is { Components.Count: 0, Code: not InspectionCode.Api653 } equipment
            ? (equipment.AllowableStressMPa ?? usual) * (equipment.JointEfficiency ?? Seams.JointFactor(structure))
            : usual * Seams.JointFactor(structure);
    }

    // The limit is then the owner's own, and must not be said to be the class's.
    private static bool IsAboveItsClass(ScreeningSettings settings) =>
        settings.DesignFactor > ScreeningSettings.ClassFactors[settings.ScreenedClass - 1];

    /// <summary>The axial stress or von Mises' equivalent, whichever is greater, on the worse side of the beam.</summary>
    private static double Combined(Site site, double wall, double hoop)
    {
        var fromPressure = (site with { Membrane = 0 }).AxialStress(wall);
        var (axial, beam) = (fromPressure + site.Membrane, site.BeamStress(wall));
        double Equivalent(double along) => Math.Max(Math.Abs(along), Math.Sqrt(hoop * hoop - hoop * along + along * along));
        return Math.Max(Equivalent(axial + beam), Equivalent(axial - beam));
    }

    /// <summary>Where defects or welds name a thinner wall or a weaker steel. Rows that agree in one kilometre are one piece.</summary>
    private List<Piece> WeakerPieces(IEnumerable<Defect> rows)
    {
        var (wall, yield) = (structure.Geometry.Wall.Millimetres, structure.Material.Yield.Megapascals);
        var starts = pieces.Select(piece => piece.FromM ?? 0).ToArray();
        var strictest = pieces.IndexOf(pieces.MinBy(piece => piece.Settings.DesignFactor)!);
        var weaker = new Dictionary<(int Around, double? Km, double Wall, double Yield), Piece>();
        foreach (var row in rows)
        {
            if (row is { WallMm: null, YieldMPa: null } || DefectCheck.BadSteelOrPlace(structure, row) is not null) continue;
            var around = row.DistanceM is { } at ? Segmentation.Find(starts, at) : strictest;
            var usualWall = pieces[around].Steel.WallMm ?? wall;
            var (ownWall, ownYield) = (row.WallMm ?? usualWall, row.YieldMPa ?? yield);
            if (ownWall * ownYield >= SamePipe * usualWall * yield) continue;

            var key = (around, row.DistanceM is { } metres ? Math.Floor(metres / 1000) : (double?)null, ownWall, ownYield);
            var known = weaker.GetValueOrDefault(key);
            var from = known?.FromM < row.DistanceM ? known.FromM : row.DistanceM;
            var to = known?.ToM > row.DistanceM ? known.ToM : row.DistanceM;
            var steel = Nominal with { WallMm = ownWall, YieldMPa = row.YieldMPa, TensileMPa = row.TensileMPa, DistanceM = from };
            weaker[key] = new(steel, pieces[around].Settings) { FromM = from, ToM = to };
        }

        return [.. weaker.Values];
    }

    /// <param name="Steel">A row without a flaw, which gives the wall, the strengths and, on a tank, the height.</param>
    /// <param name="Settings">With the factors of its location class.</param>
    private sealed record Piece(Defect Steel, ScreeningSettings Settings)
    {
        public double? FromM { get; init; }

        public double? ToM { get; init; }
    }
}
