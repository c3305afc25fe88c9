using Integrity.Engineering.Assessments;

namespace Integrity.Engineering.Risk;

internal static class RiskRanking
{
    public static Assessment Rank(AssessmentCase input, Assessment estimated, Work work) =>
        estimated with { Verdict = Verdict.Incomplete, VerdictReasons = ["The risk was not ranked."], Segments = [] };
}
