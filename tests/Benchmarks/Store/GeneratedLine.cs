namespace Integrity.Benchmarks.Store;

/// <summary>A seeded line with a defect every metre or so, all different, a few of which need repair.</summary>
internal static class GeneratedLine
{
    public static string Structure(string id) => $$"""
        {
          "id": "{{id}}", "kind": "pipeline", "synthetic": true,
          "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi" },
          "loads": { "pressure": "1000 psi" }
        }
        """;

    public static IEnumerable<string> Rows(int count, int seed)
    {
        var (random, distance) = (new Engineering.Reliability.RandomStream(seed), 0.0);
        yield return "id,type,distance [m],clock,surface,depth [mm],length [mm],width [mm]";
        for (var number = 1; number <= count; number++)
        {
            distance -= Math.Log(random.Uniform());
            var (depth, length) = (Math.Min(7.5, 0.4 + 0.9 * Math.Exp(0.5 * random.Normal())), 8 + 30 * Math.Exp(0.7 * random.Normal()));
            yield return $"M{number},metal-loss,{distance:F3},{1 + random.Below(12)}:{random.Below(60):00},external,{depth:F4},{length:F3},30";
        }
    }
}
