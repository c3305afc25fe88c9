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
    public static double? Share(Structure structure, RiskModel model)
    {
        if (!model.Flaws.Exists(flaw => flaw.Duty == Duty.Immediate)) return null;

        var classes = new LocationClasses(structure);
        return Math.Min(Highest, Immediate(model).Min(Safe) ?? Highest);

        double? Safe(int index)
        {
            var (defect, result) = (model.Input.Latest.Defects[index], model.Defects[index]);
            var local = classes.At(result.DistanceM, result.LengthMm);
            double?[] reserves =
            [
                Duties.Reserve(result),
                model.HasGrownUnacceptable(result) ? 1 : null,
                result.ReserveFactor is null ? AtDeepest(local, defect) : null,
                result.Interaction is { ReserveFactor: null } group ? AtDeepest(local, group.AsDefect()) : null,
            ];
            return reserves.Min() * Factor(local.Settings);
        }

        static double Factor(ScreeningSettings settings) => Math.Min(settings.DesignFactor, 1 / settings.SafetyFactor);
    }

    /// <summary>The immediate defects whose present failure load is not known, so that no limit is shown to be safe.</summary>
    public static List<string> Unproven(RiskModel model) => [.. Immediate(model).Select(index => model.Defects[index])
            .Where(defect => defect is { ReserveFactor: null } or { Interaction.ReserveFactor: null }
                || model.HasGrownUnacceptable(defect))
            .Select(defect => defect.Id)];

    public static double? PressureMPa(Structure structure, RiskModel model) =>
        Share(structure, model) * structure.Loads.Pressure?.Megapascals is { } limit ? Rounding.Down(limit) : null;

    private static IEnumerable<int> Immediate(RiskModel model) =>
        model.Flaws.Where(flaw => flaw.Duty == Duty.Immediate).SelectMany(flaw => flaw.Members);

    // Metal loss too deep for any formula is no stronger than the deepest that one covers.
    private static double? AtDeepest(Structure structure, Defect defect)
    {
        var wall = FlawSizes.Wall(structure, defect);
        if (!defect.IsMetalLoss || !LimitState.IsTooDeep(FlawSizes.PeakDepth(defect) ?? 0, wall)) return null;

        var deepest = LimitState.DeepestShare * wall;
        var profile = defect.DepthProfileMm?.Select(depth => Math.Min(depth, deepest)).ToArray();
        var capped = defect with { DepthMm = deepest, DepthProfileMm = profile };
        return LimitStates.Governing(structure, capped) is { } state ? state.ReserveFactor(state.Nominal) : null;
    }
}
