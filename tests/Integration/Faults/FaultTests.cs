using System.Runtime.Versioning;

namespace Integrity.Tests.Integration.Faults;

[UnsupportedOSPlatform("windows")]
public class FaultTests(ITestOutputHelper output)
{
    private static int Seed => int.Parse(Environment.GetEnvironmentVariable("INTEGRITY_FAULT_SEED") ?? "1");

    [Fact]
    public Task Short_form() => DrillAsync(kills: 3, crashes: 1);

    [Fact(Explicit = true)]
    public Task Long_form() => DrillAsync(kills: 51, crashes: 9);

    private async Task DrillAsync(int kills, int crashes)
    {
        await using var drill = new FaultDrill(Seed, output.WriteLine);
        await drill.RunAsync(kills, crashes);
    }
}
