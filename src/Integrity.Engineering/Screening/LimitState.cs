using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>The values that scatter or grow. The length is the full length; of an embedded crack, the depth is the full height.</summary>
internal readonly record struct FlawState(
    double DepthMm, double LengthMm, double WallMm, double YieldMPa, double TensileMPa, double ToughnessMPaSqrtM = 0,
    double LoadFactor = 1);

/// <summary>One flaw under one load case, as a function of whatever scatters. Levels 1 and 2 both judge a flaw through this.</summary>
internal abstract class LimitState(Structure structure, Site site, FlawState nominal)
{
    /// <summary>Stands for "no load to speak of", and keeps infinity out of results.</summary>
    public const double MaxReserve = 9999;

    /// <summary>The deepest part-wall flaw, as a share of the wall, that any of the formulas covers.</summary>
    public const double DeepestShare = 0.8;

    /// <summary>Keeps a value that is exactly on a limit inside it, whichever units it came in.</summary>
    public const double Rounding = 1 + 1e-9;

    public Structure Structure { get; } = structure;

    public Site Site { get; } = site;

    public FlawState Nominal { get; } = nominal;

    /// <summary>The share of the wall at which the flaw's depth alone is a failure; infinite where it never is.</summary>
    public abstract double LeakDepthShare { get; }

    /// <summary>
    /// The multiple of the load at which the flaw fails, from 0 to <see cref="MaxReserve"/>. Never NaN; allocates nothing.
    /// </summary>
    public double ReserveFactor(in FlawState state, Working? working = null)
    {
        if (!(state.WallMm > 0 && state.YieldMPa > 0 && state.TensileMPa > 0) || double.IsNaN(state.DepthMm + state.LengthMm)) return 0;
        if (state.LoadFactor <= 0) return MaxReserve;
        var reserve = NominalLoadReserve(state, working) / state.LoadFactor;
        return reserve > 0 ? Math.Min(reserve, MaxReserve) : 0;
    }

    public static bool IsTooDeep(double depthMm, double wallMm) => wallMm > 0 && depthMm > DeepestShare * Rounding * wallMm;

    protected abstract double NominalLoadReserve(in FlawState state, Working? working);
}

/// <summary>Where a flaw is and what acts there under one load case. Stresses are in MPa.</summary>
internal sealed record Site
{
    public required string LoadCase { get; init; }

    /// <summary>Infinite for a plate.</summary>
    public required double DiameterMm { get; init; }

    /// <summary>At the flaw, with any head of liquid.</summary>
    public double Pressure { get; init; }

    /// <summary>What pulls on the ends: a tank's liquid rests on the ground.</summary>
    public double EndPressure { get; init; }

    public double Membrane { get; init; }

    public double Bending { get; init; }

    public double MomentNmm { get; init; }

    public double? Celsius { get; init; }

    public static Site Of(Structure structure, Defect defect, LoadCase load)
    {
        var loads = structure.Loads;
        var pressure = (load.Pressure ?? loads.Pressure)?.Megapascals ?? 0;
        return new()
        {
            LoadCase = load.Name,
            DiameterMm = structure.Geometry.OuterDiameter?.Millimetres ?? double.PositiveInfinity,
            Pressure = pressure + ((load.Liquid ?? loads.Liquid)?.HeadMPa(Math.Max(0, defect.DistanceM ?? 0)) ?? 0),
            EndPressure = pressure,
            Membrane = (load.MembraneStress ?? loads.MembraneStress)?.Megapascals ?? 0,
            Bending = (load.BendingStress ?? loads.BendingStress)?.Megapascals ?? 0,
            MomentNmm = load.BendingMomentNmm ?? loads.BendingMomentNmm ?? 0,
            Celsius = load.Celsius ?? loads.Celsius,
        };
    }

    public FlawState State(Structure structure, Defect defect, double depthMm, double lengthMm)
    {
        var (yield, tensile) = LocalMaterial.Strengths(structure.Material, defect, Celsius);
        return new(depthMm, lengthMm, defect.WallMm ?? structure.Geometry.Wall.Millimetres, yield, tensile);
    }

    /// <summary>
    /// A cylinder's axial membrane stress. Added compression is given no credit against the pressure,
    /// and counts as tension where it is the larger.
    /// </summary>
    public double AxialStress(double wall, Working? working = null)
    {
        var (outer, inner) = (DiameterMm / 2, DiameterMm / 2 - wall);
        var stress = Math.Max(EndPressure * inner * inner / (outer * outer - inner * inner) + Math.Max(Membrane, 0), -Membrane);
        working?.Step("Axial membrane stress", "σm = max(pe·(D/2 − t)²/((D/2)² − (D/2 − t)²) + max(σa, 0), −σa)", stress, "MPa");
        return stress;
    }

    public double BeamStress(double wall, Working? working = null)
    {
        var mean = (DiameterMm - wall) / 2;
        var stress = MomentNmm / (Math.PI * mean * mean * wall);
        working?.Step("Beam bending stress", "σg = Mg/(π·((D − t)/2)²·t)", stress, "MPa");
        return stress;
    }
}
