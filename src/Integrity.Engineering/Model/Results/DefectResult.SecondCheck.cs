using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>
    /// Given only where it is below <see cref="FailurePressureMPa"/>, which stays the chosen standard's: the pressure at which the
    /// flaw fails with a flat bottom, or a crack's ligament collapses.
    /// </summary>
    [JsonInclude]
    internal double? SecondCheckPressureMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>The failure pressure to act on.</summary>
    internal double? LeastFailurePressureMPa => SecondCheckPressureMPa ?? FailurePressureMPa;
}
