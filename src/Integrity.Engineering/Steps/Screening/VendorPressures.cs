namespace Integrity.Engineering.Screening;

/// <summary>
/// Where the owner adopts a vendor's effective-area pressures, gives each such row the depth profile that has that pressure: its
/// deepest point on an even floor. Growth, sizing error and the second check then apply as to any measured profile.
/// </summary>
internal static class VendorPressures
{
    private const string EffectiveArea = "effective-area";
    private const int Points = 21;

    public static AssessmentCase Adopt(Structure structure, AssessmentCase input) => !structure.AdoptsVendorPressures ? input : input with
    {
        Inspections =
            [.. input.Inspections.Select(run => run with { Defects = [.. run.Defects.Select(defect => Profiled(structure, defect))] })],
    };

    public static IEnumerable<Statement> Notes(Structure structure, Inspection run)
    {
        if (!structure.AdoptsVendorPressures) yield break;
        var adopted = run.Defects.Count(defect => defect.DepthProfileMm is not null && PressureOf(defect) is not null);
        yield return adopted == 0
            ? Statement.Of("no-vendor-pressures", $"{run.Name} gives no effective-area failure pressure that could be adopted.")
            : Statement.Of(
                "vendor-pressures-adopted",
                $"By the owner's choice, the vendor's effective-area pressures are adopted for {Phrases.Count(adopted, "defect")}. "
                + $"Integrity has not seen the profiles behind them, and cannot check them.");
    }

    private static double? PressureOf(Defect defect) => defect.Vendor?
        .FirstOrDefault(figure => figure is { Quantity: VendorQuantity.FailurePressureMPa, Method: EffectiveArea, Value: > 0 })?.Value;

    // A pressure that no profile of this depth and length could have gets the nearest that one can.
    private static Defect Profiled(Structure structure, Defect defect)
    {
        if (defect is not { IsMetalLoss: true, DepthProfileMm: null, ReportedDepthMm: null, DepthMm: > 0 and var deepest }
            || PressureOf(defect) is not { } pressure || LimitStates.Governing(structure, defect) is not CorrodedShell)
        {
            return defect;
        }

        var floor = Shortfall(0) >= 0 ? 0 : Shortfall(deepest) < 0 ? deepest : Roots.Rising(Shortfall, 0, deepest);
        return WithFloor(floor);

        Defect WithFloor(double depth) =>
            defect with { DepthProfileMm = [.. Enumerable.Range(0, Points).Select(point => point == Points / 2 ? deepest : depth)] };

        double Shortfall(double depth)
        {
            var shell = (CorrodedShell)LimitStates.Governing(structure, WithFloor(depth))!;
            return pressure - shell.FailurePressure(shell.Nominal);
        }
    }
}
