using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Growth;

/// <summary>Puts a match into the result's form, and says what a reader must know about it.</summary>
internal static class RunDifferences
{
    private const int ShiftsKept = 200;

    // Tools seldom miss a defect this deep, so its absence needs an explanation.
    private const double DeepShare = 0.4;

    public static RunDifference Of(Structure structure, RunMatch match)
    {
        var (earlier, later, anchors) = (match.Earlier.Defects, match.Later.Defects, match.Map.Anchors);
        var matched = match.Partners.Count(partner => partner?.Index is not null);
        var stride = anchors.Count / ShiftsKept + 1;
        var changes = match.Partners.Select((partner, index) => partner?.Index is { } other && other < earlier.Count
            && later[index].Type == DefectType.MetalLoss
            ? (later[index].ReportedDepthMm ?? later[index].DepthMm) - earlier[other].DepthMm
            : null);
        return new RunDifference
        {
            Earlier = match.Earlier.Name,
            Later = match.Later.Name,
            Years = Math.Round(match.Years, 3),
            Alignment = new RunAlignment(
                match.Map.Basis, anchors.Count, match.Map.IsReversed, match.Clock.IsMirrored, Math.Round(match.Clock.RotationDeg, 1) + 0,
                [.. anchors.Where((_, index) => index % stride == 0)
                    .Select(anchor => new OdometerShift(anchor.LaterM, Math.Round(anchor.LaterM - anchor.EarlierM, 3)))]),
            Matched = matched,
            Doubtful = match.Partners.Count(partner => partner?.Confidence < RunDifference.SureConfidence),
            New = later.Count - matched,
            Missing = [.. match.Unseen.Select(index => Missing(structure, match, earlier[index]))
                .OrderByDescending(defect => defect.DepthMm / defect.WallMm)],
            MeanDepthChangeMm = changes.Average() is { } mean ? Math.Round(mean, 4) : null,
        };
    }

    public static IEnumerable<string> Notes(RunMatch match, RunDifference difference, double undersizingMm)
    {
        if (!match.IsCredible)
        {
            yield return $"Few defects of {difference.Later} pair up with those of {difference.Earlier}, so no growth is "
                + "learned from them. "
                + "Check that both are of this structure.";
        }
        else if (undersizingMm > 0.005)
        {
            yield return $"Matched metal loss is {undersizingMm:0.00} mm shallower on average in {difference.Later} than in "
                + $"{difference.Earlier}, "
                + "so the tools size differently. Check the depths with digs.";
        }

        var grave = difference.Missing.Where(defect => !defect.UnderRepair
            && (defect.Type.EndsWith("crack", StringComparison.Ordinal)
                || (defect.Type != DefectType.Dent.Word() && defect.DepthMm >= DeepShare * defect.WallMm))).ToList();
        if (grave.Count > 0)
        {
            yield return $"{difference.Later} does not report {grave.Count:N0} of the cracks and defects deeper than "
                + $"{DeepShare * 100:0} % of the wall in {difference.Earlier} "
                + $"(there, {(grave.Count == 1 ? "row" : "rows")} "
                + $"{string.Join(", ", grave.Take(5).Select(defect => defect.Row))}{(grave.Count > 5 ? " and more" : "")}). "
                + "They are not assessed: confirm that they were removed, or are now part of another defect.";
        }
    }

    private static MissingDefect Missing(Structure structure, RunMatch match, Defect defect)
    {
        double? distance = defect.DistanceM is { } known ? Math.Round(match.Map.Map(known).LaterM, 3) : null;
        var covered = match.Later.RepairedStretches?.Any(stretch => distance >= stretch.FromM && distance <= stretch.ToM) ?? false;
        return new MissingDefect(
            defect.Row, defect.Id, defect.Type.Word(), distance, defect.DepthMm, defect.WallMm ?? structure.Geometry.Wall.Millimetres,
            covered || defect.RepairedBy is not null);
    }
}
