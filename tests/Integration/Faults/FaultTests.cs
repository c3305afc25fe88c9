using System.Runtime.Versioning;

namespace Integrity.Tests.Integration.Faults;

[SupportedOSPlatform("linux")]
public class FaultTests(ITestOutputHelper output)
{
    private static int Seed => int.Parse(Environment.GetEnvironmentVariable("INTEGRITY_FAULT_SEED") ?? "1");

    [Fact]
    public async Task Short_form()
    {
        await using var drill = new FaultDrill(Seed, output.WriteLine);
        await drill.RunAsync(Faults(kills: 3, crashes: 1, memory: 1, freezes: 1, fullDisks: drill.CanFillDisk ? 1 : 0));
    }

    [Fact(Explicit = true)]
    public async Task Long_form()
    {
        await using var drill = new FaultDrill(Seed, output.WriteLine);
        Assert.True(drill.CanFillDisk, "Run this as root: it mounts a small disk of its own to fill.");
        await drill.RunAsync(Faults(kills: 150, crashes: 42, memory: 36, freezes: 36, fullDisks: 36));
    }

    private static Dictionary<Fault, int> Faults(int kills, int crashes, int memory, int freezes, int fullDisks) => new()
    {
        [Fault.Kill] = kills,
        [Fault.Crash] = crashes,
        [Fault.Memory] = memory,
        [Fault.Freeze] = freezes,
        [Fault.FullDisk] = fullDisks,
    };
}
