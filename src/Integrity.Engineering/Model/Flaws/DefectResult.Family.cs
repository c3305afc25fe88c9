namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    internal bool IsMetalLoss => FlawTypes.Named(Type)?.Family == FlawFamily.MetalLoss;

    internal bool IsDent => FlawTypes.Named(Type)?.Family == FlawFamily.Dent;
}
