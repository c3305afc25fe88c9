namespace Integrity.Engineering.Inspections;

/// <summary>
/// Finds where the owner's or the vendor's own files speak against the structure as it was judged. No work on a defect settles that, so
/// each finding blocks the certificate and names the key that answers it. <see cref="Disputes"/> deals with single defects.
/// </summary>
internal static class Contradictions
{
    /// <summary>A surge may pass the operating pressure by a tenth: 49 CFR 192.201 and 195.406.</summary>
    private const double Surge = 1.1;

    /// <summary>The chainage of the owner's classes and the tool's odometer differ by about this.</summary>
    private const double BoundaryM = 50;

    public static Assessment AddTo(Assessment screened, ToolRuns runs) => screened
        .ContradictedBy(runs.IsLine ? [OfDigs(screened, runs), OfClass(runs)] : [])
        .ContradictedBy(
            [OfRecord(runs.Structure), .. ServiceTemperatures.Findings(runs.Structure, runs.IsLine, screened.Defects.Count > 0)]);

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
        if (line.Loads.HighestRecordedMPa is not { } peak || !(peak > Surge * operating) || peak <= StatedService.Noticeably * declared)
            return null;
        return Statement.Of(
            "record-above-pressure",
            $"The pressure record reaches {Quantity.MPa(peak):0.##}, and the structure is judged at {Quantity.MPa(operating!.Value):0.##}. "
            + $"Correct loads.pressure, or add a load case. If that pressure cannot come again, give it as loads.highestHeld.");
    }
}
