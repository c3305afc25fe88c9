namespace Integrity.Engineering.Screening;

/// <summary>One crack's failure load against temperature, over the range that the material's data cover.</summary>
/// <param name="DefectId">The crack.</param>
/// <param name="Load">"pressure" or "stress".</param>
/// <param name="AppliedMPa">The load of the governing case.</param>
/// <param name="Celsius">The temperature of that case.</param>
/// <param name="BrittlenessCelsius">Below this the fracture is brittle: the load ray passes point B. Null if outside the range.</param>
/// <param name="DuctilityCelsius">Above this it is ductile: the ray passes point C. Null if outside the range.</param>
/// <param name="Points">Coldest first.</param>
public sealed record TemperatureUnfolding(
    string DefectId, string Load, double AppliedMPa, double Celsius, double? BrittlenessCelsius, double? DuctilityCelsius,
    IReadOnlyList<UnfoldingPoint> Points);

public readonly record struct UnfoldingPoint(double Celsius, double FailureLoadMPa, double ToughnessMPaSqrtM, FractureMode Mode);
