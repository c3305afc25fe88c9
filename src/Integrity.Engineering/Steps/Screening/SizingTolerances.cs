namespace Integrity.Engineering.Screening;

/// <summary>What the tolerances that a row or its inspection states do to a defect's size.</summary>
internal static class SizingTolerances
{
    /// <summary>A tolerance holds in 80 % of cases, which is this many standard deviations to either side.</summary>
    public const double SdsPerTolerance = 1.2816;

    public static readonly Statement Added = new("tolerance-added", "The tool's depth tolerance is added to the reported depth.");

    /// <summary>Gives each row without tolerances of its own those that are stated for its whole inspection.</summary>
    public static AssessmentCase Spread(Structure structure, AssessmentCase input) =>
        input.Inspections.All(run => Stated(run) is null) ? input : input with
        {
            Inspections = [.. input.Inspections.Select(run => Stated(run) is not { } whole ? run : run with
            {
                Defects = [.. run.Defects.Select(defect => defect.IsDent ? defect : defect with
                {
                    DepthToleranceMm = defect.DepthToleranceMm ?? whole.DepthShare * FlawSizes.Wall(structure, defect),
                    LengthToleranceMm = defect.LengthToleranceMm ?? whole.LengthMm,
                })],
            })],
        };

    /// <summary>Null where none is stated, and once a dig has measured the defect.</summary>
    public static double? OfDepth(Defect defect) => Usable(defect, defect.DepthToleranceMm);

    public static double? OfLength(Defect defect) => Usable(defect, defect.LengthToleranceMm);

    /// <summary>What level 1 adds to the depth, in mm; null for nothing.</summary>
    public static double? Allowance(Structure structure, Defect defect)
    {
        if (defect.Traits.IsThroughWall || defect.IsDent || defect.ReportedDepthMm is not null) return null;
        var allowance = structure.Settings.AddsTolerance switch
        {
            false => null,
            true => OfDepth(defect) ?? SdsPerTolerance * structure.Uncertainty.DepthError.Sd * FlawSizes.Wall(structure, defect),
            null => structure.Settings.Rules.AddsTolerance ? OfDepth(defect) : null,
        };
        return allowance > 0 && FlawSizes.PeakDepth(defect) is > 0 and < double.PositiveInfinity ? allowance : null;
    }

    /// <summary>The defect as level 1 judges it. The allowance never takes it past the wall.</summary>
    public static Defect Apply(Structure structure, Defect defect)
    {
        if (Allowance(structure, defect) is not { } allowance) return defect;
        var wall = FlawSizes.Wall(structure, defect);
        double Deeper(double depth) => depth < 0 ? depth : Math.Max(depth, Math.Min(wall, depth + allowance));
        var depth = defect.DepthMm is { } reported ? Deeper(reported) : (double?)null;
        var isPushedOut = defect.DepthMm + defect.LigamentMm <= wall && depth + defect.LigamentMm > wall;
        return defect with
        {
            DepthMm = depth,
            DepthProfileMm = defect.DepthProfileMm?.Select(Deeper).ToArray(),
            LigamentMm = isPushedOut ? wall - depth : defect.LigamentMm,
        };
    }

    private static double? Usable(Defect defect, double? tolerance) =>
        defect.ReportedDepthMm is null && tolerance is > 0 and < double.PositiveInfinity ? tolerance : null;

    private static ToolTolerances? Stated(Inspection run) =>
        run.Cover?.Tolerances is { From: not CoverSource.Inferred, Value: var stated } && (stated.DepthShare ?? stated.LengthMm) is not null
            ? stated
            : null;
}
