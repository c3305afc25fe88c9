using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>The row of the deepest call in the previous inspection that this defect continues.</summary>
    public int? PreviousRow { get => rare.Get<int?>(); init => rare.Set(value); }

    /// <summary>The rows of all the calls in the previous inspection that it continues.</summary>
    [JsonInclude]
    internal IReadOnlyList<int>? PreviousRows { get => rare.Get<IReadOnlyList<int>?>(); init => rare.Set(value); }

    /// <summary>The defect's own rate, which level 2 takes in place of the structure's.</summary>
    public GrowthRate? Growth { get => rare.Get<GrowthRate?>(); init => rare.Set(value); }

    /// <summary>Given where there are earlier inspections.</summary>
    public DefectHistory? History { get; init; }
}
