using System.Diagnostics;
using System.Text.Json;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using Integrity.Import;
using Integrity.Import.Reliability;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// The engine beside NumPy and OpenTURNS, run from the repository's root: <c>reliability-speed [PYTHON]</c>. Each time is the best of
/// several runs.
/// </summary>
internal sealed class SpeedBenchmark : IBenchmark
{
    private const string ProblemPath = "../shared/data/reliability/pipe-burst.json";
    private const double DiameterMm = 610;
    private const long Samples = 20_000_000;

    public string Name => "reliability-speed";

    public async Task RunAsync(string[] args)
    {
        if (!File.Exists(ProblemPath))
            throw new FileNotFoundException($"Run this from the repository's root, with {ProblemPath} in place.");
        var interpreter = args.FirstOrDefault() ?? "/usr/bin/python3";
        using var python = Process.Start(
            new ProcessStartInfo(interpreter, ["tests/Benchmarks/Reliability/peers.py", ProblemPath]) { RedirectStandardOutput = true });
        var printed = await python.StandardOutput.ReadToEndAsync();
        await python.WaitForExitAsync();
        if (python.ExitCode != 0)
            throw new InvalidOperationException("The peers did not run. Install python3-numpy and python3-openturns.");

        var peers = JsonElement.Parse(printed);
        var problem = ProblemReader.Read(SourceFile.Open(ProblemPath));
        Console.WriteLine($"{peers.GetProperty("versions")}; {Environment.ProcessorCount} cores");
        Crude(problem, peers);
        OneDefect(problem, Timing.Of(peers.GetProperty("importance")));
    }

    private static void Crude(ReliabilityProblem problem, JsonElement peers)
    {
        var options = new ReliabilityOptions { Method = ReliabilityMethod.MonteCarlo, Samples = Samples };
        Timing Time(ReliabilityOptions chosen) => Timing.Best(6, 1, () => ReliabilityEngine.Solve(problem, chosen).Pf).Per(Samples);
        (string Name, Timing Timing)[] rows =
        [
            ("NumPy", Timing.Of(peers.GetProperty("numpy"))),
            ("OpenTURNS", Timing.Of(peers.GetProperty("openturns"))),
            ("Integrity, one thread", Time(options with { Threads = 1 })),
            ("Integrity, all cores", Time(options)),
        ];
        Console.WriteLine($"\n{"Crude Monte Carlo",-42} {"M samples/s",12} {"per CPU s",10} {"× NumPy",9} {"pf",9}");
        foreach (var (name, timing) in rows)
        {
            Console.WriteLine(
                $"{name,-42} {1e-6 / timing.Seconds,12:F1} {1e-6 / timing.CpuSeconds,10:F1} "
                + $"{rows[0].Timing.Seconds / timing.Seconds,9:F1} {timing.Pf,9:0.00e0}");
        }
    }

    private static void OneDefect(ReliabilityProblem problem, Timing peer)
    {
        var (pipe, defect) = AsDefect(problem);
        var scatter = new Scatter(pipe.Uncertainty, seed: 1);
        var quadrature = new CorrosionQuadrature(scatter);
        RandomFlaw Flaw() => new(LimitStates.All(pipe, defect), null, scatter);
        var options = new ReliabilityOptions { Method = ReliabilityMethod.Importance, TargetCov = 0.05, Threads = 1 };
        (string Name, Timing Timing)[] rows =
        [
            ("OpenTURNS, FORM and importance sampling", peer),
            ("Integrity, the same from the expression", Timing.Best(20, 100, () => ReliabilityEngine.Solve(problem, options).Pf)),
            ("Integrity, the assessment's sampler", Timing.Best(20, 200, () => FlawSampler.Estimate(Flaw(), 0).Total(0))),
            ("Integrity, the assessment's quadrature", Timing.Best(20, 1000, () => quadrature.Estimate(Flaw(), 0).Total(0))),
        ];
        Console.WriteLine($"\n{"One defect, one date, c.o.v. 5 %",-42} {"µs",12} {"CPU µs",10} {"× faster",9} {"pf",9}");
        foreach (var (name, timing) in rows)
        {
            Console.WriteLine(
                $"{name,-42} {1e6 * timing.Seconds,12:N0} {1e6 * timing.CpuSeconds,10:N0} "
                + $"{peer.Seconds / timing.Seconds,9:F0} {timing.Pf,9:0.00e0}");
        }
    }

    /// <summary>The problem's variables as a structure's factors and errors.</summary>
    private static (Structure Pipe, Defect Defect) AsDefect(ReliabilityProblem problem)
    {
        var variables = problem.Variables.ToDictionary(variable => variable.Name, variable => variable.Distribution);
        Distribution Factor(string name) => Distribution.Of(variables[name].Family, 1, variables[name].Sd / variables[name].Mean);
        var pipe = new Structure
        {
            Id = "pipe",
            Kind = "pipeline",
            Geometry = new Geometry(Length.FromMillimetres(variables["t"].Mean), Length.FromMillimetres(DiameterMm)),
            Material = new Material(new Stress(variables["sy"].Mean), new Stress(1.2 * variables["sy"].Mean)),
            Loads = new Loads(new Stress(variables["p"].Mean)),
            Uncertainty = new Uncertainty
            {
                Model = variables["m"],
                Yield = Factor("sy"),
                Tensile = Distribution.Fixed(1),
                Wall = Factor("t"),
                Load = Factor("p"),
                DepthError = Distribution.Normal(0, variables["d"].Sd / variables["t"].Mean),
                LengthErrorMm = Distribution.Normal(0, variables["L"].Sd),
            },
        };
        return (pipe,
            new Defect { Row = 2, Id = "M1", Type = DefectType.MetalLoss, DepthMm = variables["d"].Mean, LengthMm = variables["L"].Mean });
    }

    private sealed record Timing(double Seconds, double CpuSeconds, double Pf)
    {
        public static Timing Of(JsonElement peer) =>
            new Timing(
                peer.GetProperty("seconds").GetDouble(), peer.GetProperty("cpuSeconds").GetDouble(), peer.GetProperty("pf").GetDouble())
                .Per(peer.TryGetProperty("samples", out var samples) ? samples.GetDouble() : 1);

        public static Timing Best(int runs, int callsPerRun, Func<double> work)
        {
            var best = new Timing(double.MaxValue, double.MaxValue, 0);
            for (var run = 0; run < runs; run++)
            {
                var (clock, used, pf) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, 0.0);
                for (var call = 0; call < callsPerRun; call++) pf = work();
                var cpu = (Environment.CpuUsage.TotalTime - used).TotalSeconds;
                best = new Timing(Math.Min(best.Seconds, clock.Elapsed.TotalSeconds), Math.Min(best.CpuSeconds, cpu), pf);
            }

            return best.Per(callsPerRun);
        }

        public Timing Per(double count) => new(Seconds / count, CpuSeconds / count, Pf);
    }
}
