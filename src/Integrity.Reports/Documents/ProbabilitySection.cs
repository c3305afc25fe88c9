using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

internal static class ProbabilitySection
{
    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result, Findings findings) => [];
}
