using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Screening;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// One crack in fatigue beside plain Monte Carlo in NumPy, run from the repository's root: <c>fatigue-speed [SAMPLES] [PYTHON]</c>.
/// The crack is a likely one to fail, which favours NumPy.
/// </summary>
internal sealed class FatigueSpeedBenchmark : IBenchmark
{
    /// <summary>The r.m.s. error that NumPy must match, in the last year only.</summary>
    private const double Accuracy = 0.02;

    public string Name => "fatigue-speed";

    public async Task RunAsync(string[] args)
    {
        var (pipe, crack) = RandomCracks.Plain(depthMm: 3, lengthMm: 80);
        var peer = await NumPyAsync(args.ElementAtOrDefault(1) ?? "/usr/bin/python3", crack, args.Length > 0 ? int.Parse(args[0]) : 200_000);
        var (samples, failures) = (peer.GetProperty("samples").GetDouble(), peer.GetProperty("failures").Deserialize<double[]>());
        var needed = (samples / failures[^1] - 1) / (Accuracy * Accuracy);
        var peerSeconds = peer.GetProperty("cpuSeconds").GetDouble() * needed / samples;
        Console.WriteLine($"NumPy {peer.GetProperty("version")}: {string.Join(", ", failures)} of {samples:N0} fail by each year.");

        var scatter = new Scatter(pipe.Uncertainty, seed: 1);
        RandomFlaw Flaw() => new(LimitStates.All(pipe, crack), null, scatter);
        Console.WriteLine($"{"",-36} {"CPU ms",10} {"× NumPy",9} {"pf in 10 years",15}");
        Show($"NumPy, {needed:N0} samples", peerSeconds, failures[^1] / samples);
        Time("Integrity's sampler", 5, () => FlawSampler.Estimate(Flaw(), 10));
        Time("Integrity, the first of its kind", 5, () => new FatigueQuadrature().Estimate(Flaw(), 10));
        Time("Integrity, each further crack", 2000, () => scatter.Fatigue.Estimate(Flaw(), 10));

        void Time(string name, int calls, Func<FailureCurves> work)
        {
            var pf = work().Total(10);
            var used = Environment.CpuUsage.TotalTime;
            for (var call = 0; call < calls; call++) work();
            Show(name, (Environment.CpuUsage.TotalTime - used).TotalSeconds / calls, pf);
        }

        void Show(string name, double seconds, double pf) =>
            Console.WriteLine($"{name,-36} {1000 * seconds,10:N2} {peerSeconds / seconds,9:N0} {pf,15:0.000e0}");
    }

    private static async Task<JsonElement> NumPyAsync(string interpreter, Defect crack, int samples)
    {
        double[] curvatures = [1.0 / 60, 0.05], aspects = [1.0 / 32, 0.0625, 0.125, 0.25, 0.5, 1, 2], depths = [0, 0.2, 0.4, 0.6, 0.8];
        var influence =
            from curvature in curvatures
            from aspect in aspects
            from depth in depths
            let node = AxialInfluence.At(inside: false, curvature, aspect, depth)
            select new[] { node.Deepest, node.Surface };

        using var python = Process.Start(new ProcessStartInfo(interpreter, ["tests/Benchmarks/Reliability/fatigue_peer.py"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = Encoding.ASCII,
        });
        await python.StandardInput.WriteAsync(JsonSerializer.Serialize(
            new { crack.DepthMm, crack.LengthMm, samples, curvatures, aspects, depths, influence }, JsonSerializerOptions.Web));
        python.StandardInput.Close();
        var printed = await python.StandardOutput.ReadToEndAsync();
        await python.WaitForExitAsync();
        return python.ExitCode == 0
            ? JsonElement.Parse(printed)
            : throw new InvalidOperationException("The peer did not run. Install python3-numpy, and start in the repository's root.");
    }
}
