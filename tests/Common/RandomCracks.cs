using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Common;

/// <summary>Seeded surface cracks in shells under load cycles, with many laws, diagrams and distributions.</summary>
internal static class RandomCracks
{
    /// <summary>An external axial crack under 365 cycles of 3 MPa a year, with the default distributions.</summary>
    public static (Structure Structure, Defect Crack) Plain(double depthMm, double lengthMm) => (
        Read("""
            { "id": "plain", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
              "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "100 MPa*m^0.5" },
              "loads": { "pressure": "7 MPa", "cycles": [{ "range": "3 MPa", "perYear": 365 }] } }
            """),
        Crack(depthMm, lengthMm));

    public static (Structure Structure, Defect Crack) Case(int seed)
    {
        var random = new RandomStream(seed);
        var (diameter, wall) = Pick([(610, 8.7), (324, 6.4), (914, 12.7), (1500, 25.0)]);
        var pressure = Math.Round(2 * wall * 448 / diameter * Between(0.4, 0.72), 2);
        var perYear = Math.Round(Math.Exp(Between(3.5, 7.5)));
        var weld = random.Below(4) == 0 ? """ "weld": { "residualStress": "100 MPa" }, """ : "";
        var json = $$"""
            { "id": "case", "kind": "pipeline", "geometry": { "outerDiameter": "{{diameter}} mm", "wall": "{{wall}} mm" }, {{weld}}
              "loads": { "pressure": "{{pressure}} MPa", "cycles": [
                { "range": "{{Math.Round(pressure * Between(0.2, 0.6), 2)}} MPa", "perYear": {{perYear}} },
                { "range": "{{Math.Round(pressure * 0.05, 2)}} MPa", "perYear": {{10 * perYear}} }] },
              "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "{{Math.Round(Between(60, 200))}} MPa*m^0.5" },
              "assessment": {
                "diagram": "{{Pick(["two-criteria", "two-criteria", "bs7910-option1", "api579-level2"])}}",
                "crackGrowth": "{{Pick(["air", "air", "marine", "air-two-stage", "seawater"])}}" } }
            """;
        var structure = Read(json);
        if (random.Below(2) == 0)
        {
            structure = structure with
            {
                Uncertainty = structure.Uncertainty with
                {
                    DepthError = Distribution.Normal(0, Between(0.03, 0.12)),
                    LengthErrorMm = Distribution.Normal(0, Between(2, 12)),
                    Wall = Distribution.Normal(1, Between(0.005, 0.03)),
                    Load = Pick([Distribution.Fixed(1), Distribution.Gumbel(1.03, 0.05), Distribution.Normal(1, 0.05)]),
                    Toughness = Pick([Distribution.Fixed(1), Distribution.Lognormal(1, 0.25), Distribution.Weibull(1, 0.15)]),
                    Yield = Distribution.Lognormal(1.1, Between(0.02, 0.065)),
                    FatigueRate = Distribution.Lognormal(1, Between(0.3, 1)),
                },
            };
        }

        return (structure, Crack(0, 0) with
        {
            Surface = Pick<Surface?>([Surface.External, Surface.Internal, null]),
            Orientation = Pick<Orientation?>([Orientation.Axial, Orientation.Axial, Orientation.Axial, Orientation.Circumferential, null]),
            DepthMm = wall * Between(0.1, 0.55),
            LengthMm = wall * Math.Exp(Between(0.3, 3.2)),
        });

        T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];

        double Between(double low, double high) => double.Lerp(low, high, random.Uniform());
    }

    private static Structure Read(string json) =>
        (Structure)AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(json)), Attachments.None);

    private static Defect Crack(double depthMm, double lengthMm) => new()
    {
        Row = 2,
        Id = "crack",
        Type = DefectType.SurfaceCrack,
        Surface = Surface.External,
        Orientation = Orientation.Axial,
        DepthMm = depthMm,
        LengthMm = lengthMm,
    };
}
