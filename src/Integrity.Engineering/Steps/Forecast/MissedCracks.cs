namespace Integrity.Engineering.Growth;

/// <summary>
/// Under cyclic load, the largest crack that the inspection could have missed must be looked for again within half its life.
/// </summary>
internal static class MissedCracks
{
    private const double BeyondAnySteelMPaSqrtM = 1e6;
    private const double FarYears = 100;

    public static Assessment AddTo(Assessment screened, ToolRuns runs)
    {
        var structure = runs.Structure;
        if (structure.Loads.Cycles is null) return screened;

        var size = structure.MissedCrack ?? CrackDetection.Usual(runs.IsLine);
        var (depth, length) = (Quantity.Mm(size.DepthMm), Quantity.Mm(size.LengthMm));
        var crack = Screen(structure, size);
        screened = screened.Using([GrowthMethods.MissedCrack.Used()]);
        if (crack.Limits is null)
        {
            return screened.Noting([Statement.Of(
                "missed-crack-unknown",
                $"A crack of {depth.Bare:0.#} × {length:0} could have been missed, and its life cannot be worked out, so it sets no "
                + $"date. {crack.Reason}")]);
        }

        if (crack.Limits.YearsToFailure is not { } years) return screened;
        var looked = runs.All.LastOrDefault(run => run.Flaws.Contains(Sought.Cracks));
        var life = Math.Floor(100 * years) / 100;
        var missed = new UnseenFlaw(
            Math.Round(size.DepthMm, 2), life, new Timeline((looked ?? runs.Last).Date).DateAt(life / 2),
            $"the largest crack that could have been missed, which would fail in {life:0.0#} years");
        var doubts = (looked is null ? " No inspection is known to have looked for cracks, so a larger one may be there." : "")
            + (structure.Material.HasToughness ? "" : " No toughness is given, so it may break sooner.");
        var when = life < FarYears
            ? $"The load cycles would make it fail in {life:0.0#} years, so look for cracks by {missed.InspectBy:O}."
            : $"The load cycles would take over {FarYears} years to make it fail.";
        return screened.Noting([Statement.Of(
            "missed-crack",
            $"A crack of {depth.Bare:0.#} × {length:0} could have been missed. {when}{doubts}")]) with
        {
            Forecast = (screened.Forecast ?? new()) with { MissedCrack = missed },
        };
    }

    // It has no surface and no direction, so level 1 takes the worst of each. Most of its life passes while it is small, so the
    // life is worth having even without a toughness.
    private static DefectResult Screen(Structure structure, CrackSize size)
    {
        var isThrough = LimitState.IsTooDeep(size.DepthMm, structure.Geometry.Wall.Millimetres);
        var crack = new Defect
        {
            Row = 0,
            Id = "missed",
            Type = isThrough ? DefectType.ThroughCrack : DefectType.SurfaceCrack,
            DepthMm = isThrough ? null : size.DepthMm,
            LengthMm = size.LengthMm,
        };
        var judged = structure with { Settings = structure.Settings with { AddsTolerance = false } };
        if (!structure.Material.HasToughness)
            judged = judged with { Material = judged.Material with { Toughness = new(BeyondAnySteelMPaSqrtM) } };
        return new DefectScreening(judged, null).Screen(crack);
    }
}
