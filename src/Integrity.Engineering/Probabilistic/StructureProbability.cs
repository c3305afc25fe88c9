using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Probabilistic;

internal static class StructureProbability
{
    public static Assessment Estimate(Structure structure, AssessmentCase input, Assessment screened, Work work) => screened;
}
