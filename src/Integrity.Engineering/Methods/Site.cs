namespace Integrity.Engineering.Screening;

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
