using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Unit.Screening;

/// <summary>Seeded structures and flaws that reach every shape, diagram, method and recategorisation.</summary>
internal static class RandomCases
{
    public static IEnumerable<(Structure Structure, Defect Defect)> Take(int count, int seed, bool derivedToughness = false)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ => Next(random, derivedToughness));
    }

    private static (Structure, Defect) Next(Random random, bool derivedToughness)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        double Sometimes(double value) => random.Next(3) == 0 ? value : 0;
        T AnyOf<T>() where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0];

        var (shape, wall, yield) = (AnyOf<Shape>(), Between(4, 40), Between(230, 700));
        var (size, stress) = (wall * Between(13, 120), yield * Between(0.1, 0.9));
        var material = new Material(new(yield), new(yield * Between(1.01, 1.7)), new(Between(30, 300)));
        if (derivedToughness)
            material = material with
            {
                Charpy = new(Between(62, 200), AnyOf<CharpyCorrelation>()),
                CtodMm = 0.2,
                MasterCurve = new(-40, 0.05),
            };
        var loads = shape == Shape.Plate
            ? new Loads(null, new(stress), new(Sometimes(stress)))
            : new(new(2 * stress * wall / size), new(Sometimes(shape == Shape.Sphere ? 0 : stress * (random.NextDouble() - 0.5))),
                new(Sometimes(stress / 4)))
            {
                BendingMomentNmm = Sometimes(shape == Shape.Sphere ? 0 : stress * size * size * wall / 4),
            };

        var structure = new Structure
        {
            Id = "random",
            Kind = "vessel",
            Geometry = shape == Shape.Plate
                ? new(new(wall), Width: new(size))
                : new(new(wall), new(size)) { IsSphere = shape == Shape.Sphere },
            Material = material,
            Loads = loads with
            {
                Celsius = random.Next(-100, 40),
                Cycles = random.Next(8) == 0 ? new CycleSpectrum([(shape == Shape.Plate ? 60 : 2, 1e4)]) : null,
            },
            Weld = new(1 + Sometimes(1), new(Sometimes(yield * random.NextDouble()))),
            Settings = new()
            {
                Diagram = AnyOf<DiagramKind>(),
                MetalLoss = AnyOf<MetalLossMethod>(),
                FlowStress = AnyOf<FlowStress>(),
                PlateEnds = AnyOf<PlateEnds>(),
                AxialCollapse = AnyOf<AxialCollapse>(),
            },
        };

        DefectType[] types =
            [DefectType.MetalLoss, DefectType.SurfaceCrack, DefectType.SurfaceCrack, DefectType.EmbeddedCrack, DefectType.ThroughCrack];
        var type = shape == Shape.Plate && random.Next(6) == 0 ? DefectType.EdgeCrack : random.GetItems(types, 1)[0];
        var depth = wall * (0.02 + 0.9 * random.NextDouble());
        return (structure, Given.Defect(type, depth, Math.Min(wall * Between(0.2, 40), 0.95 * size)) with
        {
            WidthMm = random.Next(2) == 0 ? size * Between(0.01, 0.9) : null,
            LigamentMm = random.Next(4) == 0 ? null : (wall - depth) * random.NextDouble(),
            Surface = random.Next(4) == 0 ? null : AnyOf<Surface>(),
            Orientation = random.Next(4) == 0 ? null : AnyOf<Orientation>(),
            DepthProfileMm = type == DefectType.MetalLoss && random.Next(2) == 0 ? [0, depth, depth / 2, 0] : null,
        });
    }
}
