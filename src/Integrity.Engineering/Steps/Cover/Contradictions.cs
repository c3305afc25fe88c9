namespace Integrity.Engineering.Inspections;

/// <summary>
/// Finds where the owner's or the vendor's own files speak against what a line was judged with. Either side may be right, so no figure
/// changes, but no certificate is given until the matter is settled.
/// </summary>
internal static class Contradictions
{
    /// <summary>A surge may pass the operating pressure by a tenth: 49 CFR 192.201 and 195.406.</summary>
    private const double Surge = 1.1;

    /// <summary>250 °F, above which 49 CFR 192.115 lowers the strength of line pipe.</summary>
    private const double WarmestCelsius = 121.2;

    /// <summary>The chainage of the owner's classes and the tool's odometer differ by about this.</summary>
    private const double BoundaryM = 50;

    private const string Wrap = "wrap";

    /// <param name="screened">Level 1.</param>
    /// <param name="runs">The inspections.</param>
    /// <param name="judged">The defects that it judged, in its order.</param>
    public static Assessment AddTo(Assessment screened, ToolRuns runs, IReadOnlyList<Defect> judged)
    {
        if (!runs.IsLine) return screened;
        Statement?[] found =
        [
            OfVendor(screened, runs, judged), OfDigs(screened, runs), OfWraps(screened, runs), OfClass(runs), OfRecord(runs.Structure),
            OfHeat(runs.Structure),
        ];
        return found.OfType<Statement>().ToList() is [_, ..] open ? screened.Noting(open) with { Contradictions = open } : screened;
    }

    private static Statement? OfVendor(Assessment screened, ToolRuns runs, IReadOnlyList<Defect> judged)
    {
        var condemned = judged.Zip(screened.Defects)
            .Where(each => each.Second is { Status: DefectStatus.Assessed, Zone: <= Zone.Acceptable, Dig: null }
                && each.Second.Response?.Class != ResponseClass.Immediate)
            .Select(each => (each.First.Id, Call: VendorCheck.GraverCall(runs.Structure, runs.Last.Run, each.First)))
            .Where(each => each.Call is not null).ToList();
        return condemned is not [var (id, call), ..] ? null : Statement.Of(
            "vendor-condemns",
            $"The vendor calls for action where our figures do not: {Phrases.Some(condemned.ConvertAll(each => each.Id))}. "
            + $"For {id} the file gives {call}. Check the pressure, wall and steel, or record a dig. If the vendor's call does not apply, "
            + $"read the file with that column ignored.");
    }

    // The defects that were not dug are judged with the tolerance that the digs have refuted.
    private static Statement? OfDigs(Assessment screened, ToolRuns runs)
    {
        var current = runs.All.Where(run => run.SharesCampaignWith(runs.Last)).Select(run => run.Run.Name).ToHashSet();
        var shallow = screened.Digs?.FirstOrDefault(digs =>
            digs.Verdict == ToleranceVerdict.Rejected && digs.Bias - digs.StatedBias > digs.Tolerance && current.Contains(digs.Inspection));
        var othersRemain = screened.Defects.Any(defect => defect is { Status: DefectStatus.Assessed, Dig: null });
        return shallow is null || !othersRemain ? null : Statement.Of(
            "tool-undercalls",
            $"Digs found the defects of {shallow.Inspection} deeper than it says, by {100 * shallow.Bias:0} % of the wall on average. "
            + $"Give the tool's error as uncertainty.depthError, so that the other defects are judged with it.");
    }

    // A wrap gives strength back only while the corrosion under it has stopped, and it holds no leak.
    private static Statement? OfWraps(Assessment screened, ToolRuns runs)
    {
        var before = runs.PreviousOf(runs.Last)?.Run.Defects.Where(defect => defect.RepairedBy == Wrap)
            .ToLookup(defect => (int?)defect.Row);
        if (before is not { Count: > 0 }) return null;
        var growing = runs.Last.Run.Defects.Zip(screened.Defects)
            .Where(each => each is { First: { RepairedBy: Wrap, IsMetalLoss: true }, Second.Dig: null } && before[each.Second.PreviousRow]
                .Any(then => each.First.DepthMm - then.DepthMm > 2 * runs.Last.Tolerance * each.Second.WallMm))
            .Select(each => each.First.Id).ToList();
        return growing.Count == 0 ? null : Statement.Of(
            "grows-under-wrap", $"Metal loss has gone on growing under a wrap: {Phrases.Some(growing)}. Dig it, and record what is found.");
    }

    private static Statement? OfClass(ToolRuns runs)
    {
        var classes = new LocationClasses(runs.Structure);
        var newest = runs.All.Where(run => run.Run.StatedClasses is not null).Select(run => (DateOnly?)run.Date).Max();
        var stricter =
            from run in runs.All
            where run.Date == newest || run.SharesCampaignWith(runs.Last)
            from stated in run.Run.StatedClasses ?? []
            let ours = classes.At(stated.DistanceM - BoundaryM, 2000 * BoundaryM).Settings.ScreenedClass
            where stated.Class > ours
            select Statement.Of(
                "class-contradicted",
                $"{run.Run.Name} gives location class {stated.Class} at {Quantity.M(stated.DistanceM):0.#}, and the line is judged in "
                + $"class {ours} there. Give the classes in a segment table. If the file's are out of date, ignore that column.");
        return stricter.FirstOrDefault();
    }

    private static Statement? OfRecord(Structure line)
    {
        var operating = (line.Loads.FullPressure ?? line.Loads.Pressure)?.Megapascals;
        var declared = line.Loads.Cases.Select(load => load.Pressure?.Megapascals)
            .Concat(line.Held.Select(held => (double?)held.Pressure.Megapascals)).Max() ?? 0;
        if (line.Loads.HighestRecordedMPa is not { } peak || !(peak > Surge * operating) || peak <= VendorCheck.Noticeably * declared)
            return null;
        return Statement.Of(
            "record-above-pressure",
            $"The pressure record reaches {Quantity.MPa(peak):0.##}, and the line is judged at {Quantity.MPa(operating!.Value):0.##}. "
            + $"Correct loads.pressure, or add a load case. If that pressure cannot come again, give it as loads.highestHeld.");
    }

    private static Statement? OfHeat(Structure line)
    {
        var hottest = line.Loads.Cases.Select(load => load.Celsius).Append(line.Loads.Celsius).Max();
        return hottest > WarmestCelsius && line.Material.ByTemperature.Count == 0
            ? Statement.Of(
                "strength-when-hot",
                $"The line runs at {Quantity.Celsius(hottest.Value):0}, where steel is weaker than its grade. "
                + $"Give its strength there in material.byTemperature.")
            : null;
    }
}
