namespace Integrity.Engineering.Screening;

/// <summary>Decides whether a row says enough, and sense enough, to be assessed.</summary>
internal static class DefectCheck
{
    public static readonly Statement NoToughness =
        new("no-toughness", "A crack needs a toughness. Give material.toughness, charpy, ctod or masterCurve.");

    public static readonly Statement HigherThanWall =
        new("higher-than-wall", "The crack's height and ligament add up to more than the wall.");
    public static readonly Statement LongerThanPlate = new("longer-than-plate", "The crack is longer than the plate is wide.");

    private static readonly Statement NoDepth = new("no-depth", "The depth is missing.");
    private static readonly Statement NoLength = new("no-length", "The length is missing.");
    private static readonly Statement NoMethod = new("no-method", "No method covers this kind of anomaly. Examine it and report what it is.");
    private static readonly Statement TooDeepToSize = new("beyond-sizing", "It is deeper than the tool can size; measure it.");

    /// <summary>True while the depth is only a lower bound.</summary>
    public static bool IsBeyondSizing(Defect defect) => defect is { IsBeyondSizing: true, ReportedDepthMm: null };

    /// <summary>Why no formula can take the defect, or null.</summary>
    public static Statement? Refusal(Structure structure, Defect defect) => OfRow(defect) ?? defect.Traits.Family switch
    {
        FlawFamily.Unknown => NoMethod,
        FlawFamily.MetalLoss => Nonsense(structure, defect) ?? OfMetalLoss(structure, defect),
        FlawFamily.Crack => Nonsense(structure, defect) ?? OfCrack(structure, defect),
        FlawFamily.Dent => Nonsense(structure, defect) ?? OfDent(structure, defect),
    };

    private static Statement? OfRow(Defect defect) => defect.ProblemFinding ?? (IsBeyondSizing(defect) ? TooDeepToSize : null);

    private static Statement? Nonsense(Structure structure, Defect defect)
    {
        if (!IsSize(defect.DepthMm) || !IsSize(defect.LengthMm) || !IsSize(defect.WidthMm) || !IsSize(defect.LigamentMm)
            || defect.DepthProfileMm?.Any(depth => !IsSize(depth)) == true)
            return new("bad-size", "A size is negative or not a number.");
        return BadSteelOrPlace(structure, defect);
    }

    /// <summary>Why the row's wall, strengths or position cannot be true, or null.</summary>
    public static Statement? BadSteelOrPlace(Structure structure, Defect defect)
    {
        if (!IsToughness(defect.Toughness) || !IsToughness(defect.Seam?.Toughness))
            return new("bad-toughness", "The row's toughness or Charpy energy is not above 0.");
        if (!IsPositive(defect.WallMm) || !IsPositive(defect.YieldMPa) || !IsPositive(defect.TensileMPa))
            return new("bad-wall-or-strength", "The row's wall or strength is not above 0.");
        if (!double.IsFinite((defect.DistanceM ?? 0) + (defect.AngleDeg ?? 0))) return new("bad-position", "The position is not a number.");
        if (defect.TensileMPa < (defect.YieldMPa ?? structure.Material.Yield.Megapascals))
            return new("tensile-below-yield", "The row's tensile strength is below its yield strength.");
        if (2 * defect.WallMm >= structure.Geometry.OuterDiameter?.Millimetres)
            return new("wall-too-thick", "The row's wall is half the diameter or more.");
        return null;
    }

    private static Statement? OfMetalLoss(Structure structure, Defect defect)
    {
        if (structure.Geometry.Shape != Shape.Plate && MetalLossFormulas.Of(structure.Settings).Refusal(structure.Material) is { } steel)
            return steel;
        if (FlawSizes.PeakDepth(defect) is null) return NoDepth;
        return defect.LengthMm > 0 ? null : NoLength;
    }

    private static Statement? OfDent(Structure structure, Defect defect)
    {
        if (structure.Geometry.Shape == Shape.Plate) return new("dent-in-plate", "No method covers a dent in a plate.");
        return defect.DepthMm is null ? NoDepth : null;
    }

    private static Statement? OfCrack(Structure structure, Defect defect)
    {
        var form = defect.Traits.Form;
        if (form == CrackForm.Edge && structure.Geometry.Shape != Shape.Plate)
            return new("edge-crack-in-shell", "A shell has no edge. Report this as a surface or through crack.");

        var length = FlawSizes.CrackLength(structure, defect, null);
        if (length is not > 0) return NoLength;
        if (!defect.Traits.IsThroughWall && defect.DepthMm is not > 0) return NoDepth;
        if (form == CrackForm.Embedded && defect.DepthMm + defect.LigamentMm > FlawSizes.Wall(structure, defect) * LimitState.Rounding)
            return HigherThanWall;
        if (length > structure.Geometry.Width?.Millimetres * LimitState.Rounding) return LongerThanPlate;
        return LocalMaterial.At(structure, defect).HasToughness ? null : NoToughness;
    }

    private static bool IsSize(double? value) => value is null or (>= 0 and < double.PositiveInfinity);

    private static bool IsToughness(StatedToughness? stated) => IsPositive(stated?.CharpyJoules) && IsPositive(stated?.KMPaSqrtM);

    private static bool IsPositive(double? value) => value is null or (> 0 and < double.PositiveInfinity);
}
