namespace Integrity.Engineering.Screening;

/// <summary>Opens the working with the values that the formulas start from.</summary>
internal static class WorkingInputs
{
    public static Working Show(Working working, LimitState governing, IReadOnlyList<LimitState> states)
    {
        var (structure, site, state) = (governing.Structure, governing.Site, governing.Nominal);
        if (states.Count > 1)
        {
            working.Section("Cases");
            foreach (var each in states) working.Given(Label(each), "n", each.ReserveFactor(each.Nominal));
            working.Say($"The least reserve governs: {Label(governing)}.");
        }

        working.Section("Inputs").Given("Wall", "t", state.WallMm, "mm");
        if (structure.Geometry.Width is { } width && structure.Geometry.Shape == Shape.Plate)
            working.Given("Width", "W", width.Millimetres, "mm").Given("Membrane stress", "σm", site.Membrane, "MPa");
        else
            ShowShell(working, governing);

        if (governing is Crack || structure.Geometry.Shape == Shape.Plate) working.Given("Bending stress", "σb", site.Bending, "MPa");
        if (governing is not Crack { IsPartWall: false }) working.Given("Reported depth", "d", state.DepthMm, "mm");
        working.Given("Full length", "L", state.LengthMm, "mm");
        if (site.Celsius is { } celsius) working.Given("Temperature", "T", celsius, "°C");
        working.Given("Yield strength", "σy", state.YieldMPa, "MPa").Given("Tensile strength", "σu", state.TensileMPa, "MPa");
        if (governing is not Crack crack) return working;

        if (structure.Settings.Diagram is DiagramKind.Bs7910Option1 or DiagramKind.Bs7910Option1Plateau)
            working.Given("Young's modulus", "E", structure.Material.Modulus.Megapascals, "MPa");
        LocalMaterial.Toughness(structure.Material, state.YieldMPa, state.TensileMPa, site.Celsius, crack.FrontMm, working);
        return working.Given("Toughness: the lowest that the data give", "Kmat", state.ToughnessMPaSqrtM, "MPa√m");
    }

    private static void ShowShell(Working working, LimitState governing)
    {
        var (site, wall, isSphere) = (governing.Site, governing.Nominal.WallMm, governing.Structure.Geometry.IsSphere);
        working.Given("Outer diameter", "D", site.DiameterMm, "mm");
        if (governing is Crack || isSphere)
        {
            working.Step("Outer radius", "Ro = D/2", site.DiameterMm / 2, "mm")
                .Step("Inner radius", "Ri = Ro − t", site.DiameterMm / 2 - wall, "mm")
                .Step("Mean radius", "R = Ro − t/2", (site.DiameterMm - wall) / 2, "mm");
        }

        working.Given(
            site.Pressure == site.EndPressure ? "Pressure" : "Pressure, with the head of liquid above the flaw", "p", site.Pressure, "MPa");
        if (governing is Crack { Orientation: Orientation.Circumferential } or Crack { Ligament.MayPart: true }
            or CorrodedShell { CrossSectionMayGovern: true })
        {
            working.Given("Pressure on the ends", "pe", site.EndPressure, "MPa").Given("Added axial stress", "σa", site.Membrane, "MPa")
                .Given("Bending moment", "Mg", site.MomentNmm, "N·mm");
        }
    }

    private static string Label(LimitState state) => (state, state.Structure.Geometry.Shape) switch
    {
        (Crack { IsPartWall: true } crack, Shape.Cylinder) => $"{state.Site.LoadCase}, {crack.Orientation.Word()}, {crack.Surface.Word()}",
        (Crack crack, Shape.Cylinder) => $"{state.Site.LoadCase}, {crack.Orientation.Word()}",
        (Crack { IsPartWall: true } crack, Shape.Sphere) => $"{state.Site.LoadCase}, {crack.Surface.Word()}",
        _ => state.Site.LoadCase,
    };
}
