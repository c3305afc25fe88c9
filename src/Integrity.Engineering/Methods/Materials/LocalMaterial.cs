namespace Integrity.Engineering.Materials;

/// <summary>The material at one flaw and one temperature.</summary>
internal static class LocalMaterial
{
    public const double Poisson = 0.3;

    /// <summary>A row that names a weaker steel but not its tensile strength lowers that in proportion.</summary>
    public static (double Yield, double Tensile) Strengths(Material material, Defect defect, double? celsius)
    {
        var (yield, tensile) = (material.Yield.Megapascals, material.Tensile.Megapascals);
        var ownYield = defect.YieldMPa ?? yield;
        var ownTensile = defect.TensileMPa ?? (IsWeakerSteel(material, defect) ? tensile * ownYield / yield : tensile);
        if (celsius is { } temperature && material.ByTemperature.Count > 0)
        {
            ownYield *= Tabulated(material, temperature, row => row.YieldMPa) / yield;
            ownTensile *= Tabulated(material, temperature, row => row.TensileMPa) / tensile;
        }

        return (ownYield, Math.Max(ownYield, ownTensile));
    }

    /// <summary>Within 2 % it is the same grade in other units: Grade B is 35 ksi or 245 MPa.</summary>
    public static bool IsWeakerSteel(Material material, Defect defect) => defect.YieldMPa < 0.98 * material.Yield.Megapascals;

    /// <summary>With the toughness that holds at the flaw: the row's in place of the structure's, and the seam's beside it.</summary>
    public static Material At(Structure structure, Defect defect)
    {
        var body = defect.Toughness is not { } own ? structure.Material : structure.Material with
        {
            Toughness = own.KMPaSqrtM is { } k ? new(k) : null,
            Charpy =
                own.CharpyJoules is { } joules ? new(joules, structure.Material.Charpy?.Correlation ?? CharpyCorrelation.Lowest) : null,
            CtodMm = null,
        };
        return Seams.At(structure, defect) is { } seam ? Seams.WithSeam(body, seam, defect.Cause) : body;
    }

    public static bool ToughnessVaries(Material material) =>
        material.MasterCurve is not null || material.ByTemperature is [{ ToughnessMPaSqrtM: not null }, _, ..];

    /// <summary>The lowest toughness that the given data support, in MPa√m, or null with no data.</summary>
    public static double? Toughness(
        Material material, double yield, double tensile, double? celsius, double frontMm, Working? working = null)
    {
        var lowest = material.Toughness?.MegapascalRootMetres ?? double.PositiveInfinity;
        if (material.Charpy is { } charpy) lowest = Math.Min(lowest, charpy.Toughness(yield, working));
        if (material.SeamCharpy is { } seam) lowest = Math.Min(lowest, seam.Toughness(yield, working?.Say("In the seam:")));
        if (material.CtodMm is { } ctod) lowest = Math.Min(lowest, FromCtod(ctod, yield, tensile, material.Modulus.Megapascals, working));
        if (celsius is { } temperature)
        {
            if (material.MasterCurve is { } curve)
                lowest = Math.Min(lowest, curve.Toughness(temperature, Math.Max(frontMm, MasterCurve.SpecimenMm), working));
            if (material.ByTemperature is [{ ToughnessMPaSqrtM: not null }, ..])
                lowest = Math.Min(lowest, Tabulated(material, temperature, row => row.ToughnessMPaSqrtM ?? 0));
        }

        return double.IsFinite(lowest) ? lowest : null;
    }

    /// <summary>Records the methods that <see cref="Toughness"/> runs on this material.</summary>
    public static void Record(Material material, MethodLog log)
    {
        if ((material.Charpy ?? material.SeamCharpy) is not null) log.Ran(MaterialMethods.Charpy);
        if (material.SeamCharpy is not null) log.Ran(MaterialMethods.Seam);
        if (material.CtodMm is not null) log.Ran(MaterialMethods.Ctod);
        if (material.MasterCurve is not null) log.Ran(MaterialMethods.MasterCurve);
    }

    /// <summary>The constraint factor is fitted for 0.3 &lt; σy/σu &lt; 0.98; outside that, the least it can be, 1, is taken.</summary>
    public static double FromCtod(double ctodMm, double yield, double tensile, double modulus, Working? working = null)
    {
        var fitted = yield / tensile is > 0.3 and < 0.98;
        var constraint = fitted ? 1.517 * Math.Pow(yield / tensile, -0.3188) : 1;
        var toughness = Math.Sqrt(constraint * yield * ctodMm / 1000 * modulus / (1 - Poisson * Poisson));
        working?.From("following BS 7910").Given("Crack-tip opening displacement", "δ", ctodMm, "mm")
            .Given("Young's modulus", "E", modulus, "MPa")
            .Step("Constraint factor", fitted ? "m = 1.517·(σy/σu)^(−0.3188)" : "m = 1", constraint)
            .Step("Toughness from CTOD", "Kδ = √(m·σy·δ/1000·E/(1 − 0.3²))", toughness, "MPa√m")
            .InUs("√(m·σy·δ·E/(1 − 0.3²))");
        return toughness;
    }

    // The reader refuses a temperature outside the table, so the ends are only ever reached, never passed.
    private static double Tabulated(Material material, double celsius, Func<MaterialRow, double> value)
    {
        var rows = material.ByTemperature;
        if (celsius <= rows[0].Celsius) return value(rows[0]);
        for (var index = 1; index < rows.Count; index++)
        {
            var (colder, warmer) = (rows[index - 1], rows[index]);
            if (celsius <= warmer.Celsius)
                return double.Lerp(value(colder), value(warmer), (celsius - colder.Celsius) / (warmer.Celsius - colder.Celsius));
        }

        return value(rows[^1]);
    }
}
