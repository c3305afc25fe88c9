using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// The assessment's fast methods against the general engine, on random flaws and distributions and below the reach of crude
/// Monte Carlo: <c>probability-accuracy [CASES] [FIRST]</c>. Cases that differ by more than 10 % are listed.
/// </summary>
internal sealed class FastPathBenchmark : IBenchmark
{
    public string Name => "probability-accuracy";

    public Task RunAsync(string[] args)
    {
        var compared = new List<(string Kind, double Error, int Samples)>();
        foreach (var number in Enumerable.Range(args.Length > 1 ? int.Parse(args[1]) : 1, args.Length > 0 ? int.Parse(args[0]) : 150))
        {
            var random = new RandomStream(number);
            var (structure, defect) = Case(random);
            var scatter = new Scatter(structure.Uncertainty, number);
            var flaw = new RandomFlaw(LimitStates.All(structure, defect), null, scatter);
            var curves = new CorrosionQuadrature(scatter).Estimate(flaw, 10) ?? scatter.Fatigue.Estimate(flaw, 10)
                ?? FlawSampler.Estimate(flaw, 10);
            var years = Enumerable.Range(0, 11).Where(year => curves.Total(year) is > 1e-8 and < 0.1).ToList();
            var chosen = years.Count == 0 ? 10 : years[random.Below(2) * random.Below(years.Count)];
            var problem = Problem(flaw.Governing, structure.Uncertainty, chosen);
            var reference = ReliabilityEngine.Solve(problem, new());
            if (reference.IsUpperBound ? curves.Total(chosen) < reference.Pf : Math.Max(reference.Pf, curves.Total(chosen)) < 1e-8)
                continue;

            var kind = defect.Type.Word() + (structure.Loads.Cycles is null ? "" : " in fatigue")
                + (curves.Samples is null ? ", quadrature" : ", sampled");
            compared.Add((kind, curves.Total(chosen) / reference.Pf - 1, curves.Samples ?? 0));
            if (Math.Abs(compared[^1].Error) > 0.1)
            {
                Console.WriteLine($"Case {number}, {kind}, year {chosen}: {curves.Total(chosen):0.00e0} against {reference.Pf:0.00e0}.");
                Console.WriteLine($"  {structure.Settings.MetalLoss}, {flaw.Governing.Nominal}");
                Console.WriteLine($"  {string.Join("; ", problem.Variables.Select(variable => variable.Distribution.Describe()))}");
            }
        }

        Console.WriteLine($"{"Flaw",-40} {"Cases",6} {"Bias",8} {"R.m.s.",8} {"Worst",8} {"Draws",7}");
        foreach (var kind in compared.GroupBy(entry => entry.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal))
        {
            Console.WriteLine(
                $"{kind.Key,-40} {kind.Count(),6} {kind.Average(entry => entry.Error),8:P1} "
                + $"{Math.Sqrt(kind.Average(entry => entry.Error * entry.Error)),8:P1} "
                + $"{kind.Max(entry => Math.Abs(entry.Error)),8:P1} {kind.Average(entry => entry.Samples),7:N0}");
        }

        return Task.CompletedTask;
    }

    private static (Structure Structure, Defect Defect) Case(RandomStream random)
    {
        var type = Pick(
            [.. Enumerable.Repeat(DefectType.MetalLoss, 3), DefectType.SurfaceCrack, DefectType.ThroughCrack, DefectType.EmbeddedCrack]);
        var (isCrack, isPlate) = (type != DefectType.MetalLoss, type != DefectType.MetalLoss && random.Below(2) == 0);
        var cycles = isCrack && random.Below(4) == 0
            ? $$""", "cycles": [{ "range": "{{(isPlate ? 60 : 2)}} MPa", "perYear": 20000 }]"""
            : "";
        var load = isPlate ? $"\"membraneStress\": \"{Between(100, 250)} MPa\"" : $"\"pressure\": \"{Between(5, 10)} MPa\"";
        var body = isPlate
            ? $$""" "kind": "plate", "geometry": { "width": "600 mm", "wall": "10 mm" }, "loads": { {{load}}{{cycles}} } """
            : $$""" "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" }, "loads": { {{load}}{{cycles}} } """;
        var settings = isCrack
            ? $$""" "diagram": "{{Pick(["two-criteria", "two-criteria", "bs7910-option1", "api579-level2"])}}" """
            : $$""" "metalLoss": "{{Pick(["b31g", "modified-b31g", "dnv-rp-f101", "pcorrc"])}}" """;
        var json = $$"""
            { "id": "case", {{body}}, "assessment": { {{settings}} },
              "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "{{Between(60, 160)}} MPa*m^0.5" } }
            """;
        var structure = (Structure)AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(json)), Attachments.None) with
        {
            Uncertainty = new Uncertainty
            {
                Yield = Any(1.1, 0.06),
                Tensile = Any(1.1, 0.05),
                Toughness = Any(1, 0.15),
                Wall = Any(1, 0.04),
                Load = Any(1, 0.07),
                Model = Any(1.05, 0.14),
                DepthError = Any(0, 0.09),
                LengthErrorMm = Any(0, isCrack ? 5 : 25),
                GrowthMmPerYear = Any(Between(0.05, 0.25), 0.1),
            },
        };
        var (depth, length) = isCrack ? (Between(1, 4.5), Between(10, 50)) : (Between(1, 7), Math.Exp(Between(2.5, 6.3)));
        return (structure, new Defect
        {
            Row = 2,
            Id = "flaw",
            Type = type,
            Surface = Surface.External,
            Orientation = Pick([Orientation.Axial, Orientation.Axial, Orientation.Circumferential]),
            DepthMm = depth,
            LengthMm = length,
            LigamentMm = type == DefectType.EmbeddedCrack ? 2.5 : null,
        });

        T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];

        double Between(double low, double high) => double.Lerp(low, high, random.Uniform());

        Distribution Any(double mean, double widest)
        {
            var (family, sd) = (Pick(Enum.GetValues<DistributionFamily>()), Between(0.3, 1) * widest);
            if (family == DistributionFamily.Uniform) return Distribution.Uniform(mean - 1.7 * sd, mean + 1.7 * sd);
            if (family == DistributionFamily.Exponential) return mean < 0.5 ? Distribution.Exponential(sd) : Distribution.Fixed(mean);
            return Distribution.Objection(family, mean, sd) is null ? Distribution.Of(family, mean, sd) : Distribution.Normal(mean, sd);
        }
    }

    /// <summary>The model written out plainly, with every variable drawn.</summary>
    private static ReliabilityProblem Problem(Engineering.Screening.LimitState state, Uncertainty given, int year)
    {
        Distribution[] variables =
        [
            given.DepthError, given.LengthErrorMm, given.Wall, given.Yield, given.Tensile, given.Toughness, given.Load, given.Model,
            state is Crack ? given.FatigueRate : given.GrowthMmPerYear,
        ];
        var (nominal, crack) = (state.Nominal, state as Crack);
        var fatigue = crack is null ? null : new CrackGrowth(crack);
        var named = variables.Select((variable, index) => new RandomVariable($"x{index}", variable)).ToList();
        return new ReliabilityProblem("flaw", named, Engineering.Reliability.PerformanceFunction.From(x =>
        {
            var flaw = new FlawState(
                nominal.DepthMm + x[0] * nominal.WallMm, Math.Max(0, nominal.LengthMm + x[1]), nominal.WallMm * x[2],
                nominal.YieldMPa * x[3], nominal.TensileMPa * x[4], nominal.ToughnessMPaSqrtM * x[5], x[6]);
            flaw = fatigue?.After(flaw, year, x[8]) ?? flaw with { DepthMm = flaw.DepthMm + Math.Max(0, x[8]) * year };
            return crack?.Leaks(flaw) ?? flaw.DepthMm >= flaw.WallMm ? -1 : x[7] * state.ReserveFactor(flaw) - 1;
        }));
    }
}
