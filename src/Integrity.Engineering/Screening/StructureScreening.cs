using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

internal static class StructureScreening
{
    public static Assessment Screen(Structure structure, AssessmentCase input, Work work) => Assessment.Begin(input) with
    {
        Defects = [.. input.Latest.Defects.Select(defect => new DefectResult
        {
            Row = defect.Row,
            Id = defect.Id,
            Type = defect.Type.Word(),
            Status = DefectStatus.NotAssessable,
            Reason = "No method covers this defect.",
        })],
    };
}
