using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Reports.Plots;

internal static class AssessmentPlots
{
    /// <summary>The plots of the assessment's report, in its order. None is built until it is drawn.</summary>
    public static IReadOnlyList<Plot> Of(AssessmentCase input, Assessment result) =>
        [.. AssessmentReport.Compose(input, result, signOff: null).Blocks.OfType<Figure>().Select(figure => figure.Plot)];
}
