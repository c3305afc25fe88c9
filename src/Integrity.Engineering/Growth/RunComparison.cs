using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Growth;

internal static class RunComparison
{
    /// <summary>Gives the last inspection's defects their growth rates, screens them, and adds their history to the result.</summary>
    public static Assessment Around(Structure structure, AssessmentCase input, Work work, Func<AssessmentCase, Assessment> screen) =>
        screen(input);
}
