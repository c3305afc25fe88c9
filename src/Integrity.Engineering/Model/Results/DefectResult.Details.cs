using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    [JsonInclude]
    internal DentFigures? Dent { get => rare.Get<DentFigures?>(); init => rare.Set(value); }

    /// <summary>Of a crack whose cause is not known: the years after the inspection by which it must be measured again.</summary>
    [JsonInclude]
    internal double? YearsToRecheck { get => rare.Get<double?>(); init => rare.Set(value); }
}
