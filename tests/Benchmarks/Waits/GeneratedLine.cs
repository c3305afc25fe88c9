using Integrity.Engineering.Reliability;

namespace Integrity.Benchmarks.Waits;

/// <summary>Seeded lines with a defect every metre or so, all different.</summary>
internal static class GeneratedLine
{
    public const string MixedStructure = """
        {
          "id": "generated-line", "kind": "pipeline", "synthetic": true,
          "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi", "toughness": "100 MPa*m^0.5" },
          "loads": { "pressure": "1160 psi" }
        }
        """;

    public const string CycledStructure = """
        {
          "id": "cycled-line", "kind": "pipeline", "synthetic": true,
          "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "100 MPa*m^0.5" },
          "loads": { "pressure": "7 MPa", "cycles": [{ "range": "3 MPa", "perYear": 365 }] }
        }
        """;

    private const string Header = "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]";

    public static string Structure(string id) => $$"""
        {
          "id": "{{id}}", "kind": "pipeline", "synthetic": true,
          "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi" },
          "loads": { "pressure": "1000 psi" }
        }
        """;

    /// <summary>Metal losses, a few of which need repair.</summary>
    public static IEnumerable<string> Rows(int count, int seed)
    {
        var (random, distance) = (new RandomStream(seed), 0.0);
        yield return "id,type,distance [m],clock,surface,depth [mm],length [mm],width [mm]";
        for (var number = 1; number <= count; number++)
        {
            distance -= Math.Log(random.Uniform());
            var (depth, length) = (Math.Min(7.5, 0.4 + 0.9 * Math.Exp(0.5 * random.Normal())), 8 + 30 * Math.Exp(0.7 * random.Normal()));
            yield return $"M{number},metal-loss,{distance:F3},{Clock(random)},external,{depth:F4},{length:F3},30";
        }
    }

    /// <summary>Deeper metal losses, and one crack in fifty.</summary>
    public static IEnumerable<string> MixedRows(int count)
    {
        var (random, distance) = (new RandomStream(1), 0.0);
        yield return Header;
        for (var number = 1; number <= count; number++)
        {
            distance -= Math.Log(random.Uniform());
            var (depth, length) = (Math.Min(7.5, 0.4 + 1.2 * Math.Exp(0.55 * random.Normal())), 8 + 45 * Math.Exp(0.8 * random.Normal()));
            var place = $"{distance:F3},{Clock(random)},external";
            yield return number % 50 == 0
                ? $"C{number},surface-crack,{place},axial,{depth / 2:F4},{length / 2:F3},"
                : $"M{number},metal-loss,{place},,{depth:F4},{length:F3},{10 + 50 * random.Uniform():F1}";
        }
    }

    /// <summary>Axial cracks, 1 to 3 mm deep and 20 to 80 mm long.</summary>
    public static IEnumerable<string> CrackRows(int count)
    {
        var random = new RandomStream(1);
        yield return Header;
        for (var number = 1; number <= count; number++)
        {
            var (depth, length) = (1 + 2 * random.Uniform(), 20 + 60 * random.Uniform());
            yield return $"C{number},surface-crack,{5 * number},{Clock(random)},external,axial,{depth:F4},{length:F3},";
        }
    }

    private static string Clock(RandomStream random) => $"{1 + random.Below(12)}:{random.Below(60):00}";
}
