using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Planning;

/// <summary>The load to keep to until the immediate conditions are repaired.</summary>
/// <remarks>
/// Source: 49 CFR 192.933(a)(1) allows 80 % of the pressure, or the failure pressure times the design factor. We take the lower, and
/// the safety factor's reciprocal where that is lower than the design factor. Verified by: PlannerTests.
/// </remarks>
internal static class TemporaryLimit
{
    private const double Highest = 0.8;

    /// <summary>A share of the assessed load; null when nothing is immediate.</summary>
    public static double? Share(RiskModel model)
    {
        if (model.Input.Asset is not Structure structure || !model.Flaws.Exists(flaw => flaw.Duty == Duty.Immediate)) return null;

        var classes = new LocationClasses(structure);
        var safe = model.Flaws.Where(flaw => flaw.Duty == Duty.Immediate).SelectMany(flaw => flaw.Members, (_, at) => model.Defects[at])
            .Min(defect => Duties.Reserve(defect) * Factor(classes.At(defect.DistanceM, defect.LengthMm).Settings));
        return Math.Min(Highest, safe ?? Highest);

        static double Factor(ScreeningSettings settings) => Math.Min(settings.DesignFactor, 1 / settings.SafetyFactor);
    }

    public static double? PressureMPa(RiskModel model) =>
        Share(model) * (model.Input.Asset as Structure)?.Loads.Pressure?.Megapascals is { } limit ? RoundDown(limit) : null;

    /// <summary>To three significant figures.</summary>
    public static double RoundDown(double pressure)
    {
        if (pressure <= 0) return 0;
        var scale = Math.Pow(10, Math.Max(0, 2 - Math.Floor(Math.Log10(pressure))));
        return Math.Floor(pressure * scale + 1e-9) / scale;
    }
}
