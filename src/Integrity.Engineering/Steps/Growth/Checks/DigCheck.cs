using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>Tests a tool's stated depth tolerance against the depths measured in the ditch.</summary>
/// <remarks>
/// The tolerance is the band that should hold 80 % of the errors. The share that it does hold gets exact one-sided 95 % bounds
/// (Clopper and Pearson). The field depths are taken as true. Verified by: DigCheckVerification.
/// </remarks>
internal static class DigCheck
{
    private const double Certainty = 0.8;
    private const double Risk = 0.05;
    private const int EnoughToOffer = 5;

    /// <summary>One for each inspection that has digs, oldest first.</summary>
    public static IReadOnlyList<DigStatistics>? Of(Structure structure, AssessmentCase input)
    {
        var all = input.Inspections.Select(run => Points(structure, run, input) is { Count: > 0 } points
            ? Judge(structure, run.Name, points) : null)
            .OfType<DigStatistics>().ToList();
        return all.Count > 0 ? all : null;
    }

    public static IEnumerable<Statement> Notes(IReadOnlyList<DigStatistics>? digs) =>
        from run in digs ?? []
        where run.Verdict == ToleranceVerdict.Rejected
        let advice = run.OfferedDepthError is null ? "" : $" Assess again with uncertainty.depthError = {run.OfferedDepthError}."
        select Statement.Of(
            "tolerance-rejected",
            $"Only {run.WithinTolerance} of {run.Points.Count} digs lie within the depth tolerance assumed for "
            + $"{run.Inspection}, so it is rejected.{advice}");

    private static List<DigPoint> Points(Structure structure, Inspection run, AssessmentCase input) =>
    [
        .. FieldMeasurements.Of(run, input)
            .Select(dig => (Defect: run.Defects[dig.Index], dig.Measurement))
            .Where(dig => !dig.Defect.IsDent && (dig.Defect.ReportedDepthMm ?? dig.Defect.DepthMm) > 0)
            .Select(dig => new DigPoint(
                dig.Defect.Id, dig.Defect.Row, (dig.Defect.ReportedDepthMm ?? dig.Defect.DepthMm)!.Value, dig.Measurement.DepthMm,
                dig.Defect.WallMm ?? structure.Geometry.Wall.Millimetres)),
    ];

    private static DigStatistics Judge(Structure structure, string name, List<DigPoint> points)
    {
        var stated = structure.Uncertainty.DepthError;
        var tolerance = Math.Round(stated.Sd * Normal.InvCDF(0, 1, (1 + Certainty) / 2), 3);
        var errors = points.ConvertAll(point => (point.FieldDepthMm - point.ToolDepthMm) / point.WallMm);
        var (count, within) = (errors.Count, errors.Count(error => Math.Abs(error - stated.Mean) <= tolerance + 1e-9));
        var low = within == 0 ? 0 : Beta.InvCDF(within, count - within + 1, Risk);
        var high = within == count ? 1 : Beta.InvCDF(within + 1, count - within, 1 - Risk);
        double? scatter = count > 1 ? errors.StandardDeviation() : null;
        return new DigStatistics
        {
            Inspection = name,
            Points = points,
            StatedBias = stated.Mean,
            Tolerance = tolerance,
            WithinTolerance = within,
            ShareWithinLow = low,
            ShareWithinHigh = high,
            Verdict = high < Certainty ? ToleranceVerdict.Rejected : low >= Certainty
                ? ToleranceVerdict.Confirmed
                : ToleranceVerdict.NotRejected,
            Bias = errors.Mean(),
            Scatter = scatter,
            // The next defect's error also carries the doubt about the bias itself.
            OfferedDepthError = count >= EnoughToOffer && scatter * Math.Sqrt(1 + 1.0 / count) is >= 0.0005 and var sd
                ? $"{{ \"distribution\": \"normal\", \"mean\": {Math.Round(errors.Mean(), 3) + 0:0.###}, \"sd\": {sd:0.###} }}"
                : null,
        };
    }
}
