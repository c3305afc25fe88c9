using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>How much deeper one run reads than the run before it, judged by what cannot have grown.</summary>
internal static class ToolBiases
{
    public const int FewestControls = 5;

    /// <summary>Null where fewer than five defects can tell.</summary>
    /// <param name="structure">Gives the wall.</param>
    /// <param name="lineage">The runs.</param>
    /// <param name="run">The later of the two, from 1.</param>
    public static ToolBias? Of(Structure structure, Lineage lineage, int run)
    {
        List<double> changes =
            [.. lineage.ByRun[run - 1].Where(CannotGrow).Select(track => track.DepthMm!.Value - track.Before!.DepthMm!.Value)];
        var (overcallsBefore, overcallsNow) = (Overcalls(lineage.Runs[run - 1]), Overcalls(lineage.Runs[run]));
        var wall = structure.Geometry.Wall.Millimetres;

        // Each source gives the bias and the variance of that figure; the tools' usual agreement is one more, which says zero.
        List<(double Bias, double Variance, int Count)> sources = [];
        if (changes.Count >= FewestControls) sources.Add((changes.Mean(), VarianceOfMean(changes), changes.Count));

        // Digs favour the deepest calls, which read too deep by chance. That cancels only where both runs were dug.
        if (overcallsBefore.Count >= FewestControls && overcallsNow.Count >= FewestControls)
        {
            sources.Add((
                overcallsNow.Mean() - overcallsBefore.Mean(), VarianceOfMean(overcallsNow) + VarianceOfMean(overcallsBefore),
                overcallsNow.Count + overcallsBefore.Count));
        }

        if (sources.Count == 0) return null;
        sources.Add((0, Math.Pow(ToolReadings.BiasBetweenTools * wall, 2), 0));
        var precision = sources.Sum(source => 1 / source.Variance);
        var bias = sources.Sum(source => source.Bias / source.Variance) / precision;
        return new ToolBias(Math.Round(bias, 4), Math.Round(Math.Sqrt(1 / precision), 4), sources.Sum(source => source.Count));

        double VarianceOfMean(List<double> values) =>
            Math.Max(values.Variance(), Math.Pow(ToolReadings.ScatterAt(0) * wall, 2)) / values.Count;

        List<double> Overcalls(Inspection inspection) =>
        [
            .. from dig in lineage.DigsOf(inspection)
               let defect = inspection.Defects[dig.Index]
               where defect.IsMetalLoss && dig.Measurement.DepthMm > 0 && Track.DepthOf(defect) is not null
               select Track.DepthOf(defect)!.Value - dig.Measurement.DepthMm,
        ];
    }

    // A sleeve stops corrosion from outside only.
    public static bool CannotGrow(Track track) =>
        track is { Defect.IsMetalLoss: true, DepthMm: not null, Before.DepthMm: not null, IsLesserPart: false }
        && track.Confidence >= RunDifference.SureConfidence && track.Before.Run == track.Run - 1
        && ((track.Defect.IsManufacturing == true && track.Before.Defect.IsManufacturing == true)
            || (track.Before.Defect.RepairedBy is not null
                && track.Defect is { WasRepairedWhenSeen: true, Surface: not Surface.Internal }));
}
