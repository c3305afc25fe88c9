using Integrity.Engineering.Assessments;
using Integrity.Reports.Records;

namespace Integrity.Reports.Plots;

internal static class AssessmentPlots
{
    /// <summary>Every plot that this assessment has the data for. None is built until it is drawn.</summary>
    public static IReadOnlyList<Plot> Of(AssessmentCase input, Assessment result) =>
        [.. RecordReport.Sections(input, result).OfType<Content.Figure>().Select(figure => figure.Plot)];
}
