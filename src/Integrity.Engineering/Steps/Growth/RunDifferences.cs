namespace Integrity.Engineering.Growth;

/// <summary>Puts a match into the result's form.</summary>
internal static class RunDifferences
{
    private const int ShiftsKept = 200;

    public static RunDifference Of(Structure structure, RunMatch match)
    {
        var (earlier, later, anchors) = (match.Earlier.Defects, match.Later.Defects, match.Map.Anchors);
        var matched = match.Partners.Count(partner => partner?.Index is not null);
        var stride = anchors.Count / ShiftsKept + 1;
        var changes = match.Partners.Select((partner, index) => partner?.Index is { } other && other < earlier.Count
            && later[index].IsMetalLoss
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
                    .Select(anchor => new OdometerShift(anchor.LaterM, Math.Round(anchor.LaterM - anchor.EarlierM, 3)))])
            {
                DistancesReferTo = match.References,
            },
            Matched = matched,
            Doubtful = match.Partners.Count(partner => partner?.Confidence < RunDifference.SureConfidence),
            New = later.Count - matched,
            Missing = [.. match.Unseen.Select(index => earlier[index])
                .Select(defect => Missing(structure, match.Later, defect, defect.DistanceM is { } at ? match.Map.Map(at).LaterM : null))
                .OrderByDescending(defect => defect.DepthMm / defect.WallMm)],
            ToolBias = match.Bias,
            MeanDepthChangeMm = changes.Average() is { } mean ? Math.Round(mean, 4) : null,
        };
    }

    public static MissingDefect Missing(Structure structure, Inspection later, Defect defect, double? expectedAtM)
    {
        double? distance = expectedAtM is { } known ? Math.Round(known, 3) : null;
        var covered = later.RepairedStretches?.Any(stretch => distance >= stretch.FromM && distance <= stretch.ToM) ?? false;
        return new MissingDefect(
            defect.Row, defect.Id, defect.Type.Word(), distance, defect.DepthMm, defect.WallMm ?? structure.Geometry.Wall.Millimetres,
            covered || defect.RepairedBy is not null);
    }
}
