namespace Integrity.Engineering.Methods;

/// <summary>The stress intensities, reference stresses and growth of cracks.</summary>
internal static class FractureMethods
{
    public static Method Plate { get; } = new(
        "plate-cracks", "1", "K by Newman–Raju and Tada",
        "Newman and Raju (1981, 1984); Tada, Paris and Irwin; BS 7910",
        "a/t ≤ 0.8 and a/c ≤ 2; other cracks are recategorised")
    {
        Settings = structure => $"; reference stress with {structure.Settings.PlateEnds.Word()} ends",
    };

    public static Method Sphere { get; } = new(
        "sphere-cracks", "1", "The plate's K and reference stress times a sphere's bulging factor (unconfirmed for K)",
        Method.OurOwn,
        "t/Ri ≤ 0.2; c/√(Rt) ≤ 3 for a through crack");

    public static Method Cylinder { get; } = new(
        "cylinder-cracks", "1", "K by our fit to API 579, Zahoor and Newman–Raju",
        "API 579-1; Zahoor, Ductile Fracture Handbook; Newman and Raju (1981)",
        "t/Ri ≤ 0.2; c/√(Rt) ≤ 5 for an axial through crack")
    {
        Settings = structure => "; axial reference stress following "
            + (structure.Settings.AxialCollapse == AxialCollapse.Api579 ? "API 579" : "BS 7910"),
    };

    public static Method Ligament { get; } = new(
        "ligament-collapse", "1", "A part-wall crack is no stronger than metal loss of its size",
        Method.OurOwn,
        "a/t ≤ 0.8; a deeper crack is held to the figure at 0.8");

    public static Method ResidualStress { get; } = new(
        "residual-stress", "1", "Uniform residual stress with the ρ correction, following BS 7910",
        "BS 7910",
        "χ ≤ 4");

    public static Method Fatigue { get; } = new(
        "paris-growth", "1", "Fatigue growth of depth and length",
        "Paris and Erdogan (1963); BS 7910's constants",
        "Ranges of stress intensity above the threshold; no retardation")
    {
        Settings = structure => $", law: {structure.Settings.CrackGrowth.Name}",
    };

    public static Method StressCorrosion { get; } = new(
        "stress-corrosion-growth", "1", "Steady growth of stress corrosion cracks, in depth and at both tips",
        Method.OurOwn,
        "Rows that name stress corrosion")
    {
        Settings = _ => ", at no less than the structure's rate of stress corrosion",
    };

    public static Method SeamCorrosion { get; } = new(
        "selective-seam-corrosion", "1", "Selective seam corrosion is judged as a crack in the seam",
        "49 CFR 192.712(e)(2) and 192.933(d)(1)",
        "Rows that name it, and axial slots in a seam with a bond line");

    public static IReadOnlyList<Method> All { get; } =
    [
        Plate, Sphere, Cylinder, Ligament, ResidualStress, Fatigue, StressCorrosion, SeamCorrosion,
        PipeCrackModel.Corlas.Method, PipeCrackModel.LnSecant.Method,
    ];
}
