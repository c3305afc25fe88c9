using Integrity.Engineering.Assessments;

namespace Integrity.Engineering.Planning;

internal static class Planner
{
    public static Assessment Plan(AssessmentCase input, Assessment ranked, Work work) =>
        ranked with { Repairs = [], NextInspection = input.AsOf };
}
