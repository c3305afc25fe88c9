using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Inputs = System.Collections.Generic.Dictionary<string, double>;

namespace Integrity.Tests.Verification.Screening;

/// <summary>The worked examples of the FFSeval program. Those inside our ranges go through the whole screening.</summary>
public class CrackExampleVerification
{
    // Bands, in per cent, where the example uses another fit or integration than ours; the rest must agree to their digits.
    private static readonly Dictionary<string, (double Lowest, double Highest)> OtherFits = new()
    {
        ["circ_through_K"] = (0, 6),
        ["fatigue_da"] = (-0.01, 0.01),
        ["fatigue_dc"] = (-0.01, 0.01),
    };

    [Fact]
    public void Every_example_agrees() => Assert.All(Reference.Rows("crack_worked_examples.csv").GroupBy(row => row.Cells["case"]), rows =>
    {
        var (lowest, highest) = OtherFits.GetValueOrDefault(rows.Key, (-1e-3, 1e-3));
        Reference.Agree(rows.Select(row => Ours(rows.Key, Parse(row)) / row["value"]), lowest, highest, rows.Key);
    });

    private static Inputs Parse(Reference row) => row.Cells["inputs_mm_MPa_N_Nmm_J_rad"].Split(';').Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => double.Parse(pair[1]));

    private static double Ours(string name, Inputs x) => name switch
    {
        "edge_K" => Reference.Plate(x["W"], 10, x["sm"], x["sb"]).Screen(Flaw.EdgeCrack(new(x["a"]))).KDeepestMPaSqrtM.Value,
        "centre_K" => Reference.Plate(x["W"], 10, x["sm"]).Screen(Flaw.ThroughCrack(new(2 * x["a"]))).KDeepestMPaSqrtM.Value,
        "embedded_K_minor" => Embedded(x).KDeepestMPaSqrtM.Value,
        "embedded_K_major" => Embedded(x).KSurfaceMPaSqrtM.Value,
        "axial_long_internal_K" => Endless(x).KDeepest,
        "Lr_axial_long" => Endless(x).ReferenceStress / x["sy"],
        "axial_through_K" => AxialThrough(x["R"] - x["t"] / 2, x["t"], x["p"], x["c"]).KDeepestMPaSqrtM.Value,
        "Lr_axial_through" =>
            AxialThrough(x["Ri"], x["t"], x["sm"] * x["t"] / (x["Ri"] + x["t"] / 2), x["c"]).ReferenceStressMPa.Value / x["sy"],
        "circ_through_K" => BentPipe(x).KDeepestMPaSqrtM.Value,
        "Lr_circ_through_bending" => BentPipe(x).ReferenceStressMPa.Value / x["sy"],
        "circ_surface_K" => CircumferentialCracks.LongSurfaceUnit(x["a"], x["c"], x["Ri"], x["t"])
            * (x["P"] / (2 * Math.PI * x["R"] * x["t"]) + x["M"] / (Math.PI * x["R"] * x["R"] * x["t"])),
        "Lr_long_surface_pinned" => Reference.Plate(500, x["t"], x["sm"], x["sb"])
            .Screen(Flaw.SurfaceCrack(new(x["a"]), new(500))).ReferenceStressMPa.Value / x["sy"],
        "Lr_embedded" => PlateCollapse.Embedded(x["sm"], x["sb"], PlateCollapse.LostShare(2 * x["a"], x["c"], x["t"], 1e9),
            x["t"] / 2 - x["a"] - x["e"], x["t"]) / x["sy"],
        "Lr_sphere_through" => Sphere(x).Screen(Flaw.ThroughCrack(new(2 * x["c"]))).ReferenceStressMPa.Value / x["sy"],
        "Kr_rolfe_barsom" => x["K"] / new Charpy(x["cv"], CharpyCorrelation.RolfeBarsom).Toughness(x["sy"]),
        "radial_utilisation_R6rev3_no_cutoff" => 1 / DiagramVerification.Of(DiagramKind.Api579Level2, 100, 400).Reserve(x["Kr"], x["Lr"]),
        "fatigue_da" => Grown(x).DepthMm - x["a"],
        "fatigue_dc" => Grown(x).LengthMm / 2 - x["c"],
        _ => throw new InvalidOperationException($"No test covers the example {name}."),
    };

    private static Engineering.Assessments.DefectResult Embedded(Inputs x) =>
        Reference.Plate(x["W"], 2 * x["h"], x["sm"]).Screen(Flaw.EmbeddedCrack(new(2 * x["a"]), new(2 * x["c"]), new(x["h"] - x["a"])));

    private static Engineering.Assessments.DefectResult AxialThrough(double innerRadius, double wall, double pressure, double c) =>
        Reference.Pipe(innerRadius, wall, pressure).Screen(Flaw.ThroughCrack(new(2 * c), Orientation.Axial));

    private static Engineering.Assessments.DefectResult BentPipe(Inputs x) =>
        (Reference.Pipe(x["R"] - x["t"] / 2, x["t"], 0) with { Loads = new(new(0)) { BendingMomentNmm = x["M"] } })
            .Screen(Flaw.ThroughCrack(new(2 * x["theta"] * x["R"]), Orientation.Circumferential));

    // The product takes the greater of this and its finite fit, so the formula is checked on its own.
    private static (double KDeepest, double ReferenceStress) Endless(Inputs x)
    {
        var site = new Site { LoadCase = "", DiameterMm = 2 * (x["Ri"] + x["t"]), Pressure = x["p"] };
        var opening = new AxialCracks(true, AxialCollapse.Api579, x["Ri"] / x["t"]).OpeningStress(x["t"], site);
        return (opening * Math.Sqrt(Math.PI * x["a"] / 1000) * AxialCracks.EndlessInside(x["a"] / x["t"], x["Ri"] / x["t"]),
            AxialCracks.EndlessReferenceStress(x["p"], x["a"], x["Ri"], x["t"]));
    }

    private static Structure Sphere(Inputs x) =>
        Reference.Pipe(x["Ri"], x["t"], 2 * x["sm"] * x["t"] / (x["Ri"] + x["t"] / 2)) is var pipe
            ? pipe with { Geometry = pipe.Geometry with { IsSphere = true } }
            : null;

    private static FlawState Grown(Inputs x)
    {
        var line = new ParisLine(x["C"], x["m"]);
        var plate = FatigueGrowthVerification.Cycled(Reference.Plate(x["W"], x["t"], x["ds"]), new("", line, line, 0), (x["ds"], x["N"]));
        var crack = (Crack)LimitStates.Governing(plate, Flaw.SurfaceCrack(new(x["a"]), new(2 * x["c"])));
        return new CrackGrowth(crack).After(crack.Nominal, 1);
    }
}
