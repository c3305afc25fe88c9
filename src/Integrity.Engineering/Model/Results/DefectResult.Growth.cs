namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>The same defect's row in the previous inspection.</summary>
    public int? PreviousRow { get; init; }

    /// <summary>The defect's own rate, which level 2 takes in place of the structure's.</summary>
    public GrowthRate? Growth { get; init; }

    /// <summary>Given where there are earlier inspections.</summary>
    public DefectHistory? History { get; init; }
}
